// Options that have no effect. They get a note and not an error, so that a study that holds one still opens.
import type { Content, Findings, Format } from './content';
import { flagOf, type Layout, type ReadOptions, type Recipe } from './options';

/** When an option counts, and what completes "it is for …". */
type Need<Subject> = [counts: (subject: Subject) => boolean, purpose: string];

const inFormat =
  (...formats: Format[]) =>
  ({ format }: Findings): boolean =>
    formats.some((each) => each === format);
const inLayout =
  (...layouts: Layout[]) =>
  ({ used }: Findings): boolean =>
    layouts.some((each) => each === used.layout);
const isSeries = (findings: Findings): boolean => findings.format === 'netcdf' && findings.used.layout === undefined;
const isField = (findings: Findings): boolean => findings.isField === true;
const isTable = (findings: Findings): boolean => findings.columns.length > 0 && findings.used.layout !== 'matrix';
const hasReadings = inLayout('wide', 'long', 'across');

const OF_CELLS: Need<Findings> = [inFormat('text', 'xlsx'), 'text and workbooks'];
const OF_READINGS: Need<Findings> = [(each) => hasReadings(each) && isTable(each), 'a table of readings'];
const OF_SERIES: Need<Findings> = [(each) => hasReadings(each) || isSeries(each) || isField(each), 'readings'];
const OF_ROWS: Need<Findings> = [(each) => isTable(each) || isSeries(each), 'a table of readings or sites'];
const OF_SITES: Need<Findings> = [
  (each) => each.used.space !== undefined && !isField(each),
  'a table with coordinates',
];
const OF_FIELDS: Need<Findings> = [isField, 'a gridded field'];

const READ_NEEDS: Record<keyof ReadOptions, Need<Findings> | null> = {
  layout: [(each) => !isSeries(each), 'tables and bare arrays'],
  sheet: [inFormat('xlsx'), 'a workbook'],
  variable: [({ parts, format }) => parts.length > 0 && format !== 'xlsx', 'a file with named variables'],
  encoding: [({ used }) => used.encoding !== undefined, 'text'],
  delimiter: [inFormat('text'), 'a table of text'],
  ...{
    decimal: OF_CELLS,
    skipRows: OF_CELLS,
    firstRow: [(each) => OF_CELLS[0](each) && isTable(each), 'readings or sites, as text or in a workbook'],
  },
  triangle: [inLayout('matrix'), 'a matrix'],
  missing: OF_SERIES,
  ...{ dateOrder: OF_READINGS, timeColumn: OF_READINGS },
  stationColumn: [
    (each) => inLayout('long', 'across')(each) || (isSeries(each) && !isField(each)),
    'readings whose rows name their station',
  ],
  valueColumn: [
    ({ used }) => used.layout === 'long' || used.valueColumn !== undefined,
    'readings with a row for each station and time',
  ],
  ignoreColumn: [(each) => OF_ROWS[0](each) && !isField(each), OF_ROWS[1]],
  where: OF_ROWS,
  labelColumn: [(each) => inLayout('sites')(each) || (isSeries(each) && !isField(each)), 'a table of sites'],
  ...{ xColumn: OF_SITES, yColumn: OF_SITES, zColumn: OF_SITES },
  space: [({ used }) => used.space !== undefined, OF_SITES[1]],
  ...{ nameColumn: OF_SITES, costColumn: OF_SITES, groupColumn: OF_SITES, statusColumn: OF_SITES },
  // For readings, the count of such values says whether these had an effect.
  ...{ invalidFlags: OF_SERIES, belowLimit: OF_SERIES },
  ...{ thin: OF_FIELDS, thinTimes: OF_FIELDS },
  timeAxis: [(each) => isField(each) && each.format !== 'netcdf', 'a bare array with three dimensions'],
  // It only holds back a question.
  acceptLabels: null,
};

type Asked = Recipe & { kind: Content['kind']; isField: boolean };

const OF_ESTIMATES: Need<Asked> = [({ kind }) => kind === 'observations', 'readings'];
const OF_MODELS: Need<Asked> = [({ model, extend }) => model !== undefined || extend === true, 'a --model'];
const OF_LISTED_SITES: Need<Asked> = [({ extend }) => !extend, 'a search without --add'];

const RECIPE_NEEDS: Partial<Record<keyof Recipe, Need<Asked>>> = {
  ...{
    completeOnly: OF_ESTIMATES,
    shrinkage: OF_ESTIMATES,
    log: OF_ESTIMATES,
    detrend: OF_ESTIMATES,
    deseason: OF_ESTIMATES,
  },
  minCoverage: [({ kind, completeOnly }) => kind === 'observations' && !completeOnly, 'readings whose gaps are filled'],
  logOffset: [({ kind, log }) => kind === 'observations' && log === true, 'readings with --log'],
  ...{ range: OF_MODELS, variance: OF_MODELS, nugget: OF_MODELS },
  smoothness: [({ model }) => model === 'matern', '--model matern'],
  region: [
    ({ gridSpacing, extend, isField }) => gridSpacing !== undefined || extend === true || isField,
    '--add, or a grid from --grid-spacing',
  ],
  landOnly: [({ extend }) => extend === true, '--add on a network of stations'],
  candidates: [({ extend }) => extend === true, '--add on a network of stations'],
  ...{ targetPoints: OF_LISTED_SITES, targetRegion: OF_LISTED_SITES },
};

export function idleNote(option: string, purpose: string): string {
  return `The option ${flagOf(option)} has no effect, since it is for ${purpose}.`;
}

export const isIdleNote = (note: string): boolean => /^The option \S+ has no effect/.test(note);

function notesOn<Subject>(
  options: object,
  needs: Partial<Record<string, Need<Subject> | null>>,
  subjects: Subject[],
): string[] {
  return Object.entries(options).flatMap(([option, value]: [string, unknown]) => {
    const need = needs[option];
    const isGiven = value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0);
    return need && isGiven && !subjects.some(need[0]) ? idleNote(option, need[1]) : [];
  });
}

/** An option counts if any of the files takes it. */
export function idleReadOptionNotes(options: ReadOptions, files: Findings[]): string[] {
  return notesOn(options, READ_NEEDS, files);
}

export function idleRecipeNotes(recipe: Recipe, kind: Content['kind'], isField: boolean = false): string[] {
  return notesOn(recipe, RECIPE_NEEDS, [{ ...recipe, kind, isField }]);
}
