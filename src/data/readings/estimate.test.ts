import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { randomNormal, seededRandom } from '../../common/random';
import { datasetFrom } from '../../testing/files';
import { wideCsv } from '../../testing/readings';
import { fillFromCommonFactor } from './commonFactor';
import { regularisedEm } from './em';
import { gapPatterns } from './gapPatterns';
import { refillFromPatterns } from './lowRankFill';
import { meanOf, spreadOf } from './readings';

const ROWS = [
  [3.1, 2.0, 5.5, 1.0],
  [4.0, 3.5, 6.1, 0.2],
  [1.2, 0.4, 4.0, 1.9],
  [5.5, 4.1, 8.3, 0.9],
  [2.2, 2.5, 4.4, 2.5],
  [6.0, 5.2, 7.0, -0.4],
  [3.3, 1.1, 6.6, 1.4],
  [0.5, 0.9, 2.9, 2.2],
  [4.4, 3.0, 5.0, 0.1],
  [2.8, 3.3, 6.2, 1.6],
];
const estimate = (rows, options) => datasetFrom(wideCsv(rows), options);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const largestError = (found, expected) => Math.max(...expected.map((value, k) => Math.abs(found[k] - value)));

function draw(covariance, times, seed) {
  const random = seededRandom(seed);
  const factor = new CholeskyDecomposition(new Matrix(covariance)).lowerTriangularMatrix;
  return Matrix.rand(times, covariance.length, { random: () => randomNormal(random) })
    .mmul(factor.transpose())
    .to2DArray();
}
const decaying = (n, ratio) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => ratio ** Math.abs(i - j)));

test("complete readings give ml-matrix's sample covariance, far from 0 too", async () => {
  const rows = draw(decaying(7, 0.8), 300, 1);
  const centred = new Matrix(rows).center('column');
  const { covariance, notes } = await estimate(rows.map((row) => row.map((value) => value + 1e5)));
  expect([...covariance]).toEqual(near(centred.gram().div(299).to1DArray(), 8));
  expect(notes).toEqual(['Sample covariance of 300 readings at 7 stations.']);
});

test("shrinkage is that of scikit-learn's ledoit_wolf on standardised readings", async () => {
  const { covariance, notes } = await estimate(ROWS, { shrinkage: 'ledoit-wolf' });
  expect([...covariance.subarray(0, 4)]).toEqual(near([3.0644444444, 1.7935836835, 1.8561202575, -1.1074184971], 9));
  expect(notes[0]).toMatch(/shrunk by 22% \(Ledoit-Wolf\)/);
});

test('more stations than times still give a regular matrix, unless shrinkage is turned off', async () => {
  const rows = draw(decaying(30, 0.7), 10, 2);
  expect((await estimate(rows)).rank).toBe(30);
  expect((await estimate(rows, { shrinkage: 0 })).rank).toBe(9);
});

describe('EM', () => {
  test("reaches the maximum that scipy's BFGS finds for the same likelihood", () => {
    const holes = ['0,1', '2,0', '2,3', '4,2', '5,0', '5,1', '5,3', '7,3', '9,1'];
    const series = [0, 1, 2, 3].map((j) =>
      Float64Array.from(ROWS, (row, t) => (holes.includes(`${t},${j}`) ? NaN : row[j])),
    );
    const standardised = series.map((values) =>
      values.map((value) => (value - meanOf(values)) / Math.sqrt(spreadOf(values))),
    );
    expect(new Set(gapPatterns(series).map(({ listsGaps }) => listsGaps)).size).toBe(2);
    const { mean, covariance, hasSettled } = regularisedEm(standardised, { shrinkage: 0.2, tolerance: 1e-9 });
    expect(hasSettled).toBe(true);
    expect([...mean]).toEqual(near([-0.0773451, 0.0452554, 0.0157094, 0.1650915], 5));
    expect([...covariance]).toEqual(
      near(
        [
          1.0667871, 0.6258872, 0.6539956, -0.5913713, 0.6258872, 0.8944745, 0.476627, -0.383976, 0.6539956, 0.476627,
          0.9603083, -0.1274103, -0.5913713, -0.383976, -0.1274103, 1.0552058,
        ],
        5,
      ),
    );
  });

  test.each([0.1, 0.35, 0.6])('recovers a known covariance with a share of %f missing', async (share) => {
    const truth = decaying(12, 0.85);
    const random = seededRandom(3);
    const rows = draw(truth, 8000, 4).map((row) => row.map((value) => (random() < share ? NaN : value)));
    const { covariance, notes } = await estimate(rows);
    expect(largestError(covariance, truth.flat())).toBeLessThan(0.06);
    expect(notes[0]).toMatch(/gaps \(\d+%\) filled by regularised EM and/);
  });

  test('recovers it where gaps depend on the readings, which biases the variance of what is left', async () => {
    const truth = decaying(4, 0.9);
    const rows = draw(truth, 8000, 5).map((row) => (row[0] > 0.2 ? row.with(1, NaN) : row));
    expect(spreadOf(Float64Array.from(rows, (row) => row[1]))).toBeLessThan(0.6);
    expect(largestError((await estimate(rows)).covariance, truth.flat())).toBeLessThan(0.06);
  });

  test('keeps the variances given all others when it samples the patterns', () => {
    const [n, random] = [160, seededRandom(6)];
    const rows = draw(decaying(n, 0.8), 2100, 7);
    const series = Array.from({ length: n }, (_, j) =>
      Float64Array.from(rows, (row) => (random() < 0.5 ? NaN : row[j])),
    );
    expect(gapPatterns(series).some(({ weight }) => weight === 0)).toBe(true);
    const { covariance } = regularisedEm(series, { shrinkage: 0.01, tolerance: 2 });
    const mean = (offset) =>
      [...Array(n - 1).keys()].reduce((sum, i) => sum + covariance[i * (n + 1) + offset], 0) / (n - 1);
    expect([mean(0), mean(1)]).toEqual([1, 0.792].map((value) => expect.closeTo(value, 1.5)));
  });

  test('starts from the leading patterns of a large network, which fill most of each gap', () => {
    const random = seededRandom(10);
    const wave = (station, time) => Math.sin(0.3 * station + time) + Math.cos(1.1 * station + 2.3 * time);
    const series = Array.from({ length: 60 }, (_, j) =>
      Float64Array.from({ length: 300 }, (_, t) => (random() < 0.2 ? NaN : wave(j, t) + 0.01 * random())),
    );
    const errorOf = ({ columns, means }) =>
      largestError(
        columns[7].map((value) => value + means[7]),
        [...series[7].keys()].map((t) => wave(7, t)),
      );
    const rough = fillFromCommonFactor(series);
    const before = errorOf(rough);
    expect(errorOf(refillFromPatterns(series, rough))).toBeLessThan(before / 5);
  });

  test('moves the estimate little for a single gap', async () => {
    const rows = draw(decaying(10, 0.95), 60, 9);
    const [whole, holed] = [await estimate(rows), await estimate(rows.with(5, rows[5].with(2, NaN)))];
    const shrunk = await estimate(rows, { shrinkage: 'ledoit-wolf' });
    expect(Math.abs(holed.logDet - whole.logDet)).toBeLessThan(Math.abs(shrunk.logDet - whole.logDet) / 10);
  });

  test('gives a regular matrix for any pattern of holes', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      const [n, times, share] = [2 + (seed % 13), 6 + (seed % 17), 0.05 + 0.5 * random()];
      const rows = draw(decaying(n, 0.95), times, seed).map((row) =>
        row.map((value) => (random() < share ? NaN : value)),
      );
      const { rank, labels } = await estimate(rows, { minCoverage: 0 });
      expect(rank, `seed ${seed}`).toBe(labels.length);
    }
  });
});

