import { expect, test } from 'vitest';
import { coordinatesOf } from '../../common/points';
import { layOutPoints } from '../charts/pointLayout';
import { degreeExtents, drawnDegrees } from './degreeMap';

const grid = (lons, lats) => coordinatesOf(lats.flatMap((lat) => lons.map((lon) => [lon, lat])));

test.each([
  [[178, 180, -178], 'longitude from 178° to -178°, latitude from 59° to 61°'],
  [[358, 0, 2], 'longitude from 358° to 2°, latitude from 59° to 61°'],
])('draws a grid across the seam at %j in one piece, and in its true shape', (lons, extents) => {
  const coordinates = grid(lons, [59, 60, 61]);
  expect(layOutPoints(drawnDegrees(coordinates))).toMatchObject({ kind: 'cells', aspect: expect.closeTo(1, 9) });
  expect(degreeExtents(coordinates)).toBe(extents);
});

test('draws rings about a pole as rings', () => {
  const [x, y] = drawnDegrees(grid([0, 90, 180, 270], [80, 88]));
  expect([...x].map((at, j) => Math.round(Math.hypot(at, y[j])))).toEqual([10, 10, 10, 10, 2, 2, 2, 2]);
});
