import type { AutoChoice } from './autoChoice';
import type { Alternatives } from './alternatives';
import type { AssessedDesign } from './goals/determinant/assessment';
import type { Verdict } from './verdict';

export interface Progress {
  design: AssessedDesign;
  /** No design is worth more. */
  bound: number;
  /** Null unless more than one design was asked for. */
  alternatives: Alternatives | null;
  /** Of `auto`, once it has measured the bounds. */
  choice: AutoChoice | null;
  nodes: number;
  open: number;
  seconds: number;
}

export type Result = Progress & Verdict;

export type Moment = Pick<Progress, 'seconds' | 'bound' | 'nodes'> & { value: number };
