// Whether the columns of a wide table make sense as stations.
import { quoted, quotedList } from '../../common/wording';
import { type DataChoice, DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { namesCalendarPart } from './calendarParts';
import { type Header, isLatitude, isLongitude, ROLES } from './headers';
import type { TimeColumns } from './timeColumns';
import { findTimeHeaders } from './timeHeaders';

interface Columns {
  time: TimeColumns | null;
  stations: number[];
}

interface Doubt {
  columns: number[];
  /** Completes "The columns … ". */
  reason: string;
  choice: DataChoice;
  advice: string;
}

/** With fewer columns than these, H1, H2 and so on are more likely wells than hours. */
const LEAST_TIMES = { hour: 24, day: 28, month: 6, date: 2, step: Infinity };
const PROBED_ROWS = 5000;
const IDENTIFIER = /(id|code|codigo|no|nr|number|num|provincia|municipio|state|county|station|site|stn)$/;
const PLACE = /^(elev(ation)?|alt(itude)?|easting|northing)(m|ft)?$/;
const QUANTITY =
  /^(pm(1|10|25)|no2|nox|so2|o3|temp|temperature|humidity|pressure|precip(itation)?|prcp|tmax|tmin|wind(speed)?)$/;

/** Asks if they do not, unless the user has accepted the labels. Gives notes. */
export function checkStationNames(header: Header, columns: Columns, options: ReadOptions): string[] {
  const named = (indices: number[]): string => quotedList(indices.map((column) => header.nameOf(column)));
  const doubt = (header.isMadeUp ? null : findDoubt(header, columns, options)) ?? findLabelColumn(header, columns);
  if (doubt) {
    const fact = `${doubt.columns.length > 1 ? 'The columns' : 'The column'} ${named(doubt.columns)} ${doubt.reason}`;
    if (options.acceptLabels) return [`${fact}, and count as stations all the same.`];
    throw new DecisionNeeded(
      `${fact}, which is unlikely for stations.`,
      [doubt.choice, { label: 'They are stations', options: { acceptLabels: true }, wasAssumed: true }],
      `${doubt.advice}, or pass --accept-labels if they are stations`,
    );
  }
  const quantities = columns.stations.filter((column) => QUANTITY.test(header.keys[column]));
  if (quantities.length < 2) return [];
  return [`The columns ${named(quantities)} count as stations, but are named like what one station measures.`];
}

/** In long readings, each time comes once for each value of the stations' column. */
function findLabelColumn(header: Header, { time, stations }: Columns): Doubt | null {
  const rows = header.body.slice(0, PROBED_ROWS);
  const times = time ? rows.map((row) => time.columns.map((column) => row.cell(column)).join()) : [];
  const timeCount = new Set(times).size;
  if (timeCount < 4 || 1.5 * timeCount > rows.length) return null;
  const column = stations.slice(0, 10).find((each) => {
    const cells = rows.map((row) => row.cell(each));
    const count = new Set(cells).size;
    return (
      count > 1 &&
      count * timeCount <= 2 * rows.length &&
      new Set(cells.map((cell, k) => `${cell} ${times[k]}`)).size === rows.length
    );
  });
  if (column === undefined) return null;
  const stationColumn = header.nameOf(column);
  return {
    ...{ columns: [column], reason: 'tells the rows of each time apart, as a label does' },
    choice: { label: 'It names the station of each row', options: { layout: 'long', stationColumn } },
    advice: `pass --layout long --station-column ${quoted(stationColumn)} if it names the station of each row`,
  };
}

function findDoubt(header: Header, { time, stations }: Columns, options: ReadOptions): Doubt | null {
  const { keys } = header;
  const are = (columns: number[], rest: string): string => `${columns.length > 1 ? 'are' : 'is'} ${rest}`;
  const across = findTimeHeaders(header);
  if (across?.unit && across.columns.filter((column) => stations.includes(column)).length >= LEAST_TIMES[across.unit]) {
    return {
      ...{ columns: across.columns, reason: `are named like ${across.unit}s` },
      choice: { label: 'They are times', options: { layout: 'across' } },
      advice: 'pass --layout across if they are times',
    };
  }

  const [x, y] = [/^(x|east)/, /^(y|north)/].map((axis) => stations.filter((column) => axis.test(keys[column])));
  const degrees = stations.filter((column) => isLongitude(keys[column]) || isLatitude(keys[column]));
  const isCounted = !time || !ROLES.time.test(keys[time.columns[0]]);
  const hasDates = time !== null && !header.holds(time.columns[0], (cell) => /^[\d.]{1,6}$/.test(cell));
  const isPair = isCounted && !hasDates && x.length === 1 && y.length === 1 && stations.length <= 4;
  if ((isPair && !keys.includes('south') && !keys.includes('west')) || (degrees.length > 1 && !hasDates && isCounted)) {
    const pair = degrees.length > 1 ? degrees.toSorted((a) => (isLongitude(keys[a]) ? -1 : 1)) : [...x, ...y];
    const [xColumn, yColumn] = pair.map((column) => header.nameOf(column));
    return {
      ...{ columns: pair, reason: 'are named like coordinates' },
      choice: { label: 'They are the coordinates of sites', options: { layout: 'sites', xColumn, yColumn } },
      advice: `pass --layout sites --x-column ${quoted(xColumn)} --y-column ${quoted(yColumn)} if each row is a site`,
    };
  }

  const ignoring = (columns: number[], reason: string): Doubt | null => {
    const ignoreColumn = [...(options.ignoreColumn ?? []), ...columns.map((column) => header.nameOf(column))];
    const choice = { label: 'Leave them out', options: { ignoreColumn } };
    return columns.length > 0
      ? { columns, reason: are(columns, reason), choice, advice: 'leave such a column out with --ignore-column' }
      : null;
  };
  const isPlace = (column: number): boolean =>
    PLACE.test(keys[column]) || (degrees.includes(column) && (degrees.length > 1 || keys[column].length > 4));
  const isIdentifier = (column: number): boolean => {
    const cells = new Set(header.sampleOf(column));
    const [cell = ''] = cells;
    if (cells.size > 1 || header.body.length < 3 || !/^\d+$/.test(cell)) return false;
    return IDENTIFIER.test(keys[column]) || column < (time?.columns[0] ?? 0) || /^(0\d|[1-9]\d{4})(?<!9{5})/.test(cell);
  };
  return (
    ignoring(stations.filter(isPlace), 'named like coordinates') ??
    ignoring(
      stations.filter(
        (column) => namesCalendarPart(keys[column]) && header.holds(column, (cell) => /^\d+$/.test(cell)),
      ),
      'named like parts of a date',
    ) ??
    ignoring(stations.filter(isIdentifier), 'constant, like an identifier')
  );
}
