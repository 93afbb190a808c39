import { printable } from '../common/wording';

/** One JSON object, or else the lines for people with the notes after them. */
export function print(json: boolean | undefined, result: { notes: string[] }, lines: string[]): void {
  const readable = [...lines, ...result.notes.map((note) => `Note: ${note}`)];
  console.log(json ? JSON.stringify(result) : readable.map(printable).join('\n'));
}
