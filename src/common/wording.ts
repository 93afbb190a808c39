const MAX_QUOTED_LENGTH = 40;
const MAX_LISTED = 5;

/** Makes a user's text safe to print in a terminal, where control characters would act. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** A user's text inside one of our sentences. */
export function quoted(text: string): string {
  return `"${printable(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text)}"`;
}

export function shortList(items: string[]): string {
  const shown = items.slice(0, MAX_LISTED).join(', ');
  return items.length > MAX_LISTED ? `${shown} and ${items.length - MAX_LISTED} more` : shown;
}

export function quotedList(texts: string[]): string {
  return shortList(texts.map(quoted));
}

/** Ends a sentence that says what a value must be. An empty field has no value worth repeating. */
export function notThis(value: number): string {
  return Number.isNaN(value) ? '' : `, not ${value}`;
}

export function percent(share: number): string {
  if (share >= 0.995 && share < 1 - 1e-9) return '>99%';
  return share > 1e-9 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

/** To three digits, unless more are asked for. */
export function rounded(value: number, digits: number = 3): string {
  return String(Number(value.toPrecision(digits)));
}

/** To six places, as far as a proof goes. What rounds to zero has no sign. */
export function formatValue(value: number): string {
  return value.toFixed(6).replace(/^-(?=0\.0+$)/, '');
}

/** To three digits, unless more are asked for. A bound is rounded down, so that it stays true. */
export function formatError(
  error: number,
  unit: string,
  rounding: 'nearest' | 'down' = 'nearest',
  count: number = 3,
): string {
  const step = 10 ** (Math.floor(Math.log10(error || 1)) + 1 - count);
  const digits = (rounding === 'down' ? Math.floor(error / step) * step : error).toPrecision(count);
  return `±${error === 0 ? 0 : error >= 999.5 ? formatCount(Number(digits)) : digits} ${unit}`.trimEnd();
}

/** So many that two digits of the difference show. */
export function digitsToTell(before: number, after: number): number {
  return (
    Math.min(6, Math.max(3, 2 + Math.floor(Math.log10(before)) - Math.floor(Math.log10(before - after || before)))) || 3
  );
}

export function formatCount(count: number): string {
  // The first use of a locale takes tens of milliseconds, in each worker.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatSeconds(seconds: number): string {
  return `${Math.max(seconds, 0.01).toFixed(seconds < 0.1 ? 2 : seconds < 10 ? 1 : 0)} s`;
}

/** Two digits, rounded up, so that "at most" stays true. */
export function formatGap(gap: number): string {
  if (gap <= 0) return '0';
  const unit = 10 ** (Math.floor(Math.log10(gap)) - 1);
  return String(Number((Math.ceil(gap / unit) * unit).toPrecision(2)));
}
