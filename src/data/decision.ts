import { InputError } from '../common/inputError';
import type { DataOptions } from './options';

export interface Answer {
  label: string;
  options: DataOptions;
}

/** More buttons than this help nobody; the preview has a full list. */
const MAX_ANSWERS = 12;

/** A file that can be used once the user has decided something. */
export class Question extends InputError {
  /** For the page. */
  readonly answers: Answer[];

  constructor(
    message: string,
    answers: Answer[],
    /** For the command line: how to answer. */
    readonly hint: string,
  ) {
    super(message);
    this.answers = answers.slice(0, MAX_ANSWERS);
  }
}
