// A boundary from GeoJSON or a zipped shapefile.
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { unpacked } from '../formats/archives';
import { textOf, viewOf } from '../formats/binary';
import { isList, isObject, type JsonObject, parseJson } from '../formats/json';
import { decodeText } from '../formats/text';
import { isZipFile, unzip, zipPaths } from '../formats/zip';
import { checkFileSize } from '../limits';
import { cornersIn } from '../models/region';
import type { Boundary, Point } from '../options';
import { crossingsOf, lengthOf, rangeOf, spansOfRing } from './area';

type Parts = Boundary['parts'];

/** A study holds the boundary itself, so a finer one is thinned to about this many corners. */
const MAX_CORNERS = 20_000;
/** In degrees, across the 180th meridian. */
const LEAST_JUMP = 270;
const SHAPEFILE_CODE = 9994;
/** Real outlines touch themselves here and there, which does no harm below this share of the area. */
const CROSSING_SHARE = 0.02;
const CROSSING_LINES = 32;
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\._)/;
const FORMATS = 'A boundary must be GeoJSON or a zipped shapefile';

export async function readBoundary(given: Uint8Array, fileName: string | null): Promise<Boundary> {
  checkFileSize(given.length);
  const name = fileName === null ? 'the region' : `the area of ${fileName.replace(/^.*[\\/]/, '')}`;
  const files = unpacked({ name: null, bytes: given });
  if (files.length > 1) throw new InputError(`${FORMATS}, and this archive holds ${files.length} other files.`);
  const [{ bytes }] = files;
  if (isShapefile(bytes)) return { name, ...(await partsOfShapefile(bytes)) };
  const json = isZipFile(bytes) ? undefined : parseJson(decodeText(bytes, undefined).text);
  if (!isObject(json) || typeof json.type !== 'string') throw new InputError(`${FORMATS}, and this is neither.`);
  return { name: nameIn(json) ?? name, parts: partsOf(geometriesOf(json)) };
}

/** Of its only feature. */
function nameIn(json: JsonObject): string | undefined {
  const [only, ...others] = isList(json.features) ? json.features : [json];
  const { name, NAME } =
    isObject(only) && isObject(only.properties) && others.length === 0 ? only.properties : ({} as JsonObject);
  return [name, NAME].find(
    (text): text is string => typeof text === 'string' && text.trim() !== '' && text.length <= 60,
  );
}

/** Zipped, or the .shp alone. */
export function isShapefile(bytes: Uint8Array): boolean {
  if (isZipFile(bytes)) return zipPaths(bytes).some((path) => /\.shp$/i.test(path));
  return bytes.length >= 100 && viewOf(bytes).getInt32(0) === SHAPEFILE_CODE;
}

async function partsOfShapefile(bytes: Uint8Array): Promise<Omit<Boundary, 'name'>> {
  const files = isZipFile(bytes) ? unzip(bytes) : new Map([['.shp', bytes]]);
  const paths = [...files.keys()].filter((path) => !SYSTEM_FILE.test(path));
  const layers = paths.filter((path) => /\.shp$/i.test(path));
  if (layers.length !== 1)
    throw new InputError(`The archive holds several shapefiles (${quotedList(layers)}), so zip one of them alone.`);
  const ofProjection = paths.find((path) => path.toLowerCase() === layers[0].toLowerCase().replace(/shp$/, 'prj'));
  const [shapes, projection] = [layers[0], ofProjection ?? ''].map((path) => files.get(path) ?? new Uint8Array());
  const { parseShp } = await import('shpjs');
  const parsed = (text?: string): Parts => {
    try {
      if (shapes.length < 2 * viewOf(shapes).getInt32(24)) throw new RangeError('The file is cut short.');
      return partsOf(parseShp(shapes, text));
    } catch (error) {
      throw error instanceof InputError ? error : new InputError('The shapefile is damaged or cut short.');
    }
  };
  const text = textOf(projection).trim();
  if (/^PROJC/i.test(text)) return { parts: parsed(text), projected: parsed() };
  return { parts: parsed(), ...(text !== '' && { isInDegrees: true }) };
}

function geometriesOf(json: unknown): unknown[] {
  if (!isObject(json)) return [];
  const inner = json.type === 'Feature' ? [json.geometry] : (json.features ?? json.geometries);
  return isList(inner) ? inner.flatMap(geometriesOf) : [json];
}

