import { InputError } from '../../common/inputError';
import { counted, quoted } from '../../common/wording';
import { checkTableSize } from '../limits';
import type { Point, ReadOptions, Space } from '../options';
import { coordinateColumnsAmong, isLabelHeader, keyOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { centroidOf } from './centroid';
import { isList, isObject, type JsonObject, tableOfValues } from './json';

/** The blocks of the EPSG's codes that are mostly longitude and latitude, and those that are all projections. */
const GEOGRAPHIC_CRS = /CRS:?(8[34]|27)|^GEOG|\b(4326|4269|4258|4283|38(19|21|24|89)|3906)\b/i;
const PROJECTED_CRS = /^(LOCAL_CS|PROJC)|UTM|\b([23]\d{3,4}|10[23]\d{3}|900913)\b/i;

/** A point, or the rings of some polygons. Null if the feature has no geometry. */
type Shape = { point: unknown[] } | { polygons: Point[][][] } | null;

export function isGeoJson(json: unknown): json is JsonObject {
  return isObject(json) && (json.type === 'FeatureCollection' || json.type === 'Feature');
}

/** A row for each feature, with its properties. A polygon stands at its centre. */
export function tableOfGeoJson(json: JsonObject, options: ReadOptions): Table {
  const features = json.type === 'Feature' ? [json] : json.features;
  if (!isList(features) || features.length === 0) throw new InputError('The GeoJSON holds no features.');
  const records = features.map((feature, index) => {
    if (!isObject(feature)) throw new InputError(`Feature ${index + 1} of the GeoJSON is not an object.`);
    const properties = isObject(feature.properties) ? feature.properties : {};
    return { id: feature.id, properties, shape: shapeOf(feature.geometry, index) };
  });
  const shapes = records.map(({ shape }) => shape);
  const { space, notes } = options.space ? { space: options.space, notes: [] } : spaceOf(json, shapes);
  const positions = shapes.map((shape) =>
    shape && 'polygons' in shape ? centroidOf(shape.polygons, space === 'geographic') : (shape?.point ?? []),
  );
  const polygons = shapes.filter((shape) => shape && 'polygons' in shape).length;

  const named = [...new Set(records.flatMap(({ properties }) => Object.keys(properties)))];
  // The geometry has the last word on where a site is.
  const repeated = coordinateColumnsAmong(named.map(keyOf));
  const keys = named.filter((_, column) => !repeated.includes(column));
  checkTableSize(records.length, keys.length);
  // GIS programs number their features, so a property that says it is the label goes first.
  const takesId = records.every(({ id }) => id !== undefined) && !keys.map(keyOf).some(isLabelHeader);
  const hasZ = positions.some(([, , z]) => z) && !keys.map(keyOf).includes('z');
  const table = tableOfValues(
    [...(takesId ? ['id'] : []), ...(space === 'plane' ? ['x', 'y'] : ['lon', 'lat']), ...keys, ...(hasZ ? ['z'] : [])],
    records.map(({ id, properties }, k) => {
      const [x, y, z] = positions[k];
      return [...(takesId ? [id] : []), x, y, ...keys.map((key) => properties[key]), ...(hasZ ? [z] : [])];
    }),
  );
  return {
    ...table,
    notes:
      polygons > 0
        ? [
            ...notes,
            `Put ${counted(polygons, 'polygon')} at the centre of ${polygons > 1 ? 'their areas' : 'its area'}.`,
          ]
        : notes,
  };
}

/** A projection in metres never keeps a whole network within ±360 and ±90, so the numbers settle what the name does not. */
function spaceOf({ crs }: JsonObject, shapes: Shape[]): { space: Space; notes: string[] } {
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  const text = typeof name === 'string' ? name : typeof code === 'number' ? `EPSG:${code}` : null;
  const corners = shapes.map((shape) =>
    shape && 'polygons' in shape ? shape.polygons[0][0][0] : (shape?.point ?? []),
  );
  const exceeds = (limitX: number, limitY: number): boolean =>
    corners.some(([x, y]) => Math.abs(Number(x)) > limitX || Math.abs(Number(y)) > limitY);
  if (text === null) {
    const note = 'The coordinates are far beyond degrees, so they were taken for plane coordinates.';
    const isPlane =
      corners.every(([x, y]) => !(Math.max(Math.abs(Number(x)), Math.abs(Number(y))) <= 360)) && exceeds(360, 360);
    return isPlane ? { space: 'plane', notes: [note] } : { space: 'geographic', notes: [] };
  }
  if (GEOGRAPHIC_CRS.test(text)) return { space: 'geographic', notes: [] };
  if (PROJECTED_CRS.test(text) || exceeds(360, 90)) return { space: 'plane', notes: [] };
  return { space: 'geographic', notes: [`The coordinates in ${quoted(text)} were taken for degrees.`] };
}

function shapeOf(geometry: unknown, index: number): Shape {
  if (!isObject(geometry)) return null;
  const { type, coordinates } = geometry;
  const isOnePoint = type === 'MultiPoint' && isList(coordinates) && coordinates.length === 1;
  const point = isOnePoint ? coordinates[0] : type === 'Point' ? coordinates : null;
  if (isList(point)) return { point };
  const polygons = type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? coordinates : null;
  if (isListOf(polygons, (rings) => isListOf(rings, (ring) => isListOf(ring, isCorner))))
    return { polygons: polygons as Point[][][] };
  if (polygons) throw new InputError(`Feature ${index + 1} of the GeoJSON is a "Polygon" without rings of corners.`);
  const kind = typeof type === 'string' && type !== 'Point' ? `is a ${quoted(type)}` : 'has no coordinates';
  throw new InputError(`Feature ${index + 1} of the GeoJSON ${kind}, and a site must be a point or a polygon.`);
}

const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  isList(value) && value.length > 0 && value.every(fits);
const isCorner = (value: unknown): boolean => isList(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
