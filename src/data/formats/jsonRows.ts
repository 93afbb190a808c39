// A long list of rows of numbers, read without parsing it: its lists would take twenty times the memory of the text.
import { checkSiteCount } from '../limits';
import { Row, type Table } from '../tables/table';
import { checkJsonText } from './jsonSize';

const LEAST_LENGTH = 5e6;

/** Null for any other text, and for a short one. */
export function tableOfNumberRows(text: string): Table | null {
  const opening = /^\s*\[(?=\s*\[)/.exec(text.slice(0, 100));
  if (text.length < LEAST_LENGTH || !opening || text.includes('"')) return null;
  checkJsonText(text);
  const next = /\s*\[([^[\]{}]+)\]\s*(?:,|(\]\s*$))/y;
  next.lastIndex = opening[0].length;
  const rows: Row[] = [];
  for (let width = 0; ;) {
    const [, cells, end] = next.exec(text) ?? [];
    if (!cells || /[^\s,]\s+[^\s,]/.test(cells)) return null;
    const row = new Row(rows.length + 1, cells.replace(/\s+/g, ''), ',');
    width = Math.max(width, row.width);
    checkSiteCount(Math.min(width, rows.push(row)), 'The file has at least');
    const columnNumbers = end ? Array.from({ length: width }, (_, column) => column + 1) : null;
    if (columnNumbers) return { rows, columnNumbers, decimalMark: '.', hasGroups: false, notes: [] };
  }
}
