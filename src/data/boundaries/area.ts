// What a boundary encloses, as the spans of x at each y. Sides are straight in longitude and latitude, as in GeoJSON.
import { InputError } from '../../common/inputError';
import { EARTH_RADIUS_KM, RADIANS } from '../../common/rules';
import { cornersIn } from '../models/region';
import type { Boundary, Point, Space } from '../options';

export type Span = [from: number, to: number];

export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;
/** The size is summed over about so many lines. */
const SIZE_LINES = 600;
const ROUGH_LINES = 1000;

interface Ring {
  corners: Point[];
  xs: Span;
  ys: Span;
}

export class Area {
  /** On the globe, all spans lie within 360° east of `west`, which may lie past ±180. */
  readonly west: number;
  readonly east: number;
  /** The ranges of y in which there is any of it, from the south. */
  readonly bands: Span[];
  private readonly parts: { rings: Ring[]; isCut: boolean }[];

  constructor(
    readonly space: Space,
    boundary: Boundary,
  ) {
    this.parts = partsIn(space, boundary).map(({ rings, isCut = false }) => ({
      isCut,
      rings: rings.map((ring) => ringOf(cornersIn(space, ring))),
    }));
    const outlines = this.parts.flatMap(({ rings, isCut }) => (isCut ? [] : rings[0]));
    if (outlines.length === 0) throw new InputError('The boundary encloses no area.');
    this.bands = merged(outlines.map(({ ys }) => ys));
    const ranges = merged(outlines.flatMap(({ xs }) => (space === 'geographic' ? wrapped(xs, -180) : [xs])));
    [this.west, this.east] =
      space === 'geographic' ? narrowestRange(ranges) : [ranges[0][0], ranges[ranges.length - 1][1]];
  }

  get south(): number {
    return this.bands[0][0];
  }

  get north(): number {
    return this.bands[this.bands.length - 1][1];
  }

  /** The length of a unit of y, and of x at this y. On the globe, in km. */
  unitsAt(y: number): Point {
    return this.space === 'geographic' ? [KM_PER_DEGREE * Math.cos(RADIANS * y), KM_PER_DEGREE] : [1, 1];
  }

  /** From the west, and apart from each other. */
  spansAt(y: number, west: number = this.west): Span[] {
    const inside = ({ corners, ys }: Ring): Span[] => {
      const spans = y < ys[0] || y > ys[1] ? [] : spansOfRing(corners, y);
      return this.space === 'geographic' ? merged(spans.flatMap((span) => wrapped(span, west))) : spans;
    };
    let all: Span[] = [];
    for (const { rings, isCut } of this.parts) {
      if (y < rings[0].ys[0] || y > rings[0].ys[1]) continue;
      const own = rings.map(inside).reduce(without);
      if (isCut) all = without(all, own);
      else all.push(...own);
    }
    return merged(all);
  }

  /** A test for points at this y. Those on the border count. */
  testAt(y: number): (x: number) => boolean {
    const margin = 1e-9 * (this.north - this.south);
    const spans = [...this.spansAt(y - margin), ...this.spansAt(y + margin)];
    const turn = this.space === 'geographic' ? 360 : Infinity;
    return (given) => {
      const x = turn < Infinity ? given - turn * Math.floor((given + margin - this.west) / turn) : given;
      return spans.some(([from, to]) => x >= from - margin && x <= to + margin);
    };
  }

  /** For very many points. It moves each to the nearest of a thousand values of y. */
  roughTest(): (point: Point) => boolean {
    const [tests, step] = [new Map<number, (x: number) => boolean>(), (this.north - this.south) / ROUGH_LINES];
    return ([x, y]) => {
      const line = Math.floor((y - this.south) / step);
      if (!(line >= 0 && line < ROUGH_LINES)) return false;
      const test = tests.get(line) ?? this.testAt(this.south + (line + 0.5) * step);
      tests.set(line, test);
      return test(x);
    };
  }