function partsOf(geometries: unknown[]): Parts {
  const shapes = geometries.filter(isObject);
  const polygons = shapes.flatMap(({ type, coordinates }): unknown[] => {
    if (type === 'Polygon') return [coordinates];
    if (type === 'MultiPolygon') return isList(coordinates) ? coordinates : [null];
    const advice = /Line/.test(String(type)) ? ', so turn its lines into polygons first' : '';
    throw new InputError(`A boundary is made of polygons, but this one holds a ${quoted(String(type))}${advice}.`);
  });
  if (polygons.length === 0) throw new InputError('The boundary holds no polygon.');
  return thinned(
    polygons.map((rings, k) => {
      if (!isList(rings) || rings.length === 0) throw new InputError(`Polygon ${k + 1} has no ring of corners.`);
      return { rings: rings.map((ring, r) => checkedRing(ring, `${r > 0 ? `Hole ${r} of p` : 'P'}olygon ${k + 1}`)) };
    }),
  );
}

function checkedRing(ring: unknown, subject: string): Point[] {
  const corners = (isList(ring) ? ring : [ring]).map((corner, k): Point => {
    if (isList(corner) && Number.isFinite(corner[0]) && Number.isFinite(corner[1]))
      return [corner[0] as number, corner[1] as number];
    throw new InputError(`${subject} has no pair of numbers as its corner ${k + 1}.`);
  });
  if (String(corners[0]) === String(corners.at(-1))) corners.pop();
  const whole = corners.length < 3 ? corners : withLongSidesHalved(corners);
  const fault = ringFault(whole);
  if (fault) throw new InputError(`${subject} ${fault}.`);
  return whole;
}

/** In degrees, a side of over 180 would go the short way round. In a file it does so only if it is near a whole turn. */
function withLongSidesHalved(corners: Point[]): Point[] {
  return corners.flatMap(([x, y], k): Point[] => {
    const [u, v] = corners[(k + 1) % corners.length];
    return Math.abs(u - x) > 180 && Math.abs(u - x) < LEAST_JUMP
      ? [
          [x, y],
          [(x + u) / 2, (y + v) / 2],
        ]
      : [[x, y]];
  });
}

/** Completes a sentence about the ring. Null if it is sound. */
function ringFault(corners: Point[]): string | null {
  if (corners.length < 3) return 'has fewer than three corners, and so encloses no area';
  // It is not yet known whether these are degrees, and across 180° they would seem to cross.
  const mayBeDegrees = corners.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  const crosses = crossesItself(corners) && (!mayBeDegrees || crossesItself(cornersIn('geographic', corners)));
  return crosses ? 'crosses itself, so put its corners in order along the outline' : null;
}

/** Where it does, some of its area is enclosed the other way round. */
function crossesItself(corners: Point[]): boolean {
  const [low, high] = rangeOf(corners.map(([, y]) => y));
  let [enclosed, signed] = [0, 0];
  for (let line = 0; line < CROSSING_LINES; line++) {
    const y = low + ((line + 0.5) * (high - low)) / CROSSING_LINES;
    enclosed += lengthOf(spansOfRing(corners, y));
    for (const { x, rises } of crossingsOf(corners, y)) signed += (rises ? 1 : -1) * (x - corners[0][0]);
  }
  return Math.abs(Math.abs(signed) - enclosed) > CROSSING_SHARE * enclosed;
}

/** Drops each corner that lies near the last one kept, with ever wider limits. */
function thinned(parts: Parts): Parts {
  const countOf = (some: Parts): number =>
    some.flatMap(({ rings }) => rings).reduce((sum, ring) => sum + ring.length, 0);
  const [low, high] = rangeOf(parts.flatMap(({ rings }) => rings[0].map(([, y]) => y)));
  const thin = (ring: Point[], least: number): Point[] => {
    let last: Point = [Infinity, Infinity];
    const kept = ring.filter(
      (corner) => Math.hypot(corner[0] - last[0], corner[1] - last[1]) >= least && (last = corner),
    );
    return kept.length >= 4 ? kept : ring.filter((_, k) => k % Math.ceil(ring.length / 6) === 0);
  };
  let result = parts;
  for (let share = 1e-5; countOf(result) > MAX_CORNERS && share < 2e-3; share *= 2)
    result = parts.map(({ rings }) => ({ rings: rings.map((ring) => thin(ring, share * (high - low))) }));
  return result;
}
