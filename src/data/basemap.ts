import { geoCentroid, geoContains, geoDistance, geoPath } from 'd3-geo';
import type { FeatureCollection } from 'geojson';
import { loadCountries, loadStates } from './boundaries/atlas';
import type { Point } from './options';
import { type Frame, projectionOf, toSheet } from './sheetFrame';
import type { SiteDetails } from './siteDetails';

/** Sites and outlines on a flat sheet with y downwards. The sites are centred on the origin, and span at most SHEET. */
export interface Basemap {
  /** Null for a site without coordinates. */
  points: (Point | null)[];
  width: number;
  height: number;
  /** An SVG path of states or countries; empty off the globe. */
  outlines: string;
  frame: Frame;
}

const SHEET = 1000;
/** Radians from the centre. A wider network gets a map of the whole world. */
const MAX_REGIONAL_REACH = 1;
/** So that a single site, or several at one spot, still get a map. */
const LEAST_SPAN = 1e-9;
const LEAST_RADIANS = 1e-5;
/** On the sheet, between sites at one spot. */
const FAN_STEP = 26;
const PROBED_SITES = 5;

export async function drawBasemap({ space, x, y }: SiteDetails): Promise<Basemap> {
  const given = x.map((value, i): Point | null => (Number.isNaN(value + y[i]) ? null : [value, y[i]]));
  if (space !== 'geographic') return { ...fitToSheet(given, 'plane', LEAST_SPAN), outlines: '' };

  const known = given.filter((point) => point !== null);
  const centre = geoCentroid({ type: 'MultiPoint', coordinates: known });
  const isRegional = known.every((point) => geoDistance(point, centre) < MAX_REGIONAL_REACH);
  const sheet = fitToSheet(given, isRegional ? centre : 'world', LEAST_RADIANS);
  const reach = 3 * SHEET;
  const projection = projectionOf(sheet.frame)
    // Borders are dense enough to need no resampling, which is most of the cost.
    .precision(isRegional ? 0 : 1)
    .clipExtent([
      [-reach, -reach],
      [reach, reach],
    ]);
  return { ...sheet, outlines: geoPath(projection).digits(1)(await regionsAround(known)) ?? '' };
}

function fitToSheet(given: (Point | null)[], view: Frame['view'], leastSpan: number): Omit<Basemap, 'outlines'> {
  const flat = toSheet(
    { view, scale: 1, middle: [0, 0] },
    given.filter((point) => point !== null),
  );
  const axes = [0, 1].map((axis) => flat.map((point) => point[axis]));
  const spans = axes.map((values) => Math.max(leastSpan, Math.max(...values) - Math.min(...values)));
  const middle = axes.map((values) => (Math.max(...values) + Math.min(...values)) / 2);
  const frame = { view, middle, scale: SHEET / Math.max(...spans) };
  const placed = toSheet(
    frame,
    given.map((point) => point ?? [0, 0]),
  );
  const points = fanOut(placed.map((point, i) => given[i] && point));
  return { points, width: frame.scale * spans[0], height: frame.scale * spans[1], frame };
}

/** Sets sites at one spot apart along a spiral, so that each can be seen and clicked. */
function fanOut(points: (Point | null)[]): (Point | null)[] {
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  const counts = new Map<string, number>();
  return points.map((point) => {
    const earlier = counts.get(String(point)) ?? 0;
    counts.set(String(point), earlier + 1);
    const [radius, angle] = [FAN_STEP * Math.sqrt(earlier), goldenAngle * earlier];
    return point && [point[0] + radius * Math.cos(angle), point[1] + radius * Math.sin(angle)];
  });
}

/** US states (Census Bureau) if most sites lie in them, and otherwise countries (Natural Earth). */
async function regionsAround(sites: Point[]): Promise<FeatureCollection> {
  const states = await loadStates();
  const probes = sites.filter((_, i) => i % Math.ceil(sites.length / PROBED_SITES) === 0);
  if (2 * probes.filter((site) => geoContains(states, site)).length > probes.length) return states;
  return loadCountries();
}
