import { expect, test } from 'vitest';
import { pointsOf } from '../../common/points';
import { MODEL_READERS } from '../../data/inverse/modelFiles';
import { listingOf } from '../../interpolation/listing';
import { pointListText } from '../../interpolation/pointList';
import { choosePoints } from '../../interpolation/pointSets';
import { finish } from '../../testing/finish';
import { FIRST_SETUP, setupOf } from '../interpolationSetup';
import { candidatesCsv, pointsCsv } from './pointsCsv';
import { pointsGeoJson } from './pointsGeoJson';

const ROWS = '"Suva, harbour",178.4,-18.1\n=1+1,181.2,-18.2\nkept 1,179.4,-16.4\n7,177.4,-17.8\nLevuka,178.8,-17.7';
const read = (text) => MODEL_READERS.places(new TextEncoder().encode(text), {});
const setupWith = (own, kept, name = 'gaussian') =>
  setupOf({ ...FIRST_SETUP, kernel: { ...FIRST_SETUP.kernel, name }, kind: 'own', size: 5, own, kept: { own: kept } });

test.each([
  ['lon,lat', 'gaussian'],
  ['lon,lat', 'inverse-multiquadric'],
  ['x,y', 'matern'],
])('a set in %s, for the %s kernel, has its labels and opens again as points to keep', async (axes, name) => {
  const own = await read(`name,${axes}\n${ROWS}`);
  const { problem } = setupWith(own, 'Suva, harbour\n=1+1\n\n179.4 -16.4\n 7 \n179, -19', name);
  const sets = finish(choosePoints(problem));
  const listing = listingOf(problem, sets);
  const csv = pointsCsv(sets, listing, 'best');
  expect(csv.trim().split('\r\n')).toEqual([
    `candidate,${axes},label`,
    '1,178.4,-18.1,"Suva, harbour"',
    `2,181.2,-18.2,"'=1+1"`,
    '3,179.4,-16.4,kept 1',
    '4,177.4,-17.8,7',
    '6,179,-19,kept 2',
  ]);
  expect(candidatesCsv(sets, listing)).toMatch(`candidate,${axes},weight,convex,sequential,pGreedy,fekete,best,label`);
  const again = setupWith(own, pointListText(pointsOf((await read(csv)).coordinates)), name);
  expect([again.fault, again.problem.kept]).toEqual([null, problem.kept]);

  const { features, crs } = JSON.parse(pointsGeoJson(sets, listing));
  expect(crs === undefined).toBe(axes === 'lon,lat');
  expect(features[1]).toMatchObject({
    geometry: { coordinates: [expect.closeTo(crs ? 181.2 : -178.8, 9), -18.2] },
    properties: { candidate: 2, label: '=1+1', kept: true },
  });
});

test('a line that is neither a label nor a point is named, and on a line a number is a coordinate', async () => {
  expect(setupWith(await read(`name,x,y\n${ROWS}`), 'Levuka\nLevuca').fault).toEqual({
    setting: 'kept',
    message: expect.stringMatching(/^Kept point 2, "Levuca", is neither/),
  });
  expect(setupWith(await read('id,x\n2,10\n5,20\nc,30'), '2\nc').problem.kept).toEqual([[2], [30]]);
});
