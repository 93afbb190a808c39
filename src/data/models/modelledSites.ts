// A covariance for every site that has coordinates, measured or not.
import { InputError } from '../../common/inputError';
import { counted, percent, quoted, rounded } from '../../common/wording';
import { Area } from '../boundaries/area';
import { pointsAtSpacing } from '../boundaries/lattice';
import type { DenseDataset } from '../dataset';
import { checkSiteCount, MAX_SITES } from '../limits';
import type { ModelName, ModelOptions, Point, Recipe } from '../options';
import type { RawMatrix } from '../rawMatrix';
import { type SiteDetails, siteDetailsOf } from '../siteDetails';
import { bareSite, type Site, type SiteTable } from '../tables/siteTable';
import { distancesIn, largestDistance, unitOf } from './distance';
import { type Correlogram, correlogram, fitKernel } from './fit';
import { gridPoints, pointsFor } from './grid';
import { type Kernel, kernelCovariance, modelName, SMOOTHNESSES } from './kernels';

export interface Model {
  kernel: Kernel;
  /** Null without data. */
  correlogram: Correlogram | null;
  /** The last sites are those of the grid. */
  gridCount: number;
  /** Before them come the points that were added as targets. */
  targetCount: number;
  /** The largest distance between the other sites. */
  reach: number;
}

export interface Measured {
  dataset: DenseDataset;
  details: SiteDetails;
}

/** Without data to fit: a range as a share of the network's reach, and a nugget. */
const ASSUMED = { rangeShare: 0.2, nugget: 0.05 };

const TARGETS_OF_A_REGION = 16;

export function modelSites(
  { space, sites: listed }: Pick<SiteTable, 'space' | 'sites'>,
  measured: Measured | null,
  options: Recipe & { model: ModelName },
): { raw: RawMatrix; details: SiteDetails; model: Model } {
  const placed = listed.filter(({ x, y }) => !Number.isNaN(x + y));
  if (placed.length === 0) throw new InputError('No site has coordinates, and a model needs them.');
  checkSiteCount(placed.length);
  const points = placed.map(({ x, y }): Point => [x, y]);
  const { gridSpacing, boundary } = options;
  const grid =
    gridSpacing === undefined
      ? []
      : boundary
        ? pointsAtSpacing(new Area(space, boundary), gridSpacing, null, MAX_SITES - placed.length)
        : gridPoints(space, points, gridSpacing, options.region);
  const { targetPoints = [], targetRegion } = options;
  const aims = [...targetPoints, ...(targetRegion ? pointsFor(space, targetRegion, TARGETS_OF_A_REGION) : [])];
  if (space === 'geographic' && aims.some(([, lat]) => Math.abs(lat) > 90))
    throw new InputError('A target has a latitude beyond ±90 degrees.');
  const targets = newSites('target-', aims, placed).map((site) => ({ ...site, status: 'target' }));
  const sites = [...placed, ...targets, ...newSites('new-', grid, placed)];
  checkSiteCount(sites.length, 'With its targets, the model has');
  const details = siteDetailsOf(space, sites);
  const level = details.z?.findIndex(Number.isNaN) ?? -1;
  if (level >= 0)
    throw new InputError(
      `The site ${quoted(sites[level].label ?? '')} has no z, which the others have, so list it with one, or do without z.`,
    );
  const distance = distancesIn(details);
  const reach = largestDistance(distance, placed.length);

  const form = { model: options.model, smoothness: options.smoothness ?? SMOOTHNESSES[0] };
  const observed = measured && correlogram(measured.dataset, distancesIn(measured.details));
  const kernel = observed
    ? fitKernel(observed, form, options)
    : assumedKernel(form, options, largestDistance(distance, sites.length));

  const notes = [describeModel(kernel, space, options, observed !== null)];
  if (grid.length > 0)
    notes.push(`Added ${counted(grid.length, 'candidate')} on a grid, ${options.gridSpacing}${unitOf(space)} apart.`);
  if (placed.length < listed.length)
    notes.push(`Left out ${counted(listed.length - placed.length, 'site')} without coordinates.`);
  const labels = sites.map(({ label }) => label ?? '');
  const entries = kernelCovariance(kernel, distance, sites.length);
  return {
    raw: { entries, order: sites.length, labels, notes, placeOf: () => 'the model' },
    details,
    model: { kernel, correlogram: observed, gridCount: grid.length, targetCount: targets.length, reach },
  };
}

export function assumedKernel(form: Pick<Kernel, 'model' | 'smoothness'>, given: ModelOptions, reach: number): Kernel {
  const { range = Number(rounded(ASSUMED.rangeShare * reach, 2)) || 1, variance = 1, nugget = ASSUMED.nugget } = given;
  return { ...form, range, variance, nugget };
}

export function newSites(stem: string, points: Point[], others: Pick<Site, 'label'>[]): Site[] {
  let prefix = stem;
  while (others.some(({ label }) => label?.startsWith(prefix))) prefix += 'grid-';
  return points.map((point, k) => bareSite(`${prefix}${k + 1}`, point));
}

export function describeModel(
  kernel: Kernel,
  space: SiteTable['space'],
  given: ModelOptions,
  hasData: boolean,
): string {
  const open = (['range', 'nugget'] as const).filter((parameter) => given[parameter] === undefined);
  const origin =
    open.length > 0 ? ` (${open.join(' and ')} ${hasData ? 'fitted to the data' : 'assumed, for lack of data'})` : '';
  return `${modelName(kernel)} model of the covariance, with range ${rounded(kernel.range)}${unitOf(space)}, variance ${rounded(kernel.variance)} and a nugget of ${percent(kernel.nugget)}${origin}.`;
}
