import Papa from 'papaparse';
import { guardFormulas } from '../../common/formulaGuard';

/** Text stays text in a spreadsheet. */
export function csvOf(fields: string[], data: (string | number | boolean)[][]): string {
  const rows = [fields, ...data].map((row) =>
    row.map((cell) => (typeof cell === 'string' ? guardFormulas(cell) : cell)),
  );
  return `${Papa.unparse(rows, { quotes: (cell: unknown) => typeof cell === 'string' && /^'[=+\-@\t\r]/.test(cell) })}\r\n`;
}
