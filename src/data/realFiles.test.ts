// Files as their owners saved them. The expected values are those of the reference data's index.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { contentOf, datasetFrom } from '../testing/files';
import { hasReference, referencePath } from '../testing/reference';
import { summaryOf } from './readings/readings';
import { buildSurvey } from './survey';

const bytesOf = (...path) => readFileSync(referencePath('data', ...path));

describe.skipIf(!hasReference)('the reference data', () => {
  test('every matrix of the index has its order and its log-determinant', async () => {
    const rows = String(bytesOf('files/index.tsv'))
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'));
    const matrices = rows.filter((row) => row[4] !== '');
    expect([rows.length, matrices.length]).toEqual([12, 8]);
    for (const [file, , , reading, logDet] of matrices) {
      const rank = Number(/(\d+)x\1/.exec(reading)[1]);
      expect(await datasetFrom(bytesOf('files', file)), file).toMatchObject({
        kind: 'matrix',
        rank,
        logDet: expect.closeTo(Number(logDet), 6),
      });
    }
  });

  test.each([
    ['r_writetable_locations.txt', 9, { label: '1', x: -73.2508, y: 42.8975 }],
    ['semicolon_decimalcomma_stations.csv', 38, { label: '1', x: -3.691945, y: 40.422501 }],
  ])('%s holds sites', async (file, count, first) => {
    const { space, sites } = await contentOf(bytesOf('files', file));
    expect([space, sites.length, sites[0]]).toMatchObject(['geographic', count, first]);
  });

  test.each([
    ['epa_aqs_pm25_bayarea_2020.csv', { rows: 3617, stations: 12, times: 333, repeats: 0 }, 0.095, '060010007'],
    ['epa_aqs_pm25_baltimore_2019.csv', { rows: 1614, stations: 5, times: 365, repeats: 144 }, 0.195, '240051007'],
  ])('%s holds long readings with coordinates', async (file, counts, missing, first) => {
    const readings = await contentOf(bytesOf('files', file));
    expect(summaryOf(readings)).toMatchObject({ ...counts, missing: expect.closeTo(missing, 3) });
    const { dataset, details } = buildSurvey(readings, null, {});
    expect([dataset.labels[0], dataset.rank, details.x.filter(Number.isFinite).length]).toEqual([
      first,
      counts.stations,
      counts.stations,
    ]);
  });

  test('the complete sulfate residuals have the stated log-determinant', async () => {
    expect((await datasetFrom(bytesOf('networks/nadp-sulfate-residuals/observations.csv'))).logDet).toBeCloseTo(
      -103.427299,
      6,
    );
  });
});
