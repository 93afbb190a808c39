// A header of several rows, which give the name and the place of each column's station.
import { looksLikeDate } from '../dates';
import { isLatitude, isLongitude, keyOf, ROLES } from '../headers';
import { isWord } from '../numbers';
import { type HeaderStack, Row } from '../table';
import { isTimeName, MAX_ROWS_ABOVE, startsWithTime } from './rowKinds';

export interface Stacked {
  /** Indices of its first row, and of the first row of data. */
  start: number;
  end: number;
  /** With the station's label above each column of values. */
  header: Row;
  stack: HeaderStack;
}

/** Rows are described by their first cell that is not empty. */
const keyOfRow = (row: Row): string => keyOf(row.filled[0]);
const isIdKey = (key: string): boolean => ROLES.label.test(key) || ROLES.otherLabel.test(key);
const isFlagName = (cell: string): boolean => ROLES.flag.exec(keyOf(cell))?.index === 0;
const areDistinct = (cells: string[]): boolean => !cells.includes('') && new Set(cells).size === cells.length;

/** Null unless another row than the header tells two or more stations apart. */
export function findStackedHeader(rows: Row[]): Stacked | null {
  const end = rows
    .slice(0, MAX_ROWS_ABOVE)
    .findIndex((row, i) => startsWithTime(row) && row.filled.length > 1 && startsWithTime(rows.at(i + 1) ?? row));
  if (end < 2) return null;
  const above = rows.slice(0, end);
  const timeRow = above.findLast((row) => isTimeName(keyOfRow(row)) && !row.filled.slice(1).some(looksLikeDate));
  const described = above.filter((row) => row.filled.length > 2 && row.width <= rows[end].width);
  const keyed = (fits: (key: string) => boolean): Row | undefined => described.find((row) => fits(keyOfRow(row)));
  const [id, name] = [keyed(isIdKey), keyed((key) => ROLES.name.test(key))];
  const [longitude, latitude] = [keyed(isLongitude), keyed(isLatitude)];
  // Under a header in another language, the labels are in the first of many rows that has a different word for each column.
  const tellsApart = (row: Row): boolean =>
    row.width === rows[end].width && areDistinct(row.cells) && row.cells.every(isWord);
  const unknown = described.length > 2 && !timeRow && !id && !name ? described.find(tellsApart) : undefined;
  const main = timeRow ?? (looksLikeDate(rows[end].filled[0]) ? (id ?? name ?? unknown ?? described.at(0)) : undefined);
  if (!main) return null;

  const own = main.cells;
  const isTimePart = (cell: string, column: number): boolean =>
    isTimeName(keyOf(cell)) || column <= rows[end].cells.findIndex(Boolean);
  const values = [...Array(rows[end].width).keys()].filter(
    (column) => !isTimePart(own[column] ?? '', column) && !isFlagName(own[column] ?? ''),
  );
  const along = (row: Row): string[] => {
    const { cells } = row;
    return values.map((column) => cells[column] ?? '');
  };
  const namesStations = areDistinct(along(main));
  const unkeyed = above.filter((row) => row !== main && row.cell(0) === '' && row.filled.length > 1);
  const candidates = [id, name].filter((row) => row !== undefined && row !== main) as Row[];
  const labelRow = namesStations
    ? (candidates.find((row) => row.line < main.line && areDistinct(along(row))) ?? main)
    : (candidates.at(0) ?? unkeyed.findLast((row) => row.line < main.line && new Set(row.filled).size > 1));
  const hasPlaces = longitude !== undefined && latitude !== undefined;
  if (!labelRow || values.length < 2 || (labelRow === main && !hasPlaces && !unknown && candidates.length === 0))
    return null;

  const quantityRow = along(main).some(Boolean) ? main : unkeyed.find((row) => row !== labelRow);
  const [labels, quantities] = [
    spread(along(labelRow)),
    namesStations || !quantityRow ? [] : spread(along(quantityRow)),
  ];
  const header = Array.from({ length: rows[end].width }, (_, column) => own[column] ?? '');
  const quantityOf = header.map(() => '');
  values.forEach((column, k) => {
    header[column] = labels[k] || header[column];
    quantityOf[column] = quantities[k] ?? '';
  });
  const used = [main, labelRow, name, longitude, latitude, quantityRow];
  const start = above.findIndex((row) => used.includes(row));
  return {
    ...{ start, end, header: new Row(labelRow.line, header) },
    stack: {
      ...{ rows: above.slice(start), quantities: quantityOf, name: name === labelRow ? undefined : name },
      ...(hasPlaces && { longitude, latitude }),
    },
  };
}

/** A name also stands for the empty cells to its right, as merged cells do. */
function spread(cells: string[]): string[] {
  let last = '';
  return cells.map((cell) => (last = cell || last));
}
