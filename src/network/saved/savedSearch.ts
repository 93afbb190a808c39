import type { Checkpoint } from '../../search/checkpoint';
import { sizeOf } from '../goals';
import type { PreparedSearch } from '../prepare';
import type { Ending, Moment } from '../result';
import { type Identity, isSameIdentity } from './identity';

/** One of the shares into which a search was cut. Its own nodes and seconds count from the cut. */
export interface Part {
  /** The same for all parts of one cut. */
  split: string;
  /** From 1. */
  number: number;
  /** Of each part, at the cut. */
  bounds: number[];
  nodesBefore: number;
  secondsBefore: number;
}

/** Its values and bounds are on the scale of the goal's objective. */
export interface SavedSearch extends Checkpoint {
  problem: Identity;
  ending: Ending | 'searching';
  seconds: number;
  history: Moment[];
  part: Part | null;
}

/** Between machines, a design's value moves by far less. */
const VALUE_TOLERANCE = 1e-7;

export const OTHER_PROBLEM = 'The saved search is of other data or settings';

/** With its designs valued anew, as every incumbent must be. Null if it is not of this problem. */
export function fittedTo(saved: SavedSearch, identity: Identity, { job, solver }: PreparedSearch): SavedSearch | null {
  const [n, size] = [job.rootFixes.length, sizeOf(job.settings)];
  const isWellFormed =
    [0, 4 * n].includes(saved.costs.length) &&
    saved.open.every(([, , fixes]) => fixes.length === n) &&
    saved.designs.every(
      ({ sites }) => (size === 'any' ? sites.length <= n : sites.length === size) && sites.every((site) => site < n),
    );
  if (!isWellFormed || !isSameIdentity(identity, saved.problem)) return null;
  const designs = saved.designs.flatMap(({ sites, value }) => {
    const design = solver.design(sites);
    return design && Math.abs(design.value - value) <= VALUE_TOLERANCE ? design : [];
  });
  return designs.length === saved.designs.length ? { ...saved, designs } : null;
}

/** No design in the other parts is worth more. */
export function boundElsewhere(part: Part | null): number {
  return part ? Math.max(-Infinity, ...part.bounds.toSpliced(part.number - 1, 1)) : -Infinity;
}

export function partSentence({ number, bounds }: Part, isFinished: boolean): string {
  return `This is part ${number} of ${bounds.length} of a search${isFinished ? ', and it is finished' : ''}; only vantage merge, given all parts, can give the proof.`;
}
