// What the header of a column says that it holds.
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import type { ReadOptions, Space } from '../options';
import { isMissing } from './numbers';
import type { Row, Table } from './table';

/** Matched against `keyOf`. */
export const ROLES = {
  label: /^((site|station|stn|sensor)(id|code|label|no|nr|number)?|id|code|label)$/,
  /** Less sure than `label`: beside one, these describe a site. */
  otherLabel: /^(aqssite|monitor|location|well|gauge|logger|device|estacion|standort|messstelle)(id|code|no|nr)?$/,
  name: /^(local)?(site|station|sensor)?name$/,
  cost: /^(site|station|annual)?(cost|price)s?$/,
  group: /^(group|region|zone|category|class)$/,
  status: /^(site|station)?(status|rule)$/,
  time: /^(date|time|datetime|timestamp|day|month|year|week|hour|period|step|t|datum|zeit|fecha)(local|utc|gmt)?$|^time(s|sec|ms|min|h)$/,
  value: /^(value|reading|measurement|samplemeasurement|arithmeticmean|result|observation|wert|valor)$|concentration$/,
  quantity:
    /^(param(eter)?(name|code)?|(air)?pollutant|variable|element|species|quantity|component|analyte|characteristicname|datatype|units?(ofmeasure)?)$/,
  /** What may differ between readings of one and the same thing. */
  sameQuantity: /^(poc|source|aqs|method|replicate|rep$|instrument|sample|flag|qual|event)/,
  index: /^(|x|id|idx|index|row|no|n|t|obs|unnamed\d*)$/,
};

export const AXES: Record<Space, RegExp[]> = {
  geographic: [
    /^(site|station|decimal)?(lon|long|lng|longitude?|longitudine|lange|laenge)(dd|deg|wgs84)?$/,
    /^(site|station|decimal)?(lat|latitude?|latitudine|breite)(dd|deg|wgs84)?$/,
  ],
  plane: [/^(x|easting|xcoord|utmx)(k?m)?$/, /^(y|northing|ycoord|utmy)(k?m)?$/],
};

/** In lower case, without accents, spaces, punctuation or a unit in brackets. */
export function keyOf(header: string): string {
  return header
    .toLowerCase()
    .normalize('NFD')
    .replace(/\([^()]*\)|\[[^[\]]*\]|[^\p{L}\d]/gu, '');
}

export const isLabelHeader = (key: string): boolean => ROLES.label.test(key);

export function coordinateColumnsAmong(keys: string[]): number[] {
  const patterns = Object.values(AXES).flat();
  return [...keys.keys()].filter((column) => patterns.some((pattern) => pattern.test(keys[column])));
}

const SAMPLE_ROWS = 120;

/** The first row of a table, taken for its header. */
export class Header {
  readonly line: number;
  readonly names: string[];
  readonly keys: string[];
  readonly body: Row[];
  readonly ignoredNames: string[];
  private readonly ignored: number[];
  private readonly sample: string[][];

  constructor(
    readonly table: Table,
    { ignoreColumn = [] }: ReadOptions,
  ) {
    const [first] = table.rows;
    this.line = first.line;
    this.body = table.rows.slice(1);
    // R's write.table has no header over its row names.
    const lacksCorner = this.body.length > 0 && this.body.slice(0, 2).every(({ width }) => width === first.width + 1);
    this.names = lacksCorner ? ['', ...first.cells] : first.cells;
    this.keys = this.names.map(keyOf);
    const step = Math.ceil(this.body.length / SAMPLE_ROWS);
    // The first rows show what changes quickly, and the others what changes at all.
    this.sample = this.body.filter((_, i) => i < SAMPLE_ROWS / 4 || i % step === 0).map(({ cells }) => cells);
    this.ignoredNames = ignoreColumn;
    this.ignored = ignoreColumn.map((name) => this.named(name));
  }

  /** Without those that the user wants ignored. */
  get columns(): number[] {
    return [...this.names.keys()].filter((column) => !this.ignored.includes(column));
  }

  /** Some of its cells that are not gaps. */
  sampleOf(column: number): string[] {
    return this.sample.map((cells) => cells[column] ?? '').filter((cell) => !isMissing(cell));
  }

  /** Two cells may differ, as in a row of units or of totals. */
  holds(column: number, fits: (cell: string) => boolean): boolean {
    const cells = this.sampleOf(column);
    let misses = 0;
    return cells.length > 0 && cells.every((cell) => fits(cell) || ++misses <= Math.min(2, (cells.length - 1) / 2));
  }

  all(role: RegExp): number[] {
    return this.columns.filter((column) => role.test(this.keys[column]));
  }

  /** −1 if there is none. */
  find(role: RegExp): number {
    return this.all(role)[0] ?? -1;
  }

  /** The column that the user means, by its header or by its number in the file. */
  named(wanted: string): number {
    const found = [
      this.names.indexOf(wanted),
      keyOf(wanted) === '' ? -1 : this.keys.indexOf(keyOf(wanted)),
      this.table.columnNumbers.indexOf(Number(wanted)),
    ].find((column) => column >= 0 && column < this.names.length);
    if (found !== undefined) return found;
    throw new InputError(`Row ${this.line} has no column ${quoted(wanted)}, only ${quotedList(this.names)}.`);
  }

  /** What `named` takes for this column. */
  nameOf(column: number): string {
    const name = this.names[column];
    return name !== '' && this.names.indexOf(name) === column ? name : String(this.table.columnNumbers[column]);
  }

  /** The columns that could hold each axis. */
  coordinates(): { space: Space; candidates: number[][] } | null {
    for (const space of ['geographic', 'plane'] as const) {
      const candidates = AXES[space].map((pattern) => this.all(pattern));
      if (candidates.every((columns) => columns.length > 0)) return { space, candidates };
    }
    return null;
  }
}
