import { pointOf } from '../../common/points';
import type { Listing } from '../../interpolation/listing';
import type { PointSets } from '../../interpolation/pointSets';
import { geoJsonOf } from './geoJson';

/** The points of the best set. */
export function pointsGeoJson({ designs, kept }: PointSets, { coordinates, labels, isDegrees }: Listing): string {
  const spots = designs.best.selected.map((index) => ({
    position: pointOf(coordinates, index),
    properties: { candidate: index + 1, ...(labels && { label: labels[index] }), kept: kept.includes(index) },
  }));
  return geoJsonOf(spots, isDegrees);
}
