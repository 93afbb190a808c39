import { InvalidArgumentError, Option } from 'commander';
import { parseQuota, QUOTA_FORM } from '../data/rules/specs';

export function number(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InvalidArgumentError('It is not a number.');
  return Number(text);
}

export function numberOrAny(text: string): number | 'any' {
  return text === 'any' ? text : number(text);
}

export function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function quota(text: string, earlier: string[] = []): string[] {
  if (!parseQuota(text)) throw new InvalidArgumentError(QUOTA_FORM);
  return [...earlier, text];
}

export function choice(flags: string, help: string, names: readonly string[]): Option {
  return new Option(flags, help).choices(names);
}

export function numberChoice(flags: string, help: string, numbers: number[]): Option {
  return choice(flags, help, numbers.map(String)).argParser((text) => {
    if (!numbers.map(String).includes(text))
      throw new InvalidArgumentError(`Allowed choices are ${numbers.join(', ')}.`);
    return Number(text);
  });
}