describe('stations', () => {
  const rows = draw(decaying(3, 0.5), 40, 8).map(([a, b, c], t) => [
    a,
    t < 30 ? b : NaN,
    t < 5 ? c : NaN,
    7,
    t === 3 ? NaN : a,
  ]);

  test('with too few readings are left out by name, as far as the user says', async () => {
    expect(await estimate(rows)).toMatchObject({
      labels: ['s1', 's2', 's4', 's5'],
      notes: expect.arrayContaining([expect.stringMatching(/Left out 1 station .*"s3"/)]),
    });
    expect((await estimate(rows, { minCoverage: 0.1 })).labels).toHaveLength(5);
    expect((await estimate(rows, { minCoverage: 0.8 })).labels).toEqual(['s1', 's4', 's5']);
    expect((await estimate(rows, { completeOnly: true })).labels).toEqual(['s1', 's4']);
  });

  test('that are constant or duplicates are named, with gaps and without', async () => {
    for (const data of [rows, rows.map(([a, , , constant], t) => [a, t, t * t, constant, 2 * a + 1])])
      expect((await estimate(data)).notes.join(' ')).toMatch(
        /(?=.*Constant sites .*: "s4"\.)(?=.*: "s5" repeats "s1"\.)/,
      );
  });
});

describe('options', () => {
  const months = Array.from({ length: 30 }, (_, k) =>
    [20 + k + 9 * Math.sin(k / 2) + ((k * 7) % 5), 30 + ((k * k) % 11) + 5 * Math.cos(k / 2)].map((value) =>
      Number(value.toFixed(3)),
    ),
  );
  const monthly = wideCsv(months, (k) => `${2001 + Math.floor(k / 12)}-${(k % 12) + 1}-01`);

  test("logarithms less trend and season leave the residuals of numpy's lstsq", async () => {
    const { covariance, notes } = await datasetFrom(monthly, { log: true, detrend: true, deseason: true });
    expect([...covariance]).toEqual(near([0.004744314495, -0.001302376928, -0.001302376928, 0.003239174412], 10));
    expect(notes[0]).toMatch(/after taking logarithms and removing the trend and the season\.$/);
  });

  test('a station that is all trend is constant without it', async () => {
    expect(
      (
        await estimate(
          ROWS.map((row, t) => [...row, 0.1 * t]),
          { detrend: true },
        )
      ).notes.join(),
    ).toMatch(/Constant sites .*"s5"/);
  });

  test('noise comes before the change to correlations', async () => {
    expect([...(await datasetFrom('3,2\n2,8', { noise: 1, correlation: true })).covariance]).toEqual([
      1,
      1 / 3,
      1 / 3,
      1,
    ]);
  });

  test.each([
    [{ log: true }, /above 0, but station "s4" has -0.4 at "2000-01-06"/],
    [{ deseason: true }, /span 9 days, and a season needs a year/],
    [{ minCoverage: 80 }, /coverage must be a number from 0 to 1/],
    [{ noise: -1 }, /noise must be/],
  ])('%j is refused with the cause', async (options, message) => {
    await expect(estimate(ROWS, options)).rejects.toThrow(message);
  });
});
