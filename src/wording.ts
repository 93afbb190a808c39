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

export function quotedList(texts: string[]): string {
  const shown = texts.slice(0, MAX_LISTED).map(quoted).join(', ');
  return texts.length > MAX_LISTED ? `${shown} and ${texts.length - MAX_LISTED} more` : shown;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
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
