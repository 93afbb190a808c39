// What is asked of a network, as plain data with sites by label. Flags, the page, a study and the API all make this.
import type { RuleSpec } from '../data/rules/specs';
import type { BranchingName, HeuristicsName, OrderName } from '../search/strategy';
import { DEFAULT_GOAL } from './goals';
import { type GoalChoice, OPTIMALITY_GAP } from './goals/contracts';

export interface Method {
  /** `auto`, or one of the goal's. */
  bound: string;
  branching: BranchingName;
  order: OrderName;
  heuristics: HeuristicsName;
}

export const METHOD_PARTS: (keyof Method)[] = ['bound', 'branching', 'order', 'heuristics'];

export type SiteRole = 'required' | 'forbidden' | 'targets';

/** It overrules the table of sites. */
export interface SiteEdit {
  site: string;
  cost?: number;
  group?: string;
}

export interface Spec extends GoalChoice, Method {
  required: string[];
  forbidden: string[];
  targets: string[];
  rules: RuleSpec[];
  siteEdits: SiteEdit[];
  /** How many of the best designs to find. */
  designCount: number;
  /** The gap at which the search may end: in the value, or as a share of it if that is an error. */
  tolerance: number;
  /** Seconds, not counting pauses. Null is the default, under which some goals end sooner. */
  timeLimit: number | null;
  /** Of the data, in place of what their file says. */
  unit?: string;
  /** Null is one a core, on whatever machine. */
  workers: number | null;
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

export function defaultSpec(size: number): Spec {
  return {
    ...DEFAULT_GOAL,
    size,
    designCount: 1,
    required: [],
    forbidden: [],
    targets: [],
    rules: [],
    siteEdits: [],
    ...PRESETS.default.method,
    tolerance: OPTIMALITY_GAP,
    timeLimit: null,
    workers: null,
  };
}
