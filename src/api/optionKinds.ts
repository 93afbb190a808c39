// Checks the form of the options, for callers that have no type checker. Their values are for the solvers to judge.
import { InputError } from '../common/inputError';
import { quoted } from '../common/wording';
import { parsePoints } from '../data/models/region';
import type { Point } from '../data/options';
import { isFileContent } from './files';
import type { Controls, LimitOptions, List, Numbered, Points } from './options';

export interface Kind {
  accepts: (value: unknown) => boolean;
  expected: string;
  isRequired?: boolean;
}

export type Kinds<Options> = Record<keyof Options, Kind>;

const ofType = (type: string, expected: string): Kind => ({ accepts: (value) => typeof value === type, expected });

export const NUMBER = ofType('number', 'a number');
export const TEXT = ofType('string', 'a string');
export const FLAG = ofType('boolean', 'true or false');
export const FUNCTION = ofType('function', 'a function');
export const FILE: Kind = { accepts: isFileContent, expected: 'the content of a file, as text or bytes' };

export function oneOf(names: readonly unknown[]): Kind {
  return { accepts: (value) => names.includes(value), expected: `one of ${names.join(', ')}` };
}

export function either(a: Kind, b: Kind): Kind {
  return { accepts: (value) => a.accepts(value) || b.accepts(value), expected: `${a.expected} or ${b.expected}` };
}

export function oneOrMore({ accepts, expected }: Kind): Kind {
  return { accepts: (value) => [value].flat().every(accepts), expected: `${expected}, or a list of such` };
}

export function required(kind: Kind): Kind {
  return { ...kind, isRequired: true };
}

export const LIST = oneOrMore(TEXT);
export const NUMBERED = oneOrMore(either(NUMBER, TEXT));

/** Of at least so many points. */
export function pointsKind(least: number): Kind {
  return {
    accepts: (value) =>
      (typeof value === 'string' || Array.isArray(value)) && (pointsOf(value as Points)?.length ?? 0) >= least,
    expected: `x and y for each of ${least} or more points`,
  };
}

export const CONTROL_KINDS: Kinds<Controls> = {
  signal: { accepts: (value) => value instanceof AbortSignal, expected: 'an AbortSignal' },
  onProgress: FUNCTION,
};
export const LIMIT_KINDS: Kinds<LimitOptions> = { timeLimit: NUMBER, workers: NUMBER };

export function checkKinds<Options extends object>(command: string, options: Options, kinds: Kinds<Options>): void {
  if (Object(options) !== options) throw new InputError(`The options of ${command} must be an object.`);
  const known: Partial<Record<string, Kind>> = kinds;
  const given = new Map(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const [name, value] of given) {
    const kind = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!kind) throw new InputError(`${command} has no option ${quoted(name)}.`, 'leave it out, or check its spelling');
    if (!kind.accepts(value)) throw new InputError(`The option ${name} must be ${kind.expected}.`);
  }
  for (const [name, kind] of Object.entries<Kind>(kinds))
    if (kind.isRequired && !given.has(name))
      throw new InputError(`${command} needs the option ${name}: ${kind.expected}.`);
}

export function refuseTogether<Options>(
  options: Options,
  name: keyof Options & string,
  others: (keyof Options & string)[],
): void {
  const isGiven = (key: keyof Options): boolean => options[key] !== undefined && options[key] !== false;
  const other = others.find(isGiven);
  if (isGiven(name) && other) throw new InputError(`The options ${name} and ${other} cannot be used together.`);
}

export function listOf(list: List | Numbered | undefined): string[] {
  return [list ?? []].flat().map(String);
}

/** Null unless there is an x and a y for each point. */
export function pointsOf(points: Points): Point[] | null {
  const isPairs = typeof points !== 'string' && points.some(Array.isArray);
  if (isPairs && !points.every((pair) => Array.isArray(pair) && pair.length === 2)) return null;
  const numbers = [points].flat(2);
  return numbers.every((each) => typeof each === 'number') || typeof points === 'string'
    ? parsePoints(numbers.join())
    : null;
}
