// Readings at stations, in the layouts that the CF conventions have for them.
import { InputError } from '../../../common/inputError';
import { indexIn } from '../../../common/labels';
import { counted, quoted, quotedList } from '../../../common/wording';
import { DecisionNeeded } from '../../decision';
import { checkTableSize } from '../../limits';
import type { ReadOptions } from '../../options';
import type { RawReadings, Run } from '../../tables/rawReadings';
import { cfClock, isTimeUnit } from './cfTimes';
import { blankFlagged } from './flagVariables';
import { stationsOf } from './stationVariables';
import { axesOf, cellsOf, type StoredVariable, textAttribute, valuesOf } from './storedVariable';

/** How the values of a variable belong to stations. */
interface Arrangement {
  /** The dimension of the stations. Null in the file of one station. */
  dimension: string | null;
  count: number;
  /** Of the value at an index. */
  stationOf: (index: number) => number;
}

const lengthOf = ({ dimensions, shape }: StoredVariable, dimension: string): number =>
  shape[dimensions.indexOf(dimension)];

export function isTime(variable: StoredVariable): boolean {
  const isNamed =
    /(^|\/)(time|date)$/i.test(variable.name) ||
    textAttribute(variable, 'axis') === 'T' ||
    (variable.name === 't' && variable.dimensions[0] === 't');
  return variable.shape.length > 0 && (isTimeUnit(textAttribute(variable, 'units')) || isNamed);
}

function timesAmong(variables: StoredVariable[]): StoredVariable[] {
  const bounds = variables.flatMap((each) => [textAttribute(each, 'bounds'), textAttribute(each, 'climatology')]);
  const merit = (time: StoredVariable): number =>
    Number(time.dimensions[0] === time.name) +
    Number(/^time$/i.test(time.name) || textAttribute(time, 'standard_name') === 'time');
  return variables
    .filter((each) => isTime(each) && !bounds.includes(each.name) && axesOf(each).length > 0)
    .sort((a, b) => merit(b) - merit(a));
}

const runsAlong = (variable: StoredVariable, time: StoredVariable): boolean =>
  axesOf(time).every((axis) => variable.dimensions.includes(axis));

/** Flags, bounds and coordinates count only if they are asked for. */
export function isDataVariable(variables: StoredVariable[], variable: StoredVariable): boolean {
  const isDescribed = ['bounds', 'climatology', 'coordinates', 'ancillary_variables'].some((name) =>
    variables.some((each) => textAttribute(each, name).split(/\s+/).includes(variable.name)),
  );
  return (
    variable.type !== 'text' &&
    !isTime(variable) &&
    !isDescribed &&
    !/_(bnds|bounds)$/.test(variable.name) &&
    !['flag_values', 'flag_masks', 'instance_dimension'].some((name) => variable.attributes.has(name))
  );
}

export function timeOf(variables: StoredVariable[], variable: StoredVariable): StoredVariable | undefined {
  return timesAmong(variables).find((each) => runsAlong(variable, each));
}

/** The variables that could hold readings. */
export function seriesAmong(variables: StoredVariable[]): StoredVariable[] {
  const [time] = timesAmong(variables) as [StoredVariable?];
  const found = time ? variables.filter((each) => runsAlong(each, time) && isDataVariable(variables, each)) : [];
  const most = Math.max(...found.map((each) => Math.min(2, axesOf(each).length)));
  return found.filter((each) => axesOf(each).length >= most);
}

export function chooseSeries(variables: StoredVariable[], { variable: wanted }: ReadOptions): StoredVariable {
  const series = seriesAmong(variables);
  const names = quotedList(series.map(({ name }) => name));
  const chosen =
    wanted === undefined ? (series.length === 1 ? series[0] : null) : variables.find(({ name }) => name === wanted);
  if (chosen && chosen.type !== 'text' && timeOf(variables, chosen)) return chosen;
  throw new DecisionNeeded(
    wanted === undefined
      ? `The file holds several series: ${names}.`
      : `The file has no series ${quoted(wanted)}, only ${names}.`,
    series.map(({ name }) => ({ label: `Use ${name}`, options: { variable: name } })),
    'name one with --variable',
  );
}

