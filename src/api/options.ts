// The options of the public functions. They are the flags of the command line, in camel case.
import type { DataOptions, ExtensionOptions, Point } from '../data/options';
import type { GridDomain, KernelName, KernelSettings } from '../interpolation/problem';
import type { BoundName } from '../network/goals';
import type { PresetName } from '../network/spec';
import type { BranchingName, HeuristicsName, OrderName } from '../search/strategy';

/** What a file holds, and not its path. The name of a `File` appears in messages and studies. */
export type FileContent = string | Uint8Array | ArrayBuffer | Blob;

/** A covariance matrix in memory. Without labels, the sites are "1" to "n". */
export interface CovarianceInput {
  covariance: readonly ArrayLike<number>[];
  labels?: readonly string[];
}

/** A list, or the text that the flag takes. */
export type List = string | readonly string[];
/** Pairs, the same numbers in one list, or the text that the flag takes. A box is west, south, east and north. */
export type Points = string | readonly number[] | readonly Readonly<Point>[];

export interface Progress {
  /** What is being done, in words. */
  activity: string;
  seconds: number;
}

/** The best design so far, and how far from the best it can be. */
export interface SearchProgress extends Progress {
  value: number;
  bound: number;
  gap: number;
  selected: string[];
  /** Nodes done, and nodes still open. */
  nodes: number;
  open: number;
}

export interface Controls<News = Progress> {
  /** Work that has a result so far ends with it, with the status `stopped`. Other work rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called a few times a second at most. */
  onProgress?: (progress: News) => void;
}

type ListOption = 'missing' | 'ignoreColumn' | 'invalidFlags' | 'where';
type PointsOption = 'targetPoints' | 'targetRegion';

/** How to read a file and make a covariance of it. What is left out is worked out from the content. */
export interface ReadOptions
  extends
    Omit<DataOptions, ListOption | PointsOption | 'region' | Exclude<keyof ExtensionOptions, 'landOnly'>>,
    Partial<Record<ListOption, List>>,
    Partial<Record<PointsOption, Points>> {
  /** A table of the sites, or several: coordinates, names, costs, groups and status. */
  sites?: FileContent | readonly FileContent[];
  /** Corners, the name of a country or US state, or a boundary as GeoJSON or a zipped shapefile. It crops a gridded field. */
  region?: Points | FileContent;
  /** A table of places for new sites, in place of a grid. */
  candidates?: FileContent;
  /** As `sheet`, `decimal` and `encoding`, for `sites`. */
  sitesSheet?: string;
  sitesDecimal?: DataOptions['decimal'];
  sitesEncoding?: string;
}

/** Sites go by label. The options for reading apply only to input that has not been through `read`. */
export interface RuleOptions extends ReadOptions {
  /** The most entropy, which is the default, or the least root-mean-square error. */
  goal?: 'entropy' | 'error';
  /** For the least error: the column of `sites` that says how much each site's error counts. */
  weights?: string;
  /** For the least error: take every station to report always. `outages: false` says the same. */
  noOutages?: boolean;
  outages?: boolean;
  /** Of the data, for sentences. By default what the file says. */
  unit?: string;
  /** Sites that must be chosen, and sites that must not. Both overrule a status in `sites`. */
  require?: List;
  forbid?: List;
  /** Require all sites but the new ones of a grid. */
  keepExisting?: boolean;
  /** Sites to learn about, which cannot be chosen. */
  targets?: List;
  /** The most that the chosen sites may cost. */
  budget?: number;
  /** For sites that have no cost. */
  defaultCost?: number;
  /** Each such as "hill>=2", or "west,south,east,north<=3". */
  quota?: List;
  /** Between chosen sites, in km on the globe. */
  minDistance?: number;
  /** Tables of linear rules, with the columns name, sense, limit and one for each site. */
  constraints?: FileContent | readonly FileContent[];
  /** By default `auto`. */
  bound?: BoundName | 'auto';
}

export interface LimitOptions {
  /** Seconds after which the proof is given up. `Infinity` for none. Without it, a search for the least error ends within seconds if its proof is out of reach. */
  timeLimit?: number;
  /** By default one for each core. */
  workers?: number;
}

export interface SearchOptions extends RuleOptions, LimitOptions {
  /** The gap in the value at which the search may end; for the least error, as a share of the value. By default 1e-6. */
  tolerance?: number;
  /** A paper's algorithm. `bound` and the three options below overrule its parts. */
  preset?: PresetName;
  branching?: BranchingName;
  order?: OrderName;
  heuristics?: HeuristicsName;
}

export interface SaveOptions {
  /** Gets the text of the study file every few seconds, and at the end. A promise that it returns is awaited. */
  save?: (study: string) => unknown;
}

