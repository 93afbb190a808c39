// What the header of a column says that it holds.
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { type ReadOptions, type Space, SPACES } from '../options';
import { isMissing, looksNumeric, parseNumber } from './numbers';
import { type Row, styleOf, type Table } from './table';

/** Matched against `keyOf`. */
export const ROLES = {
  label:
    /^((site|stations?(?=id|code|n)|station|stn|sensor)(id|code|label|no|nr|number|index)?|id|code|label|staid|numposte)$/,
  /** Less sure than `label`: beside one, these describe a site. */
  otherLabel:
    /^(aqssite|monitor|location|well|gauge|logger|device|node|estacion?|estacao|stazione|standort|messstelle)(id|code|no|nr)?$/,
  name: /^(local)?(site|stations?|sensor)?name$|^stationnm$/,
  cost: /^(site|station|annual)?(cost|price)s?$/,
  group: /^(group|region|zone|category|class)$/,
  status: /^(site|station)?(status|rule)$/,
  time: /^(date|time|datetime|timestamp|day|month|year|week|hour|period|step|t|datum|zeit|fecha)(local|utc|gmt)?$|^time(s|sec|ms|min|h)$/,
  value: /^(value|reading|measurement|samplemeasurement|arithmeticmean|result|observation|wert|valor)$|concentration$/,
  quantity:
    /^(param(eter)?(name|code)?|(air)?pollutant|variable|element|species|quantity|component|analyte|characteristicname|datatype|units?(ofmeasure)?|magnitud|contaminante?|polluant|inquinante|schadstoff|komponente)$/,
  /** What may differ between readings of one and the same thing. */
  sameQuantity: /^(poc|source|aqs|method|replicate|rep$|instrument|sample|flag|qual|event)/,
  /** Of a value's quality. It may stand alone, or with the name of its value's column. */
  flag: /(status|stato|estado|kvalitet|qualitae?t|qualite|flags?|qualifiers?|quality(code|flag)?|valid(ity|ation|ez|itat|ite|o)?|qc|qa|qf|cd)\d*$/,
  height: /^(z|depth|tiefe)(k?m|coord(inate)?)?$/,
  index: /^(|x|id|idx|index|row|no|n|t|obs|unnamed\d*)$/,
};

export const AXES: Record<Space, RegExp[]> = {
  geographic: [
    /^(site|station|decimal)?(lon|long|lng|longitude?|longitudine|lange|laenge)(dd|deg|wgs84)?$/,
    /^(site|station|decimal)?(lat|latitude?|latitudine|breite)(dd|deg|wgs84)?$/,
  ],
  plane: [/^(x|easting|xcoord|utmx)(k?m)?$/, /^(y|northing|ycoord|utmy)(k?m)?$/],
};

const anyOf = (words: string): string => `(${words.replaceAll(' ', '|')}){0,4}`;
const BEFORE_AXIS = anyOf('site station stn dec decimal geo gps geogr coord coordenada coordinate pos position utm dd');
const AFTER_AXIS = anyOf(
  'va dd deg degrees? decimal dec wgs84 etrs89 nad83 utm k?m location loc position pos coord coordinate',
);
const axis = (names: string, ending = ''): RegExp => new RegExp(`^${BEFORE_AXIS}(${names})${AFTER_AXIS}${ending}$`);

/** Tried only if no usual pair is there. */
const RARER_AXES: Record<Space, RegExp[]> = {
  geographic: [
    axis('lon|long|lng|longitude?|longitudine|lae?nge|lae?ngengrad|lengtegraad', '(e|east)?'),
    axis('lat|latitude?|latitudine|breite|breitengrad|breedtegraad', '(n|north)?'),
  ],
  plane: [axis('x|easting|rechtswert|ostwert'), axis('y|northing|hochwert|nordwert')],
};

export const isLongitude = (key: string): boolean => RARER_AXES.geographic[0].test(key);
export const isLatitude = (key: string): boolean => RARER_AXES.geographic[1].test(key);

