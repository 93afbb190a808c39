// Where candidates in longitude and latitude are drawn. Distances are measured elsewhere.
import { type Coordinates, coordinatesOf, extentOf, pointsOf } from '../../common/points';
import { rounded } from '../../common/wording';
import { centreOf, DEGREES_PER_RADIAN, projectionOf, reachOf } from '../../interpolation/degrees';
import { largestOf } from '../../linalg/vectors';

/** Where one parallel is this many times as long as another, a map with straight meridians misleads. */
const MOST_STRETCH = 2;
/** In degrees from the centre. A wider set is better seen on a map of the world. */
const AZIMUTHAL_REACH = 60;
/** In degrees of longitude. */
const LEAST_GAP = 60;

const parallelAt = (lat: number): number => Math.cos(lat / DEGREES_PER_RADIAN);

/** Longitudes that run on without a jump, so that points on both sides of 180° or of 0° lie together. */
function unbroken(longitudes: Float64Array): Float64Array {
  const sorted = longitudes.toSorted();
  const gaps = sorted.map((lon, k) => (k > 0 ? lon - sorted[k - 1] : 360 - extentOf(sorted).span));
  const widest = largestOf(gaps);
  // Points all around the globe have no gap to speak of, and keep the seam of their file.
  const west = widest >= LEAST_GAP ? sorted[gaps.indexOf(widest)] : sorted[0];
  return longitudes.map((lon) => (lon < west ? lon + 360 : lon));
}

/** Straight meridians keep a grid of degrees a grid of cells. Near a pole, the map looks down on the points' centre. */
export function drawnDegrees(coordinates: Coordinates): Coordinates {
  const [longitudes, latitudes, ...height] = coordinates;
  const parallels = extentOf(latitudes.map(parallelAt));
  const [centre, points] = [centreOf(coordinates), pointsOf(coordinates)];
  if (parallels.low + parallels.span > MOST_STRETCH * parallels.low && reachOf(centre, points) < AZIMUTHAL_REACH)
    return coordinatesOf(points.map(projectionOf({ centre, surface: 'plane' })));
  const { low, span } = extentOf(latitudes);
  return [unbroken(longitudes).map((lon) => lon * parallelAt(low + span / 2)), latitudes, ...height];
}

/** From west to east and from south to north, as the file writes them. */
export function degreeExtents([longitudes, latitudes]: Coordinates): string {
  const along = (written: Float64Array, order: Float64Array): string => {
    const sorted = order.toSorted();
    const [from, to] = [sorted[0], sorted[sorted.length - 1]].map((end) => rounded(written[order.indexOf(end)], 6));
    return `from ${from}° to ${to}°`;
  };
  return `longitude ${along(longitudes, unbroken(longitudes))}, latitude ${along(latitudes, latitudes)}`;
}
