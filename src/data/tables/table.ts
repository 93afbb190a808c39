import { InputError } from '../../common/inputError';
import { counted, quoted } from '../../common/wording';

/** No text file holds this character. */
const SEPARATOR = '\0';

/** Trimmed cells, kept as one string: a string for each cell would take five times the memory of the file. */
export class Row {
  readonly width: number;
  private readonly packed: string;

  /** In place of the cells, it takes a line of a file in which `separator` alone parts them. */
  constructor(
    /** As an editor or a spreadsheet counts it, from 1. */
    readonly line: number,
    cells: string[] | string,
    private readonly separator: string = SEPARATOR,
  ) {
    this.packed = typeof cells === 'string' ? cells : cells.join(separator);
    this.width = typeof cells === 'string' ? countOf(separator, cells) + 1 : cells.length;
  }

  /** Unpacked anew at each use. */
  get cells(): string[] {
    return this.packed.split(this.separator);
  }

  /** Writes only the wanted cells, for a loop over millions of rows that needs a few of many columns. */
  unpack(out: string[], isWanted: boolean[]): string[] {
    const { packed, separator } = this;
    for (let column = 0, start = 0; column < isWanted.length; column++) {
      const end = column === this.width - 1 ? packed.length : packed.indexOf(separator, start);
      if (isWanted[column]) out[column] = packed.slice(start, end);
      start = end + 1;
    }
    return out;
  }

  get isEmpty(): boolean {
    return this.packed.length < Math.max(1, this.width);
  }

  /** Empty beyond the row's end. */
  cell(index: number): string {
    if (index < 0 || index >= this.width) return '';
    let start = 0;
    for (let i = 0; i < index; i++) start = this.packed.indexOf(this.separator, start) + 1;
    return this.packed.slice(start, index === this.width - 1 ? undefined : this.packed.indexOf(this.separator, start));
  }

  /** The cells that are not empty. */
  get filled(): string[] {
    return this.cells.filter(Boolean);
  }

  /** Cheaper than a look at the first cell. The pattern must start with ^, and not reach past that cell. */
  startsWith(pattern: RegExp): boolean {
    return pattern.test(this.packed);
  }

  /** Of one character. */
  contains(text: string): boolean {
    return text !== this.separator && this.packed.includes(text);
  }
}

export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The cell for a value of a sheet or of JSON. */
export function scalarText(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value.replaceAll(SEPARATOR, '').trim() : '';
}

export interface NumberStyle {
  decimalMark: '.' | ',';
  /** Whether the other mark is known to separate thousands. */
  hasGroups: boolean;
}

/** There is at least one row, and no row is empty. */
export interface Table extends NumberStyle {
  rows: Row[];
  /** The number, from 1, that each column has in the file. */
  columnNumbers: number[];
  /** For the columns whose own numbers show the other decimal mark. */
  columnStyles?: Partial<Record<number, NumberStyle>>;
  /** Whether the format itself says that the first row is a header. */
  hasHeader?: boolean;
  /** The last of the rows that stand above the table, with all their columns. */
  preamble?: Row[];
  /** If the header was made of several rows. */
  stack?: HeaderStack;
  notes: string[];
}

/** Rows that describe the station of each column. Their cells count along the table's columns. */
export interface HeaderStack {
  /** As they stand in the file. */
  rows: Row[];
  /** What each column measures, where a row says that. */
  quantities: string[];
  name?: Row;
  longitude?: Row;
  latitude?: Row;
}

export function styleOf(table: Table, column: number): NumberStyle {
  return table.columnStyles?.[column] ?? table;
}

export function placeOf(table: Table, row: Row, index: number): string {
  return `row ${row.line}, column ${table.columnNumbers[index] ?? index + 1}`;
}

export function checkRowWidths(body: Row[], headerWidth: number): void {
  const odd = body.find(({ width }) => width !== headerWidth);
  if (odd)
    throw new InputError(`Row ${odd.line} has ${counted(odd.width, 'cell')}, but the header has ${headerWidth}.`);
}

/** Labels must be there and differ, since sites go by label. */
export function checkLabels(labels: string[], placeOfLabel: (index: number) => string): void {
  const seen = new Map<string, number>();
  labels.forEach((label, index) => {
    if (label === '') throw new InputError(`The label in ${placeOfLabel(index)} is empty.`);
    const earlier = seen.get(label);
    if (earlier !== undefined) {
      throw new InputError(
        `The label ${quoted(label)} stands both in ${placeOfLabel(earlier)} and in ${placeOfLabel(index)}.`,
      );
    }
    seen.set(label, index);
  });
}
