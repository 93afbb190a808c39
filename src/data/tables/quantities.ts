// Readings of several pollutants, depths or units must not be averaged as repeats.
import { quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { type Header, ROLES } from './headers';
import type { Row } from './table';
import type { TimeColumns } from './timeColumns';
import { andWhere } from './where';

const PROBED = { stations: 5, rows: 20_000 };
/** With more of its rows repeated than this, a table more likely holds several series than a few second readings. */
const COMMON_REPEATS = 0.3;

interface Keys {
  /** Empty if all rows are of the same stations. */
  station: number[];
  time: TimeColumns | null;
  unused: number[];
}

/** `mayRepeat` is false where no station is known to have two rows for one time, which saves a slow search. */
export function checkOneQuantity(
  header: Header,
  rows: Row[],
  keys: Keys,
  options: ReadOptions,
  mayRepeat = true,
): void {
  const declared = keys.unused.filter((column) => ROLES.quantity.test(header.keys[column]));
  for (const column of [...declared, ...(mayRepeat ? tellingRepeatsApart(header, rows, keys) : [])]) {
    const kinds = new Set<string>();
    for (const row of rows) kinds.add(row.cell(column));
    kinds.delete('');
    if (kinds.size > 1) throw severalKinds(header.nameOf(column), [...kinds], options, !declared.includes(column));
  }
}

function severalKinds(name: string, kinds: string[], options: ReadOptions, mayBeStations: boolean): DecisionNeeded {
  return new DecisionNeeded(
    `The column ${quoted(name)} shows readings of several kinds: ${quotedList(kinds)}.`,
    [
      ...kinds.slice(0, 10).map((kind) => ({ label: `Use ${kind}`, options: andWhere(options, name, kind) })),
      { label: 'Average them', options: { ignoreColumn: [...(options.ignoreColumn ?? []), name] }, wasAssumed: true },
    ],
    `choose one, as with --where ${quoted(`${name}=${kinds[0]}`)}, or average them with --ignore-column${mayBeStations ? '; if they are stations, name it with --station-column' : ''}`,
  );
}

/** After `checkOneQuantity`, the first row speaks for all. */
export function quantityOf(header: Header, [row]: Row[], unused: number[]): Map<string, string> {
  const declared = unused.filter((column) => ROLES.quantity.test(header.keys[column]) && row.cell(column) !== '');
  return new Map(declared.map((column) => [header.nameOf(column), row.cell(column)]));
}

/** If a column or a row of units names it, and all these values agree. */
export function unitOf(header: Header, rows: Row[], values: number[]): string | undefined {
  const column = header.find(/^units?(ofmeasure)?$/);
  const inRow = header.subheaders.length === 1 ? header.subheaders[0].cells : [];
  const units = new Set(column < 0 ? values.map((each) => inRow[each] ?? '') : rows.map((row) => row.cell(column)));
  if (column >= 0) units.delete('');
  // The same word below a single column may as well be a second name.
  const isSure = column >= 0 || values.length > 1 || inRow[0] === '';
  return (units.size === 1 && isSure && [...units][0]) || undefined;
}

/** Columns of a few values that differ between the repeats, judged by a few stations. */
function tellingRepeatsApart(header: Header, rows: Row[], { station, time, unused }: Keys): number[] {
  const candidates = unused.filter((column) => !ROLES.sameQuantity.test(header.keys[column]));
  if (candidates.length === 0) return [];
  const keyOf = (row: Row): string =>
    station.length === 1 ? row.cell(station[0]) : String(station.map((each) => row.cell(each)));
  const picks = Array.from(
    { length: PROBED.stations },
    (_, k) => rows[Math.floor((k * rows.length) / PROBED.stations)],
  );
  const probed = new Map(picks.map((row) => [keyOf(row), [] as Row[]]));
  for (const row of rows) probed.get(keyOf(row))?.push(row);

  return [...probed.values()].flatMap((own) => {
    // A file that is sorted by quantity repeats its first times only far below.
    const firsts = new Map<string, Row>();
    const pairs: string[][][] = [];
    const timeOf = (row: Row): string => time?.columns.map((column) => row.cell(column)).join() ?? '';
    const early = new Set(own.slice(0, PROBED.rows / 100).map(timeOf));
    const sample = own.slice(0, 10 * PROBED.rows).filter((row) => early.has(timeOf(row)));
    for (const row of sample.slice(0, PROBED.rows)) {
      const first = firsts.get(timeOf(row));
      if (first) pairs.push([first.cells, row.cells]);
      else firsts.set(timeOf(row), row);
    }
    if (pairs.length < COMMON_REPEATS * (pairs.length + firsts.size)) return [];
    const most = time ? sample.length / 2 : Infinity;
    return candidates.filter(
      (column) =>
        pairs.every(([first, other]) => first[column] !== other[column]) &&
        new Set(sample.map((row) => row.cell(column))).size <= most,
    );
  });
}