export function readStationSeries(
  variables: StoredVariable[],
  variable: StoredVariable,
  options: ReadOptions,
): RawReadings {
  const time = timeOf(variables, variable) as StoredVariable;
  const { dimension, count, stationOf } = arrangementOf(variables, variable, time);
  const along = (each: StoredVariable): boolean => String(axesOf(each)) === (dimension ?? '') && !isTime(each);
  const { kept, ...stations } = stationsOf(variables.filter(along), dimension, count, options);
  checkTableSize(
    Math.max(...variable.shape),
    variable.shape.reduce((product, length) => product * length) / Math.max(1, ...variable.shape),
  );

  const { times, days, indices } = timesOf(time);
  const timeIndexOf = indexAlong(variable, time);
  const values = valuesOf(variable);
  const tally = blankFlagged(values, variable, variables, options);
  const run: Run & { station: Int32Array } = {
    values,
    station: new Int32Array(values.length),
    time: new Int32Array(values.length),
  };
  for (let i = 0; i < values.length; i++) {
    const [station, when] = [kept[stationOf(i)] ?? -1, indices[timeIndexOf(i)]];
    if (station < 0 || when < 0) values[i] = NaN;
    else [run.station[i], run.time[i]] = [station, when];
  }

  const unit = textAttribute(variable, 'units');
  const notes = [
    ...stations.notes,
    `Read the variable ${quoted(variable.name)}, at ${counted(stations.labels.length, 'station')} and ${counted(times.length, 'time')}.`,
  ];
  return {
    ...{ ...stations, kind: 'raw', runs: [run], times, days, isWide: false, hasTimes: true, isDateHeader: false },
    ...{ rowCount: indices.length, unit: unit === '' || unit === '1' ? undefined : unit, tally, notes },
    quantity: new Map([
      ['', variable.name],
      ['units', unit],
    ]),
  };
}

function arrangementOf(variables: StoredVariable[], variable: StoredVariable, time: StoredVariable): Arrangement {
  const axes = axesOf(variable);
  if (axes.length > 2) {
    throw new InputError(
      `The variable ${quoted(variable.name)} runs along ${quotedList(axes)}, but readings at stations have a time and a station only. Pick one level, as with xarray's sel.`,
    );
  }
  if (axes.length === 2) {
    // If each station has times of its own, its dimension is the one that has labels or coordinates.
    const isDescribed = (axis: string): boolean =>
      variables.some((each) => String(axesOf(each)) === axis && each.name !== axis);
    const free = axes.filter((axis) => !axesOf(time).includes(axis));
    const dimension = free.at(0) ?? axes.find(isDescribed) ?? axes[0];
    const count = lengthOf(variable, dimension);
    return { dimension, count, stationOf: indexAlong(variable, { dimensions: [dimension], shape: [count] }) };
  }

  // Ragged arrays have all readings in one run, with a count for each station or a station for each reading.
  const sizes = variables.find((each) => textAttribute(each, 'sample_dimension') === axes[0]);
  if (sizes) {
    const stations = new Int32Array(lengthOf(variable, axes[0])).fill(-1);
    sizes.numbers().reduce((start, size, station) => (stations.fill(station, start, start + size), start + size), 0);
    return { dimension: axesOf(sizes).at(0) ?? null, count: sizes.shape[0], stationOf: (index) => stations[index] };
  }
  const index = variables.find((each) => each.attributes.has('instance_dimension') && String(axesOf(each)) === axes[0]);
  const dimension = index ? textAttribute(index, 'instance_dimension') : null;
  const described = variables.find((each) => dimension !== null && each.dimensions.includes(dimension));
  if (index && described && dimension) {
    const stations = index.numbers();
    return { dimension, count: lengthOf(described, dimension), stationOf: (at) => stations[at] };
  }
  const label = variables.find(
    (each) => String(axesOf(each)) === axes[0] && (each.type === 'text' || each === index) && each !== time,
  );
  if (label && new Set(cellsOf(label)).size > 1 && /station|site|id/i.test(label.name))
    throw new InputError(
      `The file lists its readings one by one, with the station in ${quoted(label.name)}, so download it as CSV.`,
    );
  return { dimension: null, count: 1, stationOf: () => 0 };
}

/** From an index into `whole` to that into a variable along some of its dimensions. */
function indexAlong(
  whole: StoredVariable,
  part: Pick<StoredVariable, 'dimensions' | 'shape'>,
): (index: number) => number {
  const strideOf = ({ shape }: typeof part, axis: number): number =>
    shape.slice(axis + 1).reduce((product, length) => product * length, 1);
  const steps = part.dimensions.flatMap((name, axis) =>
    part.shape[axis] > 1
      ? { from: strideOf(whole, whole.dimensions.indexOf(name)), length: part.shape[axis], to: strideOf(part, axis) }
      : [],
  );
  return (index) => steps.reduce((sum, { from, length, to }) => sum + (Math.floor(index / from) % length) * to, 0);
}

/** `indices` has an index into `times` for each value of the variable, or −1 for a gap. */
export function timesOf(time: StoredVariable): Pick<RawReadings, 'times' | 'days'> & { indices: Int32Array } {
  const units = textAttribute(time, 'units');
  const texts = new Map<string, number>();
  if (time.type === 'text' || !isTimeUnit(units)) {
    const indices = Int32Array.from(cellsOf(time), (text) => (text === '' ? -1 : indexIn(texts, text)));
    return { times: [...texts.keys()], indices };
  }
  const clock = cfClock(units, textAttribute(time, 'calendar'));
  const [days, known]: [number[], Map<number, number>] = [[], new Map<number, number>()];
  const indices = Int32Array.from(valuesOf(time), (value) => {
    if (!known.has(value)) {
      const when = clock(value);
      const index = when ? indexIn(texts, when.text) : -1;
      if (when) days[index] = when.days;
      known.set(value, index);
    }
    return known.get(value) ?? -1;
  });
  return { times: [...texts.keys()], days, indices };
}
