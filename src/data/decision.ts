import { InputError } from '../common/inputError';
import type { DataOptions } from './options';

export interface DataChoice {
  label: string;
  options: DataOptions;
  /** Whether this is what releases did before they asked, so that a study of theirs can be opened. */
  wasAssumed?: boolean;
}

/** More buttons than this help nobody; the preview has a full list. */
const MAX_CHOICES = 12;

/** A file that can be used once the user has decided something. The page shows the choices, and not the remedy, which names flags. */
export class DecisionNeeded extends InputError {
  declare readonly choices: DataChoice[];

  constructor(message: string, choices: DataChoice[], remedy: string) {
    super(message, remedy, choices.slice(0, MAX_CHOICES));
  }
}