/** In lower case, without accents, spaces, punctuation, a unit in brackets, or a translation behind "//". */
export function keyOf(header: string): string {
  return header
    .replace(/(?<=.)\/\/.*/, '')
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

const MAX_SUBHEADERS = 5;

function subheadersIn(body: Row[]): Row[] {
  const hasNumber = (row: Row): boolean =>
    /\d/.test(row.cell(0)) || row.cells.some((cell) => /^[<>]?[+−-]?[.,]?\d/.test(cell));
  const count = body.slice(0, MAX_SUBHEADERS + 1).findIndex(hasNumber);
  if (count <= 0 || body.length < count + 2) return [];
  // A site without coordinates has no number either, but then the rows below it start with a word too.
  const [first, rows] = [keyOf(body[0].cell(0)), body.slice(0, count)];
  const isSure = first === '' || ROLES.time.test(first) || first.startsWith('unit') || /^\d/.test(body[count].cell(0));
  const fillsNumbers = (row: Row): boolean =>
    body[count].cells.some((cell, column) => column > 0 && looksNumeric(cell) && !isMissing(row.cell(column)));
  return isSure || rows.every(fillsNumbers) ? rows : [];
}

/** The first row of a table, taken for its header. */
export class Header {
  readonly line: number;
  readonly names: string[];
  readonly keys: string[];
  readonly body: Row[];
  /** Without those that the user wants ignored. */
  readonly columns: number[];
  /** Further headers below this one, such as a row of units. They are the first rows of `body`. */
  readonly subheaders: Row[];
  /** The cells of some rows of data. */
  readonly sample: string[][];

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
    this.subheaders = subheadersIn(this.body);
    const step = Math.ceil(this.body.length / SAMPLE_ROWS);
    // The first rows show what changes quickly, and the others what changes at all.
    const isSampled = (i: number): boolean => i >= this.subheaders.length && (i < SAMPLE_ROWS / 4 || i % step === 0);
    this.sample = this.body.filter((_, i) => isSampled(i)).map(({ cells }) => cells);
    const ignored = ignoreColumn.map((name) => this.named(name));
    this.columns = [...this.names.keys()].filter((column) => !ignored.includes(column));
  }

  /** Starts a sentence on what the header says. */
  get subject(): string {
    return this.line > 0 ? `Row ${this.line}` : this.isMadeUp ? 'The table has no header, so it' : 'The header';
  }

  /** For a table that starts with its data. */
  get isMadeUp(): boolean {
    return this.line === 0 && !this.table.hasHeader;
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
    if (this.isMadeUp)
      throw new InputError(`The table has no column ${quoted(wanted)}: without a header, columns go by their number.`);
    throw new InputError(`${this.subject} has no column ${quoted(wanted)}, only ${quotedList(this.names)}.`);
  }

  /** What `named` takes for this column. */
  nameOf(column: number): string {
    const name = this.names[column];
    return name !== '' && this.names.indexOf(name) === column ? name : String(this.table.columnNumbers[column]);
  }

  /** The columns that could hold each axis. */
  coordinates(): { space: Space; candidates: number[][] } | null {
    const found = [AXES, RARER_AXES]
      .flatMap((axes) => SPACES.map((space) => ({ space, candidates: axes[space].map((each) => this.all(each)) })))
      .filter(({ candidates }) => candidates.every((columns) => columns.length > 0));
    // Beside decimal degrees there may be degrees, minutes and seconds that are packed into one number.
    const isDegrees = (column: number): boolean =>
      this.holds(column, (cell) => !(Math.abs(parseNumber(cell, styleOf(this.table, column))) > 360));
    const inDegrees = found
      .filter(({ space }) => space === 'geographic')
      .map(({ space, candidates }) => ({ space, candidates: candidates.map((columns) => columns.filter(isDegrees)) }))
      .find(({ candidates }) => candidates.every((columns) => columns.length > 0));
    return (found.at(0)?.space === 'geographic' ? inDegrees : null) ?? found.at(0) ?? null;
  }
}
