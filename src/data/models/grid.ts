// New candidate sites at even distances.
import { polygonArea, polygonContains, polygonHull } from 'd3-polygon';
import { InputError } from '../../common/inputError';
import { RADIANS } from '../../common/rules';
import { formatCount } from '../../common/wording';
import { KM_PER_DEGREE } from '../boundaries/area';
import { MAX_SITES } from '../limits';
import type { Point, Space } from '../options';
import { unitOf } from './distance';
import { cornersIn, inNarrowestRange } from './region';

/** A region that fills less of its box than one part in this many is refused by the size of the box. */
const MAX_BOX_RATIO = 200;

/** Over the region, or else the hull of the sites. On the globe, each row of latitude has its own step of longitude. */
export function gridPoints(space: Space, sites: Point[], spacing: number, region?: Point[]): Point[] {
  const isGlobe = space === 'geographic';
  // The sites may lie across the 180th meridian.
  const corners = region ? cornersIn(space, region) : polygonHull(isGlobe ? inNarrowestRange(sites) : sites);
  const [xs, ys] = [0, 1].map((axis) => (corners ?? []).map((point) => point[axis]));
  const [west, east, south, north] = [xs, ys].flatMap((values) => [Math.min(...values), Math.max(...values)]);
  if (!corners || !(west < east && south < north))
    throw new InputError(`${region ? 'The region has' : 'The sites enclose'} no area, so give a region for the grid.`);
  if (isGlobe && Math.max(-south, north) > 90)
    throw new InputError("The grid's region has a latitude beyond ±90 degrees.");

  const rowStep = isGlobe ? spacing / KM_PER_DEGREE : spacing;
  const room = MAX_SITES - sites.length;
  const tooFine = (): InputError =>
    new InputError(
      `A grid spacing of ${spacing}${unitOf(space)} gives more than the limit of ${formatCount(MAX_SITES)} sites in all.`,
    );
  if (((east - west) / rowStep + 1) * ((north - south) / rowStep + 1) > MAX_BOX_RATIO * MAX_SITES) throw tooFine();

  const points = centredSteps(south, north, rowStep).flatMap((y) =>
    centredSteps(west, east, isGlobe ? rowStep / Math.cos(RADIANS * y) : rowStep)
      .map((x): Point => [x, y])
      .filter((point) => polygonContains(corners, point)),
  );
  if (points.length > room) throw tooFine();
  if (points.length === 0)
    throw new InputError(`No point of a grid with spacing ${spacing}${unitOf(space)} lies in the region.`);
  return isGlobe ? points.map(([x, y]) => [x - 360 * Math.round(x / 360), y]) : points;
}

/** About so many points that stand for a region. */
export function pointsFor(space: Space, region: Point[], count: number): Point[] {
  const corners = cornersIn(space, region);
  const scale = space === 'geographic' ? KM_PER_DEGREE ** 2 * Math.cos(RADIANS * corners[0][1]) : 1;
  return gridPoints(space, [], Math.sqrt((scale * Math.abs(polygonArea(corners))) / count) || 1, region);
}

/** The centres of as many whole cells as fit best. */
function centredSteps(low: number, high: number, step: number): number[] {
  const count = Math.max(1, Math.round((high - low) / step));
  return Array.from({ length: count }, (_, k) => (low + high) / 2 + (k - (count - 1) / 2) * step);
}
