// What the user can say about a file. Each name is also a flag of the command line, and all are optional.

export const LAYOUTS = ['matrix', 'wide', 'long', 'across', 'sites'] as const;
export const DELIMITERS = { tab: '\t', semicolon: ';', comma: ',', bar: '|', space: null, fixed: null } as const;
export const DECIMALS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const TRIANGLES = ['with-diagonal', 'without-diagonal'] as const;
export const FIRST_ROWS = ['header', 'data'] as const;
export const BELOW_LIMITS = ['half', 'zero', 'limit', 'gap'] as const;
export const SPACES = ['geographic', 'plane'] as const;
export const MODELS = ['exponential', 'matern', 'gaussian', 'spherical'] as const;

export type Layout = (typeof LAYOUTS)[number];
export type DelimiterName = keyof typeof DELIMITERS;
export type DateOrder = (typeof DATE_ORDERS)[number];
export type Space = (typeof SPACES)[number];
export type ModelName = (typeof MODELS)[number];
export type Point = [x: number, y: number];

/** How to read a file. What is left out is worked out from the content. Columns go by header, or by number from 1. */
export interface ReadOptions {
  layout?: Layout;
  /** Of a workbook. */
  sheet?: string;
  /** Of a NetCDF file, a MAT-file, an .npz archive or a JSON object. */
  variable?: string;
  encoding?: string;
  delimiter?: DelimiterName;
  decimal?: (typeof DECIMALS)[number];
  /** Rows above the table. */
  skipRows?: number;
  /** What the first row of the table holds. */
  firstRow?: (typeof FIRST_ROWS)[number];
  triangle?: (typeof TRIANGLES)[number];
  dateOrder?: DateOrder;
  /** Cells that stand for a gap. "none" ends the search for likely codes. */
  missing?: string[];
  /** Flags that make the value beside them a gap. "none" keeps every value. */
  invalidFlags?: string[];
  /** What a reading such as "<0.05" counts as. By default half the limit. */
  belowLimit?: (typeof BELOW_LIMITS)[number];
  timeColumn?: string;
  stationColumn?: string;
  valueColumn?: string;
  ignoreColumn?: string[];
  /** "column=value": only those rows. Conditions on one column are alternatives. */
  where?: string | string[];
  /** Take columns for stations even if they are named like hours, dates or coordinates. */
  acceptLabels?: boolean;
  /** Of a field: keep one cell in so many along each axis, and one time in so many. */
  thin?: number;
  thinTimes?: number;
  /** Of a bare array with three dimensions: which of them is the time, from 1. */
  timeAxis?: number;
  labelColumn?: string;
  xColumn?: string;
  yColumn?: string;
  /** A height or depth that counts in distances. On the globe it is in metres, unless its header says km. */
  zColumn?: string;
  nameColumn?: string;
  costColumn?: string;
  groupColumn?: string;
  statusColumn?: string;
  space?: Space;
}

/** The options that describe a table of sites, wherever it stands. */
export const SITE_OPTIONS = [
  ...['labelColumn', 'xColumn', 'yColumn', 'zColumn', 'space'],
  ...['nameColumn', 'costColumn', 'groupColumn', 'statusColumn'],
] as (keyof ReadOptions)[];

/** From readings to a covariance. */
export interface EstimateOptions {
  /** Keep only the stations without gaps. */
  completeOnly?: boolean;
  /** The share of the times at which a station must have a reading. */
  minCoverage?: number;
  /** The share by which correlations move towards 0. By default none for complete readings at more times than stations. */
  shrinkage?: number | 'ledoit-wolf';
  log?: boolean;
  /** Added before the logarithm. */
  logOffset?: number;
  detrend?: boolean;
  deseason?: boolean;
}

/** A covariance from distances. Parameters that are left out are fitted to the data, if there are any. */
export interface ModelOptions {
  model?: ModelName;
  /** Of the Matérn model. */
  smoothness?: number;
  /** In km on the globe. */
  range?: number;
  variance?: number;
  /** The share of the variance that even the nearest neighbour does not explain. */
  nugget?: number;
  /** Between new candidate sites, in the units of `range`. */
  gridSpacing?: number;
  /** The corners of the grid's region. By default, the hull of the sites. */
  region?: Point[];
  /** Places to learn about, and a region that a few such places stand for. */
  targetPoints?: Point[];
  targetRegion?: Point[];
}

/** Polygons, each an outline and its holes. They count in turn: one that is a cut takes its area from those before it. */
export interface Boundary {
  name: string;
  parts: { rings: Point[][]; isCut?: boolean }[];
  /** Of a file in a map projection: the parts as it has them, for sites in the same plane. */
  projected?: Boundary['parts'];
  /** If that is certain. */
  isInDegrees?: boolean;
}

export interface Candidate {
  label: string;
  name: string;
  x: number;
  y: number;
  /** NaN if there is none. */
  cost: number;
  group: string;
  status: string;
  isInDegrees: boolean;
}

/** For new sites beside those that exist. The flags give most of these as files or names. */
export interface ExtensionOptions {
  extend?: boolean;
  /** In place of `region`. */
  boundary?: Boundary;
  /** Put no new site in the sea or a large lake. */
  landOnly?: boolean;
  /** In place of a grid. */
  candidates?: Candidate[];
  /** Stations that count as existing, and that do not, whether or not they still report. */
  keep?: string[];
  drop?: string[];
}

/** The last steps, for a covariance of any origin. */
export interface AdjustOptions {
  repair?: boolean;
  /** The standard deviation of a sensor's own error. */
  noise?: number;
  correlation?: boolean;
}

export type Recipe = EstimateOptions & ModelOptions & ExtensionOptions & AdjustOptions;
export type DataOptions = ReadOptions & Recipe;

const RECIPE_OPTIONS: Record<keyof Recipe, true> = {
  ...{
    completeOnly: true,
    minCoverage: true,
    shrinkage: true,
    log: true,
    logOffset: true,
    detrend: true,
    deseason: true,
  },
  ...{ model: true, smoothness: true, range: true, variance: true, nugget: true, gridSpacing: true, region: true },
  ...{ targetPoints: true, targetRegion: true, repair: true, noise: true, correlation: true },
  ...{ extend: true, boundary: true, landOnly: true, candidates: true, keep: true, drop: true },
};

export function withoutRecipe(options: DataOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !(name in RECIPE_OPTIONS)));
}

/** A region counts in reading too, where it crops a grid. */
export function forReading(options: DataOptions): DataOptions {
  const { region, boundary } = options;
  return { ...withoutRecipe(options), ...(region && { region }), ...(boundary && { boundary }) };
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
