// A NetCDF variable over time and two horizontal axes, in any order.
import { InputError } from '../../common/inputError';
import { counted, quoted, quotedList } from '../../common/wording';
import { numberedLabels } from '../dataset';
import { DecisionNeeded } from '../decision';
import { blankFlagged } from '../formats/netcdf/flagVariables';
import { isTime, timeOf, timesOf } from '../formats/netcdf/stationSeries';
import { axesOf, cellsOf, type StoredVariable, textAttribute, valuesOf } from '../formats/netcdf/storedVariable';
import { lengthsOf, type Ranges, stridesOf } from '../formats/slab';
import { checkTableSize } from '../limits';
import type { DataOptions } from '../options';
import type { RawReadings } from '../tables/rawReadings';
import { joinTallies, noTally } from '../tables/valueReader';
import { andWhere, type Condition, conditionsOf } from '../tables/where';
import { type Cube, readCube } from './cube';
import { coordinateOf, curvedCoordinates, horizontalAxes, isMappedInDegrees, kindOfAxis } from './netcdfAxes';

const MAX_CHOICES = 40;

/** Whether it lies on a grid, with times or without. */
export function isOnGrid(variables: StoredVariable[], variable: StoredVariable): boolean {
  const [axes, { x, y }] = [axesOf(variable), horizontalAxes(variables, variable)];
  if (variable.type === 'text' || axes.some((axis) => kindOfAxis(variables, axis) === 'station')) return false;
  if (axes.length > 2 || x === undefined || y === undefined) return axes.length > 2;
  // A grid of one cell is a station, and a covariance may well call its two dimensions x and y.
  return (
    axes.some((axis) => axis === x || axis === y) &&
    (kindOfAxis(variables, x) === 'longitude' || new Set(variable.shape).size > 1)
  );
}

/** Of a file that holds one time of a field. */
function singleTimeOf(variables: StoredVariable[], { dimensions }: StoredVariable): StoredVariable | undefined {
  return variables.find(
    (each) => isTime(each) && String(each.shape) === '1' && dimensions.includes(each.dimensions[0]),
  );
}

