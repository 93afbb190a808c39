// A table `name,sense,limit,<site>,<site>,…` with a row for each rule.
import { InputError } from '../../common/inputError';
import type { Sense } from '../../common/rules';
import { counted, quoted } from '../../common/wording';
import { keyOf } from '../tables/headers';
import { numberAt } from '../tables/numbers';
import { checkLabels, placeOf, type Table } from '../tables/table';
import type { RowSpec } from './specs';

const HEADINGS = ['name', 'sense', 'limit'];
const SENSES = new Map<string, Sense>([
  ['<=', '<='],
  ['≤', '<='],
  ['>=', '>='],
  ['≥', '>='],
  ['=', '='],
  ['==', '='],
]);
const MAX_ROWS = 2000;

export function headsConstraints(headers: string[]): boolean {
  return HEADINGS.every((heading, column) => keyOf(headers[column] ?? '') === heading);
}

export function constraintsFromTable(table: Table): RowSpec[] {
  const [header, ...body] = table.rows;
  if (!headsConstraints(header.cells))
    throw new InputError(
      `Row ${header.line} must start with name, sense and limit (as in power, <=, 7.5), and go on with the labels of sites.`,
    );
  if (body.length === 0) throw new InputError('The table of constraints has a header and no rows.');
  if (body.length > MAX_ROWS)
    throw new InputError(`The file has more than the limit of ${counted(MAX_ROWS, 'constraint')}.`);
  const labels = header.cells.slice(HEADINGS.length);
  checkLabels(labels, (j) => placeOf(table, header, HEADINGS.length + j));

  return body.map((row) => {
    const { cells } = row;
    if (cells.slice(header.width).some(Boolean))
      throw new InputError(`Row ${row.line} has ${counted(row.width, 'cell')}, but the header has ${header.width}.`);
    // A spreadsheet needs an apostrophe before "=" to take it for text.
    const sense = SENSES.get(row.cell(1).replace(/^'|\s/g, ''));
    if (!sense)
      throw new InputError(`The sense ${quoted(row.cell(1))} in ${placeOf(table, row, 1)} must be <=, >= or =.`);
    const weights = labels.flatMap((label, j): RowSpec['weights'] => {
      const column = HEADINGS.length + j;
      return cells[column] ? [[label, numberAt(table, row, column, cells[column])]] : [];
    });
    return { kind: 'row', name: cells[0] || `row ${row.line}`, sense, limit: numberAt(table, row, 2), weights };
  });
}
