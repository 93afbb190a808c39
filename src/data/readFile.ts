import { InputError } from '../common/inputError';
import { quoted } from '../common/wording';
import { type Content, type Findings, noFindings } from './content';
import { numberedLabels } from './dataset';
import { chooseVariable, loadVariable, type NumberArray, placeInArray, type Variable } from './formats/arrays';
import { interpretTable } from './interpretTable';
import { openFile } from './openFile';
import { checkOptions } from './optionChecks';
import type { ReadOptions } from './options';
import { collate } from './readings/collate';
import { constraintsFromTable } from './rules/constraintsFile';
import type { RowSpec } from './rules/specs';
import type { SiteTable } from './tables/siteTable';
import type { Table } from './tables/table';
import { mirrorOverZeros } from './zeroTriangle';

const CORNER = { rows: 7, columns: 30 };

/** Goes by a file's content, never by its name. Rejects with an InputError for what it cannot use. */
export async function readFile(
  bytes: Uint8Array,
  options: ReadOptions = {},
  findings: Findings = noFindings(),
): Promise<Content> {
  checkOptions(options);
  const opened = await openFile(bytes, options, findings);
  const content = Array.isArray(opened)
    ? readVariable(opened, options, findings)
    : readTable(opened, options, findings);
  if (content.kind === 'matrix') mirrorOverZeros(content, options);
  return content;
}

function readTable(table: Table, options: ReadOptions, findings: Findings): Content {
  findings.used.decimal = table.decimalMark === ',' ? 'comma' : 'point';
  findings.corner = table.rows
    .slice(0, CORNER.rows)
    .map(({ line, cells }) => ({ line, cells: cells.slice(0, CORNER.columns) }));
  return interpretTable(table, options, findings);
}

/** For a file that the user has declared to hold coordinates. */
export async function readSites(bytes: Uint8Array, options: ReadOptions = {}, findings?: Findings): Promise<SiteTable> {
  return (await readFile(bytes, { ...options, layout: 'sites' }, findings)) as SiteTable;
}

export async function readConstraints(bytes: Uint8Array): Promise<RowSpec[]> {
  const opened = await openFile(bytes, {}, noFindings());
  if (Array.isArray(opened))
    throw new InputError('This file holds bare numbers, but constraints need a table with a header.');
  return constraintsFromTable(opened);
}

function readVariable(variables: Variable[], options: ReadOptions, findings: Findings): Content {
  const { layout = 'matrix' } = options;
  if (layout === 'sites' || layout === 'long')
    throw new InputError('This file holds bare numbers, but sites and long readings need a table with a header.');
  findings.parts = variables.map(({ name }) => name).filter(Boolean);
  const variable = chooseVariable(variables, options);
  findings.used = { ...findings.used, layout, variable: variable.name };
  const array = loadVariable(variable, options);
  const { entries, rows, columns, labels } = array;
  findings.corner = Array.from({ length: Math.min(rows, CORNER.rows) }, (_, i) => ({
    line: i + 1,
    cells: Array.from(entries.subarray(i * columns, i * columns + Math.min(columns, CORNER.columns)), String),
  }));
  if (layout === 'wide') findings.corner[0].cells.forEach((_, column) => (findings.roles[column] = 'station'));
  const notes = variable.name ? [`Read the variable ${quoted(variable.name)}.`] : [];
  if (layout === 'wide') return readingsOfArray(array, notes, options);
  return { kind: 'matrix', entries, order: rows, labels, notes, placeOf: placeInArray };
}

function readingsOfArray(
  { entries, rows, columns, labels }: NumberArray,
  notes: string[],
  options: ReadOptions,
): Content {
  const broken = entries.findIndex((entry) => Math.abs(entry) === Infinity);
  if (broken >= 0)
    throw new InputError(`The reading in ${placeInArray(Math.floor(broken / columns), broken % columns)} is infinite.`);
  const column = (j: number): Float64Array => Float64Array.from({ length: rows }, (_, t) => entries[t * columns + j]);
  const raw = {
    labels: labels ?? numberedLabels(columns),
    hasLabels: labels !== null,
    columns: Array.from({ length: columns }, (_, j) => column(j)),
    times: numberedLabels(rows),
    timeOfRow: Int32Array.from({ length: rows }, (_, t) => t),
  };
  return collate({ ...raw, sites: null, notes, stationOfRow: null, isDateHeader: false }, options);
}
