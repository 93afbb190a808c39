// Gives longitude and latitude coordinates in which a straight line has the true length, in degrees of arc.
import { geoAzimuthalEquidistant, geoCentroid, geoDistance, geoRotation } from 'd3-geo';
import { type Coordinates, pointsOf } from '../common/points';
import type { Frame } from './problem';

type Position = [lon: number, lat: number];

export const DEGREES_PER_RADIAN: number = 180 / Math.PI;

/**
 * Up to so many degrees from the centre, the projection stretches no distance by more than 0.51%. Chords would be as
 * true there, but in the plane the Gaussian's series is far shorter, and so resolves smaller powers.
 */
const PLANE_REACH = 10;

/** One spelling for each place, so that 180° and −180°, or a pole at any longitude, come to the very same point. */
function positionOf([lon, lat]: number[]): Position {
  return [Math.abs(lat) === 90 ? 0 : Number((lon - 360 * Math.round(lon / 360)).toFixed(12)), lat];
}

export function centreOf(coordinates: Coordinates): Position {
  const centre = geoCentroid({ type: 'MultiPoint', coordinates: pointsOf(coordinates).map(positionOf) });
  // Points that balance each other around the globe have none, and any will do.
  return centre.every(Number.isFinite) ? centre : [0, 0];
}

/** The degrees of arc from the centre to the farthest point. */
export function reachOf(centre: Position, points: number[][]): number {
  return points.reduce((most, point) => Math.max(most, DEGREES_PER_RADIAN * geoDistance(centre, positionOf(point))), 0);
}

/** Kept points may lie far from the candidates, and their distances must be true too. */
export function frameOf(candidates: Coordinates, kept: number[][]): Frame {
  const centre = centreOf(candidates);
  const points = [...pointsOf(candidates), ...kept.filter(({ length }) => length === candidates.length)];
  return { centre, surface: reachOf(centre, points) <= PLANE_REACH ? 'plane' : 'sphere' };
}

/** The axes run east and north at the centre, and on the sphere also outwards. A height follows them as it is. */
export function projectionOf({ centre: [lon, lat], surface }: Frame): (point: number[]) => number[] {
  const rotate = geoRotation([-lon, -lat]);
  const flatten = geoAzimuthalEquidistant().scale(DEGREES_PER_RADIAN).translate([0, 0]).reflectY(true);
  const onSphere = (position: Position): number[] => {
    const [east, north] = position.map((degrees) => degrees / DEGREES_PER_RADIAN);
    const unit = [Math.cos(north) * Math.sin(east), Math.sin(north), Math.cos(north) * Math.cos(east)];
    return unit.map((at) => DEGREES_PER_RADIAN * at);
  };
  return (point) => {
    const turned = rotate(positionOf(point));
    return [...(surface === 'plane' ? (flatten(turned) ?? [NaN, NaN]) : onSphere(turned)), ...point.slice(2)];
  };
}
