// What a goal provides. It has two halves, so that the page can name and describe a goal without loading its numerics.
//
// The search maximises a goal's *objective*. Users are told its *value*, which may have another sign or scale.
import type { Outage } from '../../common/outages';
import type { RegionCovariance } from '../../common/regionCovariance';
import type { Covariance } from '../../linalg/covariance';
import type { Factor } from '../../linalg/factor';
import type { Bound, SearchProblem } from '../../search/contracts';
import type { FeasibleSet } from '../../search/feasibleSet';
import type { Design, Fixes, Size } from '../../search/node';

/** `optimal` means a gap of at most this, as `GoalSolver.gapBetween` measures it. */
export const OPTIMALITY_GAP = 1e-6;

export type GoalOptions = Record<string, string | number | boolean>;

/** The part of a spec that says which goal is meant. Only `goalOf` and its neighbours interpret it. */
export interface GoalChoice {
  goal: string;
  /** What only some goals take. */
  goalOptions: GoalOptions;
  minimize: boolean;
  /** Sites to learn about, which cannot be chosen. */
  targets: readonly unknown[];
  /** Sites in the design, the required ones included. It does not count if `anySize` is set. */
  size: number;
  anySize: boolean;
}

export interface BoundInfo {
  label: string;
  help: string;
}

/** How a goal's values are told. */
export interface Measure {
  /** Inside a sentence, and as a heading. */
  name: string;
  title: string;
  help: string;
  /** 1 if a higher value is better, and −1 if a lower one is. */
  sign: 1 | -1;
  /** In which a difference of values is told, and the difference in it. Null for the unit of the data. */
  unit: string | null;
  inUnit(difference: number): number;
  /** Whether a design that has this value and falls short by this much still counts as the best. */
  isNegligible(shortfall: number, value: number): boolean;
  /** Why a further site can make the value worse, if it can. */
  whyNotMonotone?: string;
  /** A second figure that follows from the value: its JSON field, and its words in a terminal and on the page. */
  derived?: {
    field: 'mutualInformation';
    of(value: number): number;
    label: string;
    line(value: number): string;
    sentence(value: number): string;
  };
}

/** Differences of value between designs of one size, in terms that need no unit. */
export interface Comparison {
  /** Such as "2% of the information about the targets". */
  loss(shortfall: number, best: Design): string;
  /** Ends "Your design …" and is followed by "than the best". */
  shortfall(shortfall: number, best: Design): string;
  /** Ends "Another could …". */
  headroom(gap: number, design: Design): string;
  /** The share of a lost site's worth that its stand-in makes up. */
  madeUp(cost: number, standInCost: number): number;
}

/** Of a search for new sites: the name of their region, and its error without them. */
export interface ExtensionFacts {
  region: string;
  before: number;
}

export interface Goal<Name extends string = string> {
  name: Name;
  /** How a spec asks for it. */
  askedBy: Pick<GoalChoice, 'goal' | 'minimize'>;
  takesTargets: 'never' | 'always' | 'optional';
  takesAnySize: boolean;
  /** The names that it takes in `goalOptions`. */
  options: string[];
  /** Whether a design can have no more sites than the covariance has rank. */
  isLimitedByRank: boolean;
  /** Whether proofs are so rare that a search without a time limit ends once its proof is out of reach. */
  givesUpEarly?: boolean;
  measure: Measure;
  /** Null if a better design is not a better network. The curve, scores and the held-out test then do not apply. */
  comparison: Comparison | null;
  /** The strongest first. */
  bounds(size: Size): Record<string, BoundInfo>;
  /** Those that work on a factor and a diagonal. A goal without any needs a whole matrix. */
  factorBounds?: string[];
  /** Whether `auto` measures the bounds against each other. If not, it takes the first. */
  comparesBounds(size: Size): boolean;
  /** What the user should know about a search with this bound, on sites that are singular or not. */
  notes(search: { size: Size; bound: string; isSingular: boolean }): string[];
  text: {
    /** In the page's menu of goals, and below it. */
    label: string;
    help: string;
    /** Such as "the most entropy". */
    name: string;
    /** Ends "Choose 10 sites that together …". */
    purpose: string;
    /** Follows "the best possible choice". */
    scope(targetCount: number): string;
    /** For a cell of a table. */
    summary(targetCount: number): string;
    /** Without targets, ends "the variance at the …". By default "other sites". */
    estimated?: string;
    /** For a value that means something by itself: what ends "These 10 sites …", and "No choice does better than …". */
    claim?(result: {
      size: number;
      value: number;
      bound: number;
      targetCount: number;
      unit: string;
      extension?: ExtensionFacts;
      isField?: boolean;
    }): {
      achieved: string;
      limit: string;
    };
  };
}

