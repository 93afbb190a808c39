// How a search stands, as users are told it. Every value and bound here is in the goal's measure.
import type { Design } from '../search/node';
import type { AssessedDesign } from './goals/contracts';
import type { Outlook } from './outlook';

export type Status = 'optimal' | 'within-tolerance' | 'time-limit' | 'stopped';

/** Why a search ended. */
export type Ending = 'exhausted' | 'time-limit' | 'stopped';

export interface Alternatives {
  /** Best first. Fewer than were asked for, if no more have been found or exist. */
  designs: Design[];
  /** No other design is better. Infinite if there is no other. */
  bound: number;
  /** By how much a design that is not listed may beat the last that is. */
  gap: number;
  /** Whether these are all the designs there are. */
  isComplete: boolean;
}

/** What `auto` chose. */
export interface AutoChoice {
  chosen: string;
  /** Of each bound that was measured, the least first. */
  rootGaps: { name: string; gap: number }[];
  /** Of the nodes that were branched on, the most first. */
  shares: { name: string; share: number }[];
}

export interface Progress {
  design: AssessedDesign;
  /** No design is better. */
  bound: number;
  /** From the design's value to the bound. Never below 0. */
  gap: number;
  /** Null unless more than one design was asked for. */
  alternatives: Alternatives | null;
  /** Null until `auto` has measured the bounds. */
  choice: AutoChoice | null;
  /** The root-mean-square error to expect of the design, whatever its goal. Null if it has none. */
  error: number | null;
  /** Null until the size of the tree can be estimated, and once nothing is open. */
  outlook: Outlook | null;
  nodes: number;
  open: number;
  seconds: number;
}

export interface Verdict {
  status: Status;
  /** For another goal, where it was asked for: a design of the least error that swaps find, with that error as its value. */
  lessError?: Design | null;
  /** Whether the search ended by itself, since its proof was out of reach. */
  hasGivenUp?: boolean;
  notes: string[];
}

/** Its bound and gap include rounding. */
export type Result = Progress & Verdict;

export type Moment = Pick<Progress, 'seconds' | 'bound' | 'nodes'> & { value: number };
