import { InputError } from '../common/inputError';
import type { DataOptions } from './options';

export interface Remedy {
  label: string;
  options: DataOptions;
}

/** More buttons than this help nobody; the preview has a full list. */
const MAX_REMEDIES = 12;

/** A file that can be used once the user has decided something. */
export class DecisionNeeded extends InputError {
  /** For the page. */
  readonly remedies: Remedy[];

  constructor(
    message: string,
    remedies: Remedy[],
    /** For the command line: how to answer. */
    readonly hint: string,
  ) {
    super(message);
    this.remedies = remedies.slice(0, MAX_REMEDIES);
  }
}
