import { InputError } from '../inputError';

export interface ReadOptions {
  /** Which variable of a MAT-file holds the matrix. */
  variable?: string;
  /** Of readings with gaps, keep the stations that have none. */
  completeOnly?: boolean;
}

/** A file that can be read once the user has decided something. */
export class Question extends InputError {
  constructor(
    message: string,
    /** For the page. */
    readonly answers: { label: string; options: ReadOptions }[],
    /** For the command line: how to answer. */
    readonly hint: string,
  ) {
    super(message);
  }
}
