import { geoDistance } from 'd3-geo';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { contentOf } from '../../testing/files';
import { MODELS } from '../options';
import { fromSheet, toSheet } from '../sheetFrame';
import { buildSurvey } from '../survey';
import { distancesIn } from './distance';
import { gridPoints } from './grid';
import { kernelCovariance, shapeOf } from './kernels';
import { parseRegion } from './region';

const random = seededRandom(1);
const globe = {
  space: 'geographic',
  x: Array.from({ length: 70 }, () => 360 * random() - 180),
  y: Array.from({ length: 70 }, () => 180 * random() - 90),
};
const plane = { space: 'plane', x: globe.x.map(random), y: globe.y.map(random) };
const tableOf = ({ space, x, y }) =>
  contentOf([`id,${space === 'plane' ? 'x,y' : 'lon,lat'}`, ...x.map((_, i) => `${i + 1},${x[i]},${y[i]}`)].join('\n'));
const leastEigenvalue = (entries) =>
  Math.min(
    ...new EigenvalueDecomposition(Matrix.from1DArray(70, 70, entries), { assumeSymmetric: true }).realEigenvalues,
  );
const kernelOf = (model, more) => ({ model, smoothness: 2.5, variance: 1, nugget: 0, ...more });

test("the Matérn shapes are those of scipy's Bessel function", () => {
  expect(shapeOf({ model: 'matern', smoothness: 1.5 })(0.7)).toBeCloseTo(0.6581373763165842, 14);
  expect(shapeOf({ model: 'matern', smoothness: 2.5 })(0.7)).toBeCloseTo(0.7069426819040978, 14);
  expect([0.5, 1, 2].map(shapeOf({ model: 'spherical' }))).toEqual([0.3125, 0, 0]);
});

test('every model is positive semidefinite on the globe, where great circles would fail', () => {
  const arc = (i, j) => 6371 * geoDistance([globe.x[i], globe.y[i]], [globe.x[j], globe.y[j]]);
  const chord = distancesIn(globe);
  expect(chord(0, 1)).toBeCloseTo(2 * 6371 * Math.sin(arc(0, 1) / 2 / 6371), 6);
  expect(leastEigenvalue(kernelCovariance(kernelOf('gaussian', { range: 15000 }), arc, 70))).toBeLessThan(-0.01);
  for (const model of MODELS) {
    for (const range of [1000, 15000, 60000])
      expect(leastEigenvalue(kernelCovariance(kernelOf(model, { range }), chord, 70))).toBeGreaterThan(-1e-12);
  }
});

test.each(MODELS)('a fit recovers the parameters of a %s model', async (model) => {
  const truth = kernelOf(model, { range: 0.4, variance: 3, nugget: 0.15 });
  const entries = kernelCovariance(truth, distancesIn(plane), 70);
  const matrix = await contentOf(JSON.stringify(Matrix.from1DArray(70, 70, entries).to2DArray()));
  const fitted = async (options) =>
    buildSurvey(matrix, await tableOf(plane), { model, smoothness: 2.5, ...options }).model.kernel;
  expect(await fitted()).toMatchObject({ range: expect.closeTo(0.4, 2), nugget: expect.closeTo(0.15, 2), variance: 3 });
  const held = await fitted({ range: 0.8 });
  expect([held.range, held.misfit > 10 * (await fitted()).misfit]).toEqual([0.8, true]);
});

test('a grid keeps its spacing in km and stays in its region, across the 180th meridian too', () => {
  const points = gridPoints(
    'geographic',
    [
      [178, 60],
      [-178, 60],
      [180, 63],
    ],
    30,
  );
  const distance = distancesIn({ space: 'geographic', x: points.map(([x]) => x), y: points.map(([, y]) => y) });
  expect(points.length).toBeGreaterThan(30);
  expect(points.every(([x, y]) => Math.abs(x) > 178 && Math.abs(x) <= 180 && y > 60 && y < 63)).toBe(true);
  expect(distance(0, 1)).toBeCloseTo(30, 1);
  expect(gridPoints('geographic', [], 500, parseRegion('170,-10,-170,10')).every(([x]) => Math.abs(x) > 170)).toBe(
    true,
  );
  expect(gridPoints('plane', [], 1, parseRegion('0,0,2,1'))).toEqual([
    [0.5, 0.5],
    [1.5, 0.5],
  ]);
  expect(() => gridPoints('plane', [], 0.01, parseRegion('0,0,2,1'))).toThrow(/limit of 5,000 sites/);
  expect(() => gridPoints('plane', [], 1e-9, parseRegion('0,0,2,1'))).toThrow(/limit of 5,000 sites/);
  expect(() =>
    gridPoints(
      'plane',
      [
        [0, 0],
        [1, 1],
      ],
      1,
    ),
  ).toThrow(/give a region/);
});

test('coordinates alone need a model, and then give a covariance with the new sites last', async () => {
  const table = await contentOf('id,x,y\nnew-1,0,0\nb,3,4\nc,,');
  expect(() => buildSurvey(table, null, {})).toThrow(/only coordinates/);
  const { dataset, model } = buildSurvey(table, null, {
    model: 'exponential',
    range: 5,
    nugget: 0.1,
    variance: 2,
    gridSpacing: 1,
    region: parseRegion('0,0,2,1'),
  });
  expect([dataset.labels, model.gridCount]).toEqual([['new-1', 'b', 'new-grid-1', 'new-grid-2'], 2]);
  expect([...dataset.covariance.subarray(0, 2)]).toEqual([2, expect.closeTo(1.8 / Math.E, 12)]);
});

test.each(['plane', 'world', [10, 50]])('a click on the sheet of a %j map gives back its coordinates', (view) => {
  const frame = { view, scale: 800, middle: [0.1, -0.2] };
  expect(fromSheet(frame, toSheet(frame, [[12, 47]])[0])).toEqual([expect.closeTo(12, 6), expect.closeTo(47, 6)]);
});
