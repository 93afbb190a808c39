import { printable } from '../common/wording';

/** Between lines of progress. */
export const PROGRESS_MS = 1000;

/** One JSON object, or else the lines for people with the notes after them. */
export function print(
  json: boolean | undefined,
  object: { notes: string[] } & Record<string, unknown>,
  lines: string[],
): void {
  const readable = [...lines, ...object.notes.map((note) => `Note: ${note}`)];
  console.log(json ? JSON.stringify(object) : readable.map(printable).join('\n'));
}

export function field(name: string, value: string | number): string {
  return `  ${name.padEnd(17)}${value}`;
}

export function columns(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}
