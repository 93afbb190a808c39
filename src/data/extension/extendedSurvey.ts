// New sites for a network that exists. The candidates alone are the sites, with their covariance given the existing ones.
import { polygonHull } from 'd3-polygon';
import { InputError } from '../../common/inputError';
import { counted, formatError, quoted, quotedList } from '../../common/wording';
import { Area, boundaryOf, rangeOf } from '../boundaries/area';
import { cellsOf, finestPoints, pointsAtSpacing } from '../boundaries/lattice';
import { checkedDataset, type Extension } from '../dataset';
import { checkSiteCount } from '../limits';
import { distancesIn, largestDistance, unitOf } from '../models/distance';
import { correlogram } from '../models/fit';
import { type ModelCheck, SMOOTHNESSES } from '../models/kernels';
import { assumedKernel, describeModel, type Measured, type Model, newSites } from '../models/modelledSites';
import { inNarrowestRange } from '../models/region';
import type { Boundary, Point, Recipe, Space } from '../options';
import type { Readings } from '../readings/readings';
import { type SiteDetails, siteDetailsOf } from '../siteDetails';
import { bareSite, type Site } from '../tables/siteTable';
import { farBoundaryWarning } from '../warnings';
import { conditioned } from './conditioning';
import { checkModels } from './modelCheck';
import { isKnownStatus, type LabelledSite, sortSites, type Station } from './stations';

/** What is known before any new site. */
export interface ExistingNetwork {
  space: Space;
  /** Sites with data, and sites that are only listed. */
  measured: LabelledSite[];
  others: LabelledSite[];
  readings: Readings | null;
  /** Those that the covariance could be estimated for. */
  fitted: (Measured & { departures: Float64Array[] | null }) | null;
}

/** The strongest bound takes a second or two on so many candidates. */
const GRID_CANDIDATES = 420;
const REGION_POINTS = 2500;
/** A model whose errors are this many times larger or smaller than it expects is worth a warning. */
const MISFIT = 1.25;

const placeOf = ({ x, y }: Pick<Site, 'x' | 'y'>): Point => [x, y];

export function extendedSurvey(
  network: ExistingNetwork,
  recipe: Recipe,
  land: Boundary | null,
): { dataset: Measured['dataset']; details: SiteDetails; model: Model } {
  const { space, measured, others, readings } = network;
  const { stations, candidates: listed } = sortSites(measured, others, readings, recipe);
  checkSiteCount(stations.length, 'The network has');
  const own = [...listed, ...ownCandidates(recipe, space, [...stations, ...listed])];
  const boundary = recipe.boundary ?? boundaryOf('the region', recipe.region ?? hullOf(space, [...stations, ...own]));
  const area = new Area(space, boundary);
  checkArea(area, stations);
  const notes: string[] = [];
  const { sites, gridCount } = candidatesIn(area, own, stations, recipe, land && new Area(space, land), notes);

  const cells = cellsOf(area, REGION_POINTS);
  const [existing, points] = [
    stations.filter(({ isExisting }) => isExisting),
    cells.x.map((x, k): Point => [x, cells.y[k]]),
  ];
  const reach =
    distancesIn({ space, x: [area.west, (area.west + area.east) / 2], y: [area.south, (area.south + area.north) / 2] })(
      0,
      1,
    ) * 2;
  const { kernel, observed, checks } = chooseModel(network, recipe, reach);
  const scale = recipe.correlation ? 1 / Math.sqrt(kernel.variance + (recipe.noise ?? 0) ** 2) : 1;
  const { covariance, sensorVariance, variances, couplings } = conditioned(
    { ...kernel, variance: scale ** 2 * kernel.variance },
    space,
    { existing: existing.map(placeOf), candidates: sites.map(placeOf), points },
    scale * (recipe.noise ?? 0),
  );

  const check = checks.find((each) => each.kernel === kernel);
  const labels = sites.map(({ label }) => label ?? '');
  notes.unshift(
    describeModel(kernel, space, recipe, observed !== null),
    ...checkNotes(check, checks, recipe, readings?.unit),
    ...stationNotes(stations, area),
    ...(isFarOff(space, existing.map(placeOf), sites.map(placeOf), reach) ? [farBoundaryWarning(space)] : []),
  );
  const unknown = [...new Set([...measured, ...others].map(({ status }) => status))].filter(
    (status) => !isKnownStatus(status),
  );
  if (unknown.length > 0)
    notes.push(`A status of ${quotedList(unknown)} is not taken to mean that a site has closed; "closed" is.`);
  if (recipe.noise) notes.push(`Each sensor has noise with a standard deviation of ${recipe.noise}.`);
  if ([...measured, ...others].some(({ z }) => z !== undefined))
    notes.push('Heights do not count here, since the places in the region have none.');
  const before = Math.sqrt(variances.reduce((sum, variance, k) => sum + cells.share[k] * variance, 0));
  const floor = scale * Math.sqrt(kernel.nugget * kernel.variance);
  const extension: Extension = {
    boundary,
    stations,
    cells,
    before,
    floor,
    checks: checks.map((each) => ({ ...each, isUsed: each === check })),
  };
  const raw = { entries: covariance, order: sites.length, labels, notes, placeOf: () => 'the model' };
  return {
    dataset: {
      ...checkedDataset(raw, 'sites'),
      sensorVariance: new Float64Array(sites.length).fill(sensorVariance),
      region: { shares: cells.share, variances, couplings },
      extension,
    },
    details: siteDetailsOf(space, sites),
    model: { kernel, correlogram: observed, gridCount, targetCount: 0, reach },
  };
}

