// Finds room on a map for the numbers of the chosen sites, and then for the names of cities.
import type { Point } from '../../../data/options';

/** In pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Label {
  text: string;
  /** What it names. */
  point: Point;
}

export type PlacedLabel = Label & { box: Box };

export interface Room {
  width: number;
  height: number;
  /** No label covers these. */
  taken: Box[];
  /** A label covers as few of these as it can. */
  sites: Point[];
}

export const NUMBER_SIZE = 13;
export const CITY_SIZE = 11;
/** Of the font's size. */
const LETTER_WIDTH = 0.6;
const SITE_RADIUS = 5;
const PIXELS_PER_CITY = 26_000;
const LEAST_CITY_DISTANCE = 75;
/** Of the cities in view. Beyond, a village would be named only because it has room. */
const TRIED_PER_CITY = 12;
/** The preferred first. At a corner, a label would stand too far from its marker. */
const SIDES: Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -0.6],
  [-1, -0.6],
  [1, 0.6],
  [-1, 0.6],
  [0.6, -1],
  [-0.6, -1],
  [0.6, 1],
  [-0.6, 1],
];

export function boxAround([x, y]: Point, radius: number): Box {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The free boxes beside a point, each with how many sites it covers, the best first. */
function boxesBeside({ text, point: [x, y] }: Label, size: number, gap: number, room: Room): [Box, number][] {
  const [width, height] = [LETTER_WIDTH * size * text.length, size];
  const near = room.sites.filter(([u, v]) => Math.abs(u - x) < width + 3 * gap && Math.abs(v - y) < height + 3 * gap);
  return SIDES.map(([dx, dy]): Box => {
    const start = (at: number, side: number, length: number): number => at + side * gap + ((side - 1) * length) / 2;
    return { x: start(x, dx, width), y: start(y, dy, height), width, height };
  })
    .filter((box) => box.x >= 0 && box.y >= 0 && box.x + width <= room.width && box.y + height <= room.height)
    .filter((box) => !room.taken.some((other) => overlap(box, other)))
    .map((box): [Box, number] => [box, near.filter((site) => overlap(box, boxAround(site, SITE_RADIUS))).length])
    .sort((a, b) => a[1] - b[1]);
}

const isInView = ([x, y]: Point, { width, height }: Room): boolean => x >= 0 && y >= 0 && x <= width && y <= height;

/** Adds the markers and their numbers to what is taken. A number without room shows once the map is zoomed. */
export function placeNumbers(labels: Label[], markerRadius: number, room: Room): PlacedLabel[] {
  const shown = labels.filter(({ point }) => isInView(point, room));
  room.taken.push(...shown.map(({ point }) => boxAround(point, markerRadius)));
  return shown.flatMap((label) => {
    const box = boxesBeside(label, NUMBER_SIZE, markerRadius + 1, room).at(0)?.[0];
    if (box) room.taken.push(box);
    return box ? { ...label, box } : [];
  });
}

/** A few, well apart, from those that come first. */
export function placeCities(cities: Label[], room: Room): PlacedLabel[] {
  const most = Math.round((room.width * room.height) / PIXELS_PER_CITY);
  const placed: PlacedLabel[] = [];
  for (const city of cities.filter(({ point }) => isInView(point, room)).slice(0, TRIED_PER_CITY * most)) {
    if (placed.length >= most) break;
    const [x, y] = city.point;
    if (placed.some(({ point: [u, v] }) => Math.hypot(u - x, v - y) < LEAST_CITY_DISTANCE)) continue;
    // Sites gather in cities, so a name may have to stand further off.
    const fits = [5, 13, 20].flatMap((gap) => boxesBeside(city, CITY_SIZE, gap, room));
    const [box] = fits.find(([, covered]) => covered === 0) ?? [];
    if (!box) continue;
    room.taken.push(box);
    placed.push({ ...city, box });
  }
  return placed;
}