export interface ProblemOptions {
  /** How many sites to choose, the required ones included. */
  size: number | 'any';
  /** Seek the least entropy, in place of the most. */
  minimize?: boolean;
}

export interface InspectOptions extends ReadOptions, Controls {
  /** Read the file as this part of an inverse problem. */
  as?: 'forward' | 'places' | 'noise' | 'prior';
}

export interface SolveOptions extends Partial<ProblemOptions>, SearchOptions, SaveOptions, Controls<SearchProgress> {
  /** In place of `size`: keep the existing sites, and add so many. */
  add?: number;
  /** With `add`: gets a table of the error at each point of the region, before and after. */
  surface?: (csv: string) => unknown;
  /** For the least error, in place of `size`: choose the fewest sites that reach this error. */
  maxError?: number;
  /** Find and prove so many of the best designs. */
  best?: number;
  /** A study from `save`. If its search is of this problem, that goes on. */
  resume?: FileContent;
}

export interface BoundOptions extends ProblemOptions, RuleOptions, Controls {}

export interface CurveOptions extends RuleOptions, Controls {
  /** By default 60. */
  maxSize?: number;
}

export interface ScoreOptions extends SearchOptions, Controls<SearchProgress> {
  design: List;
}

export interface ValidateOptions extends SearchOptions, Controls {
  size: number;
  /** The later share of the times. By default 0.25, or less with more than two folds. */
  heldOut?: number;
  /** So many tests, each on the times before those of the last. By default 1. */
  folds?: number;
  /** A design of your own, to test as well. */
  design?: List;
}

/** The search of a network reports its figures too. */
export interface RunOptions extends LimitOptions, SaveOptions, Controls<Progress & Partial<SearchProgress>> {
  /** Ignore the saved result. */
  fresh?: boolean;
}

export interface SplitOptions extends LimitOptions, Controls<SearchProgress> {
  parts: number;
}

export interface MergeOptions extends SaveOptions, Controls {}

type TextOptions = Pick<DataOptions, 'sheet' | 'encoding' | 'decimal'>;
/** Numbers from 1, labels, and ranges such as "5-20". */
export type Numbered = string | readonly (string | number)[];

export interface InverseOptions extends TextOptions, Controls {
  /** A for the least variance, D for the most information. */
  criterion?: 'A' | 'D';
  /** The variance of the noise over that of the prior. */
  sigma?: number;
  /** The share of the places that get a sensor, or their number. */
  share?: number;
  size?: number;
  require?: Numbered;
  forbid?: Numbered;
  /** A model on a grid, with cells such as 40 or "60x20". */
  model?: 'gravity' | 'blur';
  grid?: number | string;
  dimensions?: 1 | 2 | 3;
  /** The grid of the unknowns. By default as `grid`. */
  fieldGrid?: number | string;
  /** Of the mass under `gravity`, and of the blur under `blur`. The longest side is 1. */
  depth?: number;
  width?: number;
  /** Your own model: a row for each place and a column for each unknown. */
  forward?: FileContent;
  /** With `forward`: the places, the standard deviation of the error at each, and the covariance of the unknowns. */
  sites?: FileContent;
  noise?: FileContent;
  prior?: FileContent;
  /** The array to take from each of those files. */
  forwardVariable?: string;
  sitesVariable?: string;
  noiseVariable?: string;
  priorVariable?: string;
  /** Repair an indefinite prior. */
  repair?: boolean;
  /** Give a small D problem to the exact solver, for at most `timeLimit` seconds. */
  prove?: boolean;
  timeLimit?: number;
  /** Solve ever finer grids, up to `grid`. */
  mesh?: boolean;
}

export interface PointsOptions extends Partial<Omit<KernelSettings, 'name' | 'epsilon'>>, TextOptions, Controls {
  /** How many points to choose, the kept ones included. */
  size: number;
  kernel?: KernelName;
  /** One over the length scale. By default 1, or to suit your own candidates. */
  epsilon?: number;
  /** Where the candidates lie. By default the kernel's own domain, or the square. */
  domain?: GridDomain;
  /** Grid lines along a side, or from pole to pole. */
  resolution?: number;
  polygon?: Points;
  /** Your own candidates, and the array to take from that file. */
  candidates?: FileContent;
  variable?: string;
  /** Candidates to keep, by number or label, and a file of points to keep that need not be candidates. */
  keep?: Numbered;
  keepFile?: FileContent;
  /** The sizes that the sequential method passes through. */
  schedule?: Numbered;
  /** Gets the relaxation as a cone program, in the Conic Benchmark Format. */
  cbf?: (program: string) => unknown;
  /** Compare the methods at sizes up to `size`. */
  curve?: boolean;
}
