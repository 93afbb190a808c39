// Reads the variables of a NetCDF file as a field, as readings at stations, or as bare arrays.
import { quoted, quotedList } from '../common/wording';
import type { Findings, RawContent } from './content';
import { DecisionNeeded } from './decision';
import { isOnGrid, readNetcdfField } from './fields/netcdfField';
import { chooseSeries, isDataVariable, readStationSeries, seriesAmong } from './formats/netcdf/stationSeries';
import { arraysAmong, axesOf, type StoredVariable } from './formats/netcdf/storedVariable';
import { interpretArray } from './interpretArray';
import type { DataOptions } from './options';

export function interpretNetcdf(
  variables: StoredVariable[],
  options: DataOptions,
  findings: Findings,
  isOneOfSeveral: boolean,
): RawContent {
  const series = seriesAmong(variables);
  const fitting = series.length > 0 ? series : griddedAmong(variables, options);
  if (fitting.length === 0 || options.layout === 'matrix')
    return interpretArray(arraysAmong(variables), options, findings);
  findings.parts = fitting.map(({ name }) => name);
  const variable =
    series.length > 0 ? chooseSeries(variables, options) : chooseGridded(fitting, options, isOneOfSeveral);
  findings.used.variable = variable.name;
  findings.isField = isOnGrid(variables, variable);
  const readings = findings.isField
    ? readNetcdfField(variables, variable, options, isOneOfSeveral)
    : readStationSeries(variables, variable, options);
  if (readings.sites) findings.used.space = readings.sites.space;
  if (options.layout !== 'sites') return readings;
  if (readings.sites) return readings.sites;
  throw new DecisionNeeded(
    'The file gives no coordinates for its stations.',
    [],
    'name their variables with --x-column and --y-column',
  );
}

/** In a file without a time axis that says so. Those with most dimensions, unless the user asks for something else. */
function griddedAmong(variables: StoredVariable[], { variable: wanted, layout }: DataOptions): StoredVariable[] {
  const data = variables.filter((each) => isDataVariable(variables, each));
  const gridded = data.filter((each) => isOnGrid(variables, each));
  const hasMatrix = data.some(
    (each) => !gridded.includes(each) && each.shape.length === 2 && each.shape[0] === each.shape[1],
  );
  if (layout !== undefined || (wanted === undefined ? hasMatrix : !gridded.some(({ name }) => name === wanted)))
    return [];
  const most = Math.min(3, Math.max(...gridded.map((each) => axesOf(each).length)));
  return gridded.filter((each) => axesOf(each).length >= most || each.name === wanted);
}

function chooseGridded(
  fitting: StoredVariable[],
  { variable: wanted }: DataOptions,
  isOneOfSeveral: boolean,
): StoredVariable {
  const names = fitting.map(({ name }) => name);
  const chosen = fitting.find(({ name }) => name === wanted);
  // Without times, which one it is makes no difference to the refusal.
  if (chosen || fitting.length === 1 || (axesOf(fitting[0]).length < 3 && !isOneOfSeveral)) return chosen ?? fitting[0];
  throw new DecisionNeeded(
    `The file holds several fields: ${quotedList(names)}.`,
    names.map((name) => ({ label: `Use ${name}`, options: { variable: name } })),
    `name one with --variable, such as ${quoted(names[0])}`,
  );
}
