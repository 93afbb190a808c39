import type { Rule } from '../common/rules';
import type { Design } from '../search/node';
import type { BranchingName, HeuristicsName, OrderName } from '../search/strategy';
import type { Aim } from './goals/aim';
import type { BoundChoice } from './goals/bounds';
import { OPTIMALITY_GAP } from './goals/determinant/tolerances';

export interface Method {
  bound: BoundChoice;
  branching: BranchingName;
  order: OrderName;
  heuristics: HeuristicsName;
}

export const METHOD_PARTS: (keyof Method)[] = ['bound', 'branching', 'order', 'heuristics'];

export interface Settings extends Method, Aim {
  goal: string;
  /** What only some goals take. */
  goalOptions: Record<string, string | number | boolean>;
  /** Sites in the design, the required ones included. */
  size: number;
  /** Site indices. */
  required: number[];
  forbidden: number[];
  /** How many of the best designs to find. */
  designCount: number;
  rules: Rule[];
  /** The gap in the value at which the search may end. */
  tolerance: number;
  /** Seconds, not counting pauses. */
  timeLimit: number;
  workers: number;
}

export const PRESETS = {
  default: {
    label: 'Vantage (fastest)',
    method: { bound: 'auto', branching: 'pseudo-cost', order: 'hybrid', heuristics: 'full' },
  },
  anstreicher: {
    label: 'Anstreicher 2018',
    method: { bound: 'linx', branching: 'dual', order: 'depth-first', heuristics: 'start' },
  },
  'ko-lee-queyranne': {
    label: 'Ko, Lee and Queyranne 1995',
    method: { bound: 'eigenvalue', branching: 'least-index', order: 'fifo', heuristics: 'start' },
  },
} satisfies Record<string, { label: string; method: Method }>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export const DEFAULT_TIME_LIMIT = 300;
/** For a search that serves a comparison. The best design is found long before it is proved. */
export const SIDE_SEARCH_SECONDS = 5;
export const MAX_DESIGNS = 1000;
export const MAX_WORKERS = 256;

export function defaultSettings(size: number, cores: number): Settings {
  const limits = { tolerance: OPTIMALITY_GAP, timeLimit: DEFAULT_TIME_LIMIT, workers: Math.min(cores, MAX_WORKERS) };
  const aim = { goal: 'entropy', goalOptions: {}, targets: [], minimize: false, anySize: false };
  return { ...PRESETS.default.method, ...limits, ...aim, size, designCount: 1, required: [], forbidden: [], rules: [] };
}

/** Entropy and mutual information are half a log-determinant. */
export function inNats(difference: number): number {
  return difference / 2;
}

export function hasRules({ required, forbidden, rules }: Settings): boolean {
  return required.length + forbidden.length + rules.length > 0;
}

/** What a shortfall in value takes from the best design's information, or without targets from its variation per sensor. */
export function percentLost(shortfall: number, best: Design, { targets }: Settings): number {
  return targets.length > 0 ? (100 * shortfall) / best.value : -100 * Math.expm1(-shortfall / (2 * best.sites.length));
}
