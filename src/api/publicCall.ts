// The edge of the public API: results as plain JSON, and errors in the words of options.
import { InputError } from '../common/inputError';

/** Exactly what `--json` prints, so a number that JSON lacks is null. */
export async function resultOf<Result>(output: Promise<{ result: Result }>): Promise<Result> {
  return JSON.parse(JSON.stringify((await withOptionNames(output)).result)) as Result;
}

export function withOptionNames<T>(work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(inCamelCase(error.message), error.remedy && inCamelCase(error.remedy), error.choices);
  });
}

/** Messages name flags. The user's own text stands in double quotes, and stays as it is. */
function inCamelCase(message: string): string {
  const camelCase = (flag: string): string => flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return message.replace(/"[^"]*"|(?<!\w)--([a-z][a-z-]*)/g, (whole, flag?: string) =>
    flag ? `\`${camelCase(flag)}\`` : whole,
  );
}