export interface Problem {
  covariance: Covariance;
  labels: string[];
  /** A share of a site's variance this small is lost in the rounding of the input. */
  noise: number;
  /** Whether no set of sites is so near to singular that rounding matters. */
  isWellConditioned: boolean;
  isRegular: boolean;
  /** The part of each site's variance that is its sensor's own error. Null if there is none. */
  sensorVariance: Float64Array | null;
  outages: Outage[];
  region: RegionCovariance | null;
  size: Size;
  targets: number[];
  /** How much each site's error counts: its area, times the column that the option `weights` names. */
  weights: ArrayLike<number> | null;
  options: GoalOptions;
}

export interface AssessedDesign extends Design {
  /** The share of each site's variance that the chosen sites leave. For a chosen site: that the other chosen sites leave. */
  varianceLeft: Float64Array;
  /** The share of the variance that the chosen sites explain at the targets, or else at all other sites, on average. */
  explained: number;
  roundingError: number;
}

/** What the failure of one chosen site costs. The costs are differences of values. */
export interface Loss {
  site: number;
  cost: number;
  /** As in `AssessedDesign`, once the site is gone. */
  explained: number;
  /** The allowed site that does best in its place, with the cost that remains. Null if none can. */
  standIn: { site: number; cost: number } | null;
}

/** A problem as one worker searches it. */
export interface SearchSetup {
  problem: SearchProblem;
  /** By a name from `Goal.bounds`, or `auto` if the goal compares bounds. */
  createBound(name: string): Bound;
  /** The bounds that `auto` would measure on the current node. */
  autoBounds?(): string[];
}

/** A goal's numerics on one problem. Designs and bounds are on the scale of the objective. */
export interface GoalSolver {
  /** It is monotone, and the same at every size. */
  toValue(objective: number): number;
  /** From an objective to a higher one, in the terms of the tolerance. By default, their difference. */
  gapBetween?(objective: number, bound: number): number;
  /** Null if the sites have no value. */
  design(sites: number[]): Design | null;
  /** The value again, from the input and with none of our kernels. */
  recheck(sites: number[]): number;
  assess(design: Design): AssessedDesign;

  /** Fixes out sites that the one best design can do without. */
  dropDuplicates?(fixes: Fixes, feasible: FeasibleSet | null): void;
  /** Both are quick, ignore the rules, and throw an InputError for a problem that has no answer. */
  firstBound(fixes: Fixes): number;
  firstDesign(fixes: Fixes): Design;
  /** The most sites, up to the problem's size, that still have a value together. */
  mostSites(fixes: Fixes): number;

  /** Null at a dead end of the rules. */
  greedyDesign(fixes: Fixes, feasible: FeasibleSet): Design | null;
  /** By swaps, from sites that keep the rules. */
  improve(sites: number[], fixes: Fixes, feasible: FeasibleSet): Design | null;
  /** Gives a function that takes sites by falling priority. It comes out short at a dead end of the rules. */
  picker(fixes: Fixes, feasible: FeasibleSet): (priority: Float64Array) => number[];
  /** Throws an InputError if the sites have no value. */
  score(sites: number[], fixes: Fixes, feasible: FeasibleSet): { design: Design; losses: Loss[] };

  /** With `enumerates`, small subtrees are closed without the bound. */
  setUpSearch(rootFixes: Fixes, feasible: FeasibleSet, enumerates: boolean): SearchSetup;
}

export interface SolverClass {
  /** Runs first, and only once for a search. It throws an InputError, or fixes out sites that the goal cannot use. */
  checkSites?(problem: Problem, fixes: Fixes): void;
  new (problem: Problem): GoalSolver;
}

export interface FactorSolverClass extends Pick<SolverClass, 'checkSites'> {
  new (problem: Problem, factor: Factor): GoalSolver;
}
