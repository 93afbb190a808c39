import type { Feature, FeatureCollection, Point } from 'geojson';

export interface Spot {
  position: number[];
  properties: Record<string, string | number | boolean>;
}

/** Without a `crs`, GeoJSON means degrees. */
const PLANE = { type: 'name', properties: { name: 'LOCAL_CS["Plane coordinates"]' } };

/** A spot without a place keeps its feature, with no geometry. */
export function geoJsonOf(spots: Spot[], isGlobe: boolean): string {
  const features = spots.map(({ position, properties }): Feature<Point | null> => {
    const [x, y = 0, ...others] = position;
    // Tables may count longitude from 0 to 360, and GeoJSON does not.
    const coordinates = [isGlobe && Math.abs(x) > 180 ? x - 360 * Math.sign(x) : x, y, ...others];
    return {
      type: 'Feature',
      geometry: position.some(Number.isNaN) ? null : { type: 'Point', coordinates },
      properties,
    };
  });
  const collection: FeatureCollection<Point | null> = { type: 'FeatureCollection', features };
  return JSON.stringify(isGlobe ? collection : { ...collection, crs: PLANE }, null, 1);
}