function ownCandidates({ candidates = [] }: Recipe, space: Space, listed: { label: string }[]): LabelledSite[] {
  if (space === 'plane' && candidates.some(({ isInDegrees }) => isInDegrees))
    throw new InputError(
      'The candidates are in degrees, but the sites have plane coordinates.',
      'if those are degrees too, pass --space geographic',
    );
  const taken = new Set(listed.map(({ label }) => label));
  const twice = candidates.find(({ label }) => taken.has(label));
  if (twice)
    throw new InputError(`The candidate ${quoted(twice.label)} has the label of a listed site, so give it another.`);
  return candidates.map((candidate) => ({ ...bareSite(null), ...candidate }));
}

function hullOf(space: Space, sites: Pick<Site, 'x' | 'y'>[]): Point[] {
  const hull = polygonHull(space === 'geographic' ? inNarrowestRange(sites.map(placeOf)) : sites.map(placeOf));
  if (!hull || hull.length < 3)
    throw new InputError('The sites enclose no area, so a boundary is needed.', 'give one with --region');
  return hull;
}

function checkArea(area: Area, stations: Station[]): void {
  if (!(area.size() > 0)) throw new InputError('The boundary encloses no area.');
  const [west, east] = rangeOf(stations.map(({ x }) => x));
  const seemsDegrees = Math.max(-area.west, area.east) <= 360 && Math.max(-area.south, area.north) <= 90;
  if (area.space === 'plane' && seemsDegrees && stations.length > 0 && (west > 1e4 || east < -1e4))
    throw new InputError('The boundary seems to be in degrees, so give it in the plane coordinates of the sites.');
}

