/** Options that settle an open question about a file, when they are added to those that were given. */
export interface OptionChoice {
  label: string;
  options: object;
}

/** Bad input. The message names the cause and the place, and says what to do about it. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  /** If an option can mend the input: how, in words. */
  readonly remedy: string | null;
  /** The same as options to choose from. Empty if there is nothing to choose. */
  readonly choices: OptionChoice[];

  constructor(message: string, remedy: string | null = null, choices: OptionChoice[] = []) {
    super(message);
    this.remedy = remedy;
    this.choices = choices;
  }
}

/** Goes by name, since an error that crosses from a worker loses its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && ['InputError', 'Infeasible'].includes(error.name);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
