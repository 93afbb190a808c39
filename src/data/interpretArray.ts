// Reads an array of bare numbers as a matrix or as readings.
import { InputError } from '../common/inputError';
import { quoted } from '../common/wording';
import { CORNER, type Findings, type RawContent } from './content';
import { numberedLabels } from './dataset';
import { isCube, readArrayField } from './fields/arrayField';
import {
  chooseVariable,
  loadVariable,
  namedVariable,
  type NumberArray,
  placeInArray,
  type Variable,
  whichVariable,
} from './formats/arrays';
import type { DataOptions } from './options';
import type { RawReadings } from './tables/rawReadings';
import { noTally } from './tables/valueReader';

export function interpretArray(variables: Variable[], options: DataOptions, findings: Findings): RawContent {
  const { layout = 'matrix' } = options;
  if (layout === 'sites' || layout === 'long')
    throw new InputError('This file holds bare numbers, but sites and long readings need a table with a header.');
  findings.parts = variables.map(({ name }) => name).filter(Boolean);
  const cubes = options.layout === undefined ? variables.filter(isCube) : [];
  const hasMatrix = variables.some(({ shape }) => shape.length === 2 && shape[0] === shape[1] && shape[0] > 1);
  const named = namedVariable(variables, options.variable);
  if (!named && !hasMatrix && cubes.length > 1) throw whichVariable(cubes, 'fields');
  const variable = named ?? (hasMatrix ? undefined : cubes.at(0)) ?? chooseVariable(variables, options);
  if (cubes.includes(variable)) {
    Object.assign(findings, { isField: true, used: { ...findings.used, variable: variable.name } });
    return readArrayField(variable, variables, options);
  }
  findings.used = { ...findings.used, layout, variable: variable.name };
  const array = loadVariable(variable, options);
  const { entries, rows, columns, labels } = array;
  findings.corner = Array.from({ length: Math.min(rows, CORNER.rows) }, (_, i) => ({
    line: i + 1,
    cells: Array.from(entries.subarray(i * columns, i * columns + Math.min(columns, CORNER.columns)), String),
  }));
  const notes = [...(variable.name ? [`Read the variable ${quoted(variable.name)}.`] : []), ...(array.notes ?? [])];
  if (layout === 'matrix') return { kind: 'matrix', entries, order: rows, labels, notes, placeOf: placeInArray };
  findings.corner[0].cells.forEach((_, column) => (findings.roles[column] = layout === 'wide' ? 'station' : 'value'));
  return { ...readingsOf(array, layout === 'across'), notes };
}

function readingsOf({ entries, rows, columns, labels }: NumberArray, isAcross: boolean): Omit<RawReadings, 'notes'> {
  const broken = entries.findIndex((entry) => Math.abs(entry) === Infinity);
  if (broken >= 0)
    throw new InputError(`The reading in ${placeInArray(Math.floor(broken / columns), broken % columns)} is infinite.`);
  const [stations, times] = isAcross ? [rows, columns] : [columns, rows];
  const time = new Int32Array(times).map((_, t) => t);
  const seriesOf = (j: number): Float64Array =>
    isAcross
      ? entries.subarray(j * times, (j + 1) * times)
      : new Float64Array(times).map((_, t) => entries[t * stations + j]);
  const own = labels?.length === stations ? labels : null;
  return {
    ...{ kind: 'raw', labels: own ?? numberedLabels(stations), hasLabels: own !== null, sites: null },
    runs: Array.from({ length: stations }, (_, station) => ({ values: seriesOf(station), station, time })),
    ...{
      times: numberedLabels(times),
      isWide: true,
      hasTimes: false,
      isDateHeader: false,
      rowCount: rows,
      tally: noTally(),
    },
  };
}