export function readNetcdfField(
  variables: StoredVariable[],
  variable: StoredVariable,
  options: DataOptions,
  isOneOfSeveral: boolean,
): RawReadings {
  const { name, dimensions, shape } = variable;
  const notes: string[] = [];
  const clock = timeOf(variables, variable) ?? (isOneOfSeveral ? singleTimeOf(variables, variable) : undefined);
  if (isOneOfSeveral && !clock)
    throw new InputError('No variable gives the times of the field, so it cannot be joined with other files.');
  const { time, y, x } = axesFor(variables, variable, clock, notes);
  const isGlobe =
    kindOfAxis(variables, dimensions[x]) === 'longitude' && kindOfAxis(variables, dimensions[y]) === 'latitude';
  const [ofX, ofY] = [x, y].map((axis) => coordinateOf(variables, dimensions[axis]));
  const isInDegrees = ofX !== undefined && ofY !== undefined && (isGlobe || isMappedInDegrees(variables, variable));
  const curved =
    isInDegrees || options.space === 'plane'
      ? null
      : curvedCoordinates(variables, [dimensions[y], dimensions[x]], dimensions[time]);
  const space = options.space ?? (isInDegrees || curved ? 'geographic' : 'plane');
  if (curved)
    notes.push(
      `The cells have their places from ${quotedList(curved.map((each) => each.name))}; --space plane takes the grid's own axes.`,
    );
  else if (!ofX || !ofY) notes.push('An axis has no coordinates, so its cells go by their indices, from 0.');
  else if (!isInDegrees && !options.space)
    notes.push('The axes do not say that they are longitude and latitude, so they are taken as a plane.');
  const [lonAt, latAt] = curved?.map((each) => valueByCell(each, [dimensions[y], dimensions[x]])) ?? [];
  const centresOf = (own: StoredVariable | undefined, axis: number): number[] => {
    checkTableSize(shape[axis], 1);
    return own && own.type !== 'text'
      ? cellsOf(own).map((cell) => (cell === '' ? NaN : Number(cell)))
      : Array.from({ length: shape[axis] }, (_, k) => k);
  };

  const conditions = new Set(conditionsOf(options));
  const others = new Map(
    shape.flatMap((_, axis): [number, number][] =>
      [time, y, x].includes(axis) ? [] : [[axis, levelOf(variables, variable, axis, conditions, options, notes)]],
    ),
  );
  const isWanted = maskOf(variables, [dimensions[y], dimensions[x]], [...conditions], notes);
  const tallies = [noTally()];
  const read = (ranges: Ranges): Float64Array => {
    const partOf = (each: StoredVariable): StoredVariable => ({ ...each, numbers: () => each.slab(ranges) });
    const values = valuesOf(partOf(variable));
    tallies.push(blankFlagged(values, variable, variables.map(partOf), options));
    return values;
  };
  const cube: Cube = {
    shape,
    axes: { time, y, x },
    others,
    space,
    x: centresOf(ofX, x),
    y: centresOf(ofY, y),
    read,
    isWanted,
    ...(curved && { placeAt: (row, column) => [lonAt(row, column), latAt(row, column)] }),
  };
  const { kept, runs, ...field } = readCube(cube, options);

  const { times, days, indices } = clock
    ? timesOf(clock)
    : { times: numberedLabels(shape[time]), days: undefined, indices: null };
  // All cells share one list of times.
  runs[0].time.forEach((t, at) => (runs[0].time[at] = indices?.[kept[t]] ?? kept[t]));
  if (runs[0].time.includes(-1))
    throw new InputError(`The time in place ${kept[runs[0].time.indexOf(-1)] + 1} of the time axis is missing.`);
  const unit = textAttribute(variable, 'units');
  return {
    ...{
      ...field,
      kind: 'raw',
      hasLabels: true,
      runs,
      times,
      days,
      isWide: false,
      hasTimes: clock !== undefined,
      isDateHeader: false,
    },
    ...{ rowCount: kept.length, unit: unit === '' || unit === '1' ? undefined : unit, tally: joinTallies(tallies) },
    notes: [
      `Read the variable ${quoted(name)}, at ${counted(field.labels.length, 'cell')} and ${counted(kept.length, 'time')}.`,
      ...notes,
      ...field.notes,
    ],
    quantity: new Map([
      ['', name],
      ['units', unit],
    ]),
  };
}

function axesFor(
  variables: StoredVariable[],
  variable: StoredVariable,
  clock: StoredVariable | undefined,
  notes: string[],
): Cube['axes'] {
  const { name, dimensions, shape } = variable;
  const known = horizontalAxes(variables, variable);
  // Dimensions without a name of their own may have the same length, and so are told apart by their places.
  const placeOf = (axis: string | undefined): number | undefined =>
    axis === undefined ? undefined : dimensions.indexOf(axis);
  const taken = [placeOf(clock && (axesOf(clock).at(0) ?? clock.dimensions[0])), placeOf(known.y), placeOf(known.x)];
  const open = [...shape.keys()].filter(
    (axis) => shape[axis] > 1 && !taken.includes(axis) && kindOfAxis(variables, dimensions[axis]) !== 'level',
  );
  const [x, y, time] = taken.toReversed().map((axis, k) => axis ?? (k < 2 ? open.pop() : open.shift()));
  const subject = `The variable ${quoted(name)} runs along ${quotedList(axesOf(variable))}`;
  if (x === undefined || y === undefined)
    throw new InputError(`${subject}, but a field needs two horizontal axes, and readings a time and a station only.`);
  if (time === undefined)
    throw new InputError(`${subject}, with no time axis, and a covariance needs the field at several times.`);
  if (!clock) notes.push(`No dimension says that it is the time, so ${quoted(dimensions[time])} was taken for it.`);
  if (!known.x || !known.y) notes.push(`Took ${quoted(dimensions[y])} for y and ${quoted(dimensions[x])} for x.`);
  return { time, y, x };
}

