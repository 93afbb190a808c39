import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { checkTableSize } from '../limits';
import { coordinateColumnsAmong, isLabelHeader, keyOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { isList, isObject, type JsonObject, tableOfValues } from './json';

/** Longitude and latitude, in the datums that older files name. */
const GEOGRAPHIC_CRS = /CRS8[34]|\b(4326|4269|4258|4283)\b/;

export function isGeoJson(json: unknown): json is JsonObject {
  return isObject(json) && (json.type === 'FeatureCollection' || json.type === 'Feature');
}

/** A row for each point, with its properties. */
export function tableOfGeoJson(json: JsonObject): Table {
  const features = json.type === 'Feature' ? [json] : json.features;
  if (!isList(features) || features.length === 0) throw new InputError('The GeoJSON holds no features.');
  const records = features.map((feature, index) => {
    if (!isObject(feature)) throw new InputError(`Feature ${index + 1} of the GeoJSON is not an object.`);
    const properties = isObject(feature.properties) ? feature.properties : {};
    return { id: feature.id, properties, position: positionOf(feature.geometry, index) };
  });

  const named = [...new Set(records.flatMap(({ properties }) => Object.keys(properties)))];
  // The geometry has the last word on where a site is.
  const repeated = coordinateColumnsAmong(named.map(keyOf));
  const keys = named.filter((_, column) => !repeated.includes(column));
  checkTableSize(records.length, keys.length);
  // GIS programs number their features, so a property that says it is the label goes first.
  const takesId = records.every(({ id }) => id !== undefined) && !keys.map(keyOf).some(isLabelHeader);
  const crs = isObject(json.crs) && isObject(json.crs.properties) ? json.crs.properties.name : null;
  const axes = typeof crs === 'string' && !GEOGRAPHIC_CRS.test(crs) ? ['x', 'y'] : ['lon', 'lat'];
  return tableOfValues(
    [...(takesId ? ['id'] : []), ...axes, ...keys],
    records.map(({ id, properties, position }) => [
      ...(takesId ? [id] : []),
      ...position,
      ...keys.map((key) => properties[key]),
    ]),
  );
}

function positionOf(geometry: unknown, index: number): unknown[] {
  if (!isObject(geometry)) return [null, null];
  const { type, coordinates } = geometry;
  const isOnePoint = type === 'MultiPoint' && isList(coordinates) && coordinates.length === 1;
  const position = isOnePoint ? coordinates[0] : type === 'Point' ? coordinates : null;
  if (isList(position)) return [position[0], position[1]];
  const kind = typeof type === 'string' && type !== 'Point' ? `is a ${quoted(type)}` : 'has no coordinates';
  throw new InputError(`Feature ${index + 1} of the GeoJSON ${kind}, and a site must be a point.`);
}
