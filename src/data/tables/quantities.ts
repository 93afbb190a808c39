// Long readings of several pollutants, depths or units must not be averaged as repeats.
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { type Header, ROLES } from './headers';
import type { LongColumns } from './longColumns';
import type { Row } from './table';

const PROBED_ROWS = 20_000;
/** With more of its rows repeated than this, a table more likely holds several series than a few second readings. */
const COMMON_REPEATS = 0.3;

export function rowsOfOneQuantity(header: Header, allRows: Row[], columns: LongColumns, { where }: ReadOptions): Row[] {
  const rows = where === undefined ? allRows : rowsWhere(header, allRows, where);
  const { station, time, value, site } = columns;
  const used = [...station, ...time.columns, value, site?.x, site?.y];
  const unused = header.columns.filter((column) => !used.includes(column));
  const declared = unused.filter((column) => ROLES.quantity.test(header.keys[column]));
  const others = unused.filter((column) => !ROLES.sameQuantity.test(header.keys[column]));

  for (const column of [...declared, ...tellingRepeatsApart(rows, columns, others)]) {
    const kinds = new Set<string>();
    for (const row of rows) kinds.add(row.cell(column));
    kinds.delete('');
    if (kinds.size < 2) continue;
    const name = header.nameOf(column);
    throw new DecisionNeeded(
      `The column ${quoted(name)} shows readings of several kinds: ${quotedList([...kinds])}.`,
      [
        { label: 'Average them', options: { ignoreColumn: [...header.ignoredNames, name] } },
        ...[...kinds].slice(0, 20).map((kind) => ({ label: `Use ${kind}`, options: { where: `${name}=${kind}` } })),
      ],
      'choose one with --where COLUMN=VALUE, or average them with --ignore-column',
    );
  }
  return rows;
}

/** If a column names it, and all these rows agree. */
export function unitOf(header: Header, rows: Row[]): string | undefined {
  const column = header.find(/^units?(ofmeasure)?$/);
  const units = new Set(column < 0 ? [] : rows.map((row) => row.cell(column)));
  units.delete('');
  return units.size === 1 ? [...units][0] : undefined;
}

/** Columns of a few values that differ between the repeats, judged by the first station. */
function tellingRepeatsApart(rows: Row[], { station, time }: LongColumns, candidates: number[]): number[] {
  if (candidates.length === 0) return [];
  const own = rows.filter((row) => station.every((column) => row.cell(column) === rows[0].cell(column)));
  const probed = own.slice(0, PROBED_ROWS).map(({ cells }) => cells);
  const firsts = new Map<string, string[]>();
  const pairs = probed.flatMap((cells) => {
    const first = firsts.get(time.textOf(cells));
    if (!first) firsts.set(time.textOf(cells), cells);
    return first ? [[first, cells]] : [];
  });
  if (pairs.length < COMMON_REPEATS * probed.length) return [];
  return candidates.filter(
    (column) =>
      pairs.every(([first, other]) => first[column] !== other[column]) &&
      2 * new Set(probed.map((cells) => cells[column])).size <= probed.length,
  );
}

function rowsWhere(header: Header, rows: Row[], where: string): Row[] {
  const [name, ...rest] = where.split('=');
  if (rest.length === 0) throw new InputError(`The condition ${quoted(where)} must have the form column=value.`);
  const [column, wanted] = [header.named(name.trim()), rest.join('=').trim()];
  const kept = rows.filter((row) => row.cell(column) === wanted);
  if (kept.length === 0) throw new InputError(`No row has ${quoted(wanted)} in the column ${quoted(name)}.`);
  return kept;
}
