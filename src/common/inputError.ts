/** A problem with what the user gave. The message is one sentence that names the cause and the place. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Goes by name, since an error that crosses from a worker loses its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && ['InputError', 'Infeasible'].includes(error.name);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