function isSameValue(cell: string, value: string): boolean {
  return cell === value || (cell !== '' && value !== '' && Math.fround(Number(cell)) === Math.fround(Number(value)));
}

/** The index along a further dimension. It takes its condition out of `conditions`. */
function levelOf(
  variables: StoredVariable[],
  { name: own, dimensions, shape }: StoredVariable,
  axis: number,
  conditions: Set<Condition>,
  options: DataOptions,
  notes: string[],
): number {
  const name = dimensions[axis];
  const asked = [...conditions].filter((condition) => condition.name.toLowerCase() === name.toLowerCase());
  if (shape[axis] === 1 && asked.length === 0) return 0;
  const coordinate = variables.find((each) => each.name === name);
  checkTableSize(shape[axis], 1);
  const levels = coordinate ? cellsOf(coordinate) : numberedLabels(shape[axis]);
  const index = asked.length === 1 ? levels.findIndex((level) => isSameValue(level, asked[0].value)) : -1;
  if (index >= 0) {
    conditions.delete(asked[0]);
    notes.push(`Kept the values where ${quoted(`${name}=${levels[index]}`)}.`);
    return index;
  }
  const earlier = conditionsOf(options)
    .filter((each) => each.name.toLowerCase() !== name.toLowerCase())
    .map((each) => `${each.name}=${each.value}`);
  throw new DecisionNeeded(
    `The variable ${quoted(own)} has ${counted(shape[axis], 'level')} along ${quoted(name)}, and one is needed: ${quotedList(levels)}.`,
    levels
      .slice(0, MAX_CHOICES)
      .map((level) => ({ label: `Use ${name} ${level}`, options: andWhere({ where: earlier }, name, level) })),
    `choose it, as with --where ${quoted(`${name}=${levels[0]}`)}`,
  );
}

/** From conditions on variables that have a value for each cell. Those on one variable are alternatives. */
function maskOf(
  variables: StoredVariable[],
  plane: [y: string, x: string],
  conditions: Condition[],
  notes: string[],
): Cube['isWanted'] {
  const maps = variables.filter((each) => String(axesOf(each).toSorted()) === String(plane.toSorted()));
  const unused = maps.find(({ name }) => /mask|^lsm$/i.test(name));
  if (conditions.length === 0 && unused)
    notes.push(
      `The variable ${quoted(unused.name)} is not used; a condition such as ${quoted(`${unused.name}=1`)} keeps only those cells.`,
    );
  const tests = [...new Set(conditions.map(({ name }) => name))].map((name) => {
    const map = maps.find((each) => each.name === name);
    if (!map)
      throw new InputError(
        `The field has no level or mask ${quoted(name)}${maps.length > 0 ? `, only ${quotedList(maps.map((each) => each.name))}` : ''}.`,
      );
    const wanted = conditions.filter((each) => each.name === name).map(({ value }) => Math.fround(Number(value)));
    const valueAt = valueByCell(map, plane);
    notes.push(`Kept the cells where ${quoted(name)} is ${wanted.join(' or ')}.`);
    return (row: number, column: number) => wanted.includes(Math.fround(valueAt(row, column)));
  });
  return tests.length > 0 ? (row, column) => tests.every((test) => test(row, column)) : undefined;
}

/** Of a variable with a value for each cell, at the start of any other dimension. */
function valueByCell(variable: StoredVariable, plane: [y: string, x: string]): (row: number, column: number) => number {
  const ranges: Ranges = variable.shape.map((length, axis) => [
    0,
    plane.includes(variable.dimensions[axis]) ? length : 1,
    1,
  ]);
  const lengths = lengthsOf(ranges);
  checkTableSize(
    1,
    lengths.reduce((a, b) => a * b),
  );
  const values = valuesOf({ ...variable, numbers: () => variable.slab(ranges) });
  const [down, across] = plane.map((name) => stridesOf(lengths)[variable.dimensions.indexOf(name)]);
  return (row, column) => values[row * down + column * across];
}