  /** In km² on the globe. */
  size(): number {
    const height = this.bands.reduce((sum, [low, high]) => sum + high - low, 0);
    let size = 0;
    for (const [low, high] of this.bands) {
      const count = Math.ceil((SIZE_LINES * (high - low)) / height);
      for (let line = 0; line < count; line++) {
        const y = low + ((line + 0.5) * (high - low)) / count;
        const [alongX, alongY] = this.unitsAt(y);
        size += (lengthOf(this.spansAt(y)) * alongX * alongY * (high - low)) / count;
      }
    }
    return size;
  }
}

/** A box or a polygon as a boundary. */
export function boundaryOf(name: string, region: Point[]): Boundary {
  return { name, parts: [{ rings: [region] }] };
}

/** In the coordinates of sites in this space. */
export function partsIn(space: Space, { name, parts, projected, isInDegrees }: Boundary): Boundary['parts'] {
  if (space === 'plane' && projected) return projected;
  if (space === 'plane' && isInDegrees)
    throw new InputError(`The boundary of ${name} is in degrees, but the sites have plane coordinates.`);
  const isOffGlobe = ([x, y]: Point): boolean => Math.abs(x) > 540 || Math.abs(y) > 90.001;
  if (space === 'geographic' && parts.some(({ rings }) => rings[0].some(isOffGlobe)))
    throw new InputError(
      'The sites are in degrees, but the boundary has a latitude beyond ±90, so give it as longitude and latitude, in that order.',
    );
  return parts;
}

export function lengthOf(spans: Span[]): number {
  return spans.reduce((sum, [from, to]) => sum + to - from, 0);
}

export function rangeOf(values: Iterable<number>): Span {
  const range: Span = [Infinity, -Infinity];
  for (const value of values) {
    range[0] = Math.min(range[0], value);
    range[1] = Math.max(range[1], value);
  }
  return range;
}

function ringOf(corners: Point[]): Ring {
  return { corners, xs: rangeOf(corners.map(([x]) => x)), ys: rangeOf(corners.map(([, y]) => y)) };
}

/** Where the sides cross this y, and whether upwards. */
export function crossingsOf(corners: Point[], y: number): { x: number; rises: boolean }[] {
  const crossings: { x: number; rises: boolean }[] = [];
  for (let k = 0, last = corners[corners.length - 1]; k < corners.length; last = corners[k++]) {
    const next = corners[k];
    if (last[1] > y === next[1] > y) continue;
    crossings.push({ x: last[0] + ((y - last[1]) * (next[0] - last[0])) / (next[1] - last[1]), rises: next[1] > y });
  }
  return crossings.sort((a, b) => a.x - b.x);
}

export function spansOfRing(corners: Point[], y: number): Span[] {
  const crossings = crossingsOf(corners, y);
  return crossings.flatMap(({ x }, k): Span[] => (k % 2 === 0 ? [[x, crossings[k + 1].x]] : []));
}

function merged(spans: Span[]): Span[] {
  const all: Span[] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = all.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else all.push([from, to]);
  }
  return all;
}

function without(spans: Span[], cuts: Span[]): Span[] {
  const cutFrom = (rest: Span[], [start, end]: Span): Span[] =>
    rest.flatMap(([from, to]): Span[] => {
      if (to <= start || from >= end) return [[from, to]];
      const sides: Span[] = [
        [from, Math.min(to, start)],
        [Math.max(from, end), to],
      ];
      return sides.filter(([low, high]) => low < high);
    });
  return cuts.reduce(cutFrom, spans);
}

/** The same longitudes within one turn east of `west`, in one piece or two. */
function wrapped([from, to]: Span, west: number): Span[] {
  if (to - from >= 360) return [[west, west + 360]];
  const shift = 360 * Math.floor((from - west + 1e-9) / 360);
  const [low, high, east] = [from - shift, to - shift, west + 360];
  if (high <= east) return [[low, high]];
  return [
    [low, east],
    [west, high - 360],
  ];
}

/** It leaves out the widest gap between ranges of longitude. */
function narrowestRange(ranges: Span[]): Span {
  const endBefore = (k: number): number => (k > 0 ? ranges[k - 1][1] : ranges[ranges.length - 1][1] - 360);
  const gapBefore = (k: number): number => ranges[k][0] - endBefore(k);
  const first = ranges.reduce((widest, _, k) => (gapBefore(k) > gapBefore(widest) ? k : widest), 0);
  return [ranges[first][0], endBefore(first) + 360];
}