function candidatesIn(
  area: Area,
  own: LabelledSite[],
  stations: Station[],
  { gridSpacing }: Recipe,
  land: Area | null,
  notes: string[],
): { sites: Site[]; gridCount: number } {
  const where = `${land ? 'on land ' : ''}within the boundary`;
  const inside = own.filter(({ x, y }) => area.testAt(y)(x) && (land?.testAt(y)(x) ?? true));
  const outside = own.filter((site) => !inside.includes(site)).map(({ label }) => label);
  if (outside.length > 0) notes.push(`Left out candidates that are not ${where}: ${quotedList(outside)}.`);
  const { points, spacing } =
    gridSpacing !== undefined
      ? { points: pointsAtSpacing(area, gridSpacing, land), spacing: gridSpacing }
      : own.length > 0
        ? { points: [], spacing: NaN }
        : finestPoints(area, GRID_CANDIDATES, land);
  if (inside.length + points.length === 0)
    throw new InputError(
      own.length > 0
        ? `None of the ${counted(own.length, 'candidate')} lies ${where}.`
        : `No candidate lies ${where}${land ? ', by outlines that are true to a few kilometres' : ''}.`,
    );
  if (points.length === 0)
    notes.push(`The new sites are chosen among ${counted(inside.length, 'listed candidate')}, and not on a grid.`);
  else
    notes.push(`The grid has ${counted(points.length, 'candidate')} ${where}, ${spacing}${unitOf(area.space)} apart.`);
  checkSiteCount(inside.length + points.length, 'The candidates are');
  const grid = newSites('new-', points, [...own, ...stations]);
  return { sites: [...inside.map((site) => ({ ...site, z: undefined })), ...grid], gridCount: grid.length };
}

function chooseModel(
  { space, fitted }: ExistingNetwork,
  recipe: Recipe,
  reach: number,
): { kernel: Model['kernel']; observed: Model['correlogram']; checks: ModelCheck[] } {
  const form = { model: recipe.model ?? 'exponential', smoothness: recipe.smoothness ?? SMOOTHNESSES[0] };
  if (!fitted) return { kernel: assumedKernel(form, recipe, reach), observed: null, checks: [] };
  const { dataset, details, departures } = fitted;
  const observed = correlogram(dataset, distancesIn({ ...details, z: undefined }));
  const places = details.x.map((x, site): Point => [x, details.y[site]]);
  const checks = checkModels({ space, places, departures, covariance: dataset.covariance }, observed, recipe);
  const isAsked = ({ kernel: { model, smoothness } }: ModelCheck): boolean =>
    !recipe.model || (model === form.model && (model !== 'matern' || smoothness === form.smoothness));
  const chosen = checks.find(isAsked);
  if (!chosen) throw new InputError('No two stations with coordinates report together, so no model can be tested.');
  return { kernel: chosen.kernel, observed, checks };
}

function checkNotes(check: ModelCheck | undefined, all: ModelCheck[], recipe: Recipe, unit: string = ''): string[] {
  if (!check) return [];
  const [claimed, actual] = [check.claimed, check.actual].map((error) => formatError(error, recipe.log ? '' : unit));
  const rank = check === all[0] ? `, the best of ${all.length} models` : '';
  const ratio = check.actual / check.claimed;
  const warning =
    Math.max(ratio, 1 / ratio) > MISFIT ? ` So its errors are likely too ${ratio > 1 ? 'small' : 'large'}.` : '';
  return [`It predicts a station that is left out to ${actual}${rank}, and itself expects ${claimed}.${warning}`];
}

function stationNotes(stations: Station[], area: Area): string[] {
  const existing = stations.filter(({ isExisting }) => isExisting);
  const [idle, outside] = [stations.length - existing.length, existing.filter(({ x, y }) => !area.testAt(y)(x)).length];
  if (stations.length === 0) return ['There is no existing site.'];
  const ofOutside =
    outside > 0 ? `, ${outside === existing.length ? 'all' : outside} of them outside the boundary` : '';
  const ofIdle = idle > 0 ? ` Not counted: ${counted(idle, 'site')} without recent readings, or set aside.` : '';
  return [`The network has ${counted(existing.length, 'existing site')}${ofOutside}.${ofIdle}`];
}

/** Further from each existing site than the network or the region is wide, as when the boundary's axes are swapped. */
function isFarOff(space: Space, existing: Point[], candidates: Point[], reach: number): boolean {
  if (existing.length === 0) return false;
  const places = [...existing, ...candidates];
  const distance = distancesIn({ space, x: places.map(([x]) => x), y: places.map(([, y]) => y) });
  const width = Math.max(reach, largestDistance(distance, existing.length));
  return existing.every((_, i) => candidates.every((_, j) => distance(i, existing.length + j) > width));
}
