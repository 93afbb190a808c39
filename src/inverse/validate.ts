import { InputError } from '../common/inputError';
import { counted, formatCount, notThis, quotedList } from '../common/wording';
import { gridText } from './grid';
import {
  MAX_FEATURE_ENTRIES,
  MAX_PLACES,
  MAX_PLACES_TO_PROVE,
  MAX_PRIOR_ORDER,
  MAX_SENSORS,
  MAX_UNKNOWNS,
} from './limits';
import {
  cellCount,
  type Grid,
  type GridModel,
  labelOf,
  type MatrixModel,
  placeCount,
  type Problem,
  sizeOf,
} from './problem';

export interface Fault {
  setting: 'grid' | 'fieldGrid' | 'length' | 'sigma' | 'amount' | 'places' | 'files';
  message: string;
}

type Check = [setting: Fault['setting'], isBroken: boolean, message: string];

/** Beyond these, the squares of a model's entries leave the range of doubles. */
const RANGE = [1e-30, 1e30];

export function validateProblem(problem: Problem): void {
  const fault = findFault(problem);
  if (fault) throw new InputError(fault.message);
}

/** The checks that need no arithmetic, and so can run as the user types. */
export function findFault(problem: Problem): Fault | null {
  const { model, sigma } = problem;
  const checks = [
    ...(model.kind === 'matrix' ? matrixChecks(model, problem) : gridChecks(model)),
    ...positiveChecks('sigma', 'The noise ratio σ', sigma),
    ...sensorChecks(problem),
  ];
  const broken = checks.find(([, isBroken]) => isBroken);
  return broken ? { setting: broken[0], message: broken[2] } : null;
}

function positiveChecks(setting: Fault['setting'], name: string, value: number): Check[] {
  return [
    [setting, !(value > 0), `${name} must be a number above 0${notThis(value)}.`],
    [setting, value < RANGE[0] || value > RANGE[1], `${name} must lie between ${RANGE.join(' and ')}, not ${value}.`],
  ];
}

function shapeChecks(setting: Fault['setting'], name: string, grid: Grid, limit: number): Check[] {
  const isShape = grid.length >= 1 && grid.length <= 3 && grid.every((cells) => Number.isInteger(cells) && cells >= 1);
  const count = cellCount(grid);
  return [
    [setting, !isShape, `${name} needs a whole number of cells, at least 1, along each of one to three sides.`],
    [
      setting,
      count > limit,
      `${name} of ${gridText(grid)} has ${formatCount(count)} cells, more than the limit of ${formatCount(limit)}.`,
    ],
  ];
}

function gridChecks({ kind, length, grid, fieldGrid }: GridModel): Check[] {
  return [
    ...shapeChecks('grid', 'The grid', grid, MAX_PLACES),
    ...shapeChecks('fieldGrid', "The field's grid", fieldGrid, MAX_UNKNOWNS),
    [
      'fieldGrid',
      fieldGrid.length < grid.length,
      `The field's grid of ${gridText(fieldGrid)} has fewer dimensions than the sensors' grid of ${gridText(grid)}.`,
    ],
    ...positiveChecks('length', kind === 'gravity' ? 'The depth' : 'The width of the blur', length),
  ];
}

function matrixChecks({ forward, coordinates, noise, prior, fieldGrid }: MatrixModel, { criterion }: Problem): Check[] {
  const { rows, columns } = forward;
  const order = prior ? Math.round(Math.sqrt(prior.length)) : columns;
  const forRows = (what: string, count: number = rows): Check => [
    'files',
    count !== rows,
    `The forward matrix has ${counted(rows, 'row')}, one for each place, but there are ${what} for ${counted(count, 'place')}${count === columns ? '; the matrix may need transposing' : ''}.`,
  ];
  const againstColumns = `The forward matrix has ${counted(columns, 'column')}, one for each unknown, but`;
  return [
    [
      'files',
      rows > MAX_PLACES,
      `The forward matrix has ${formatCount(rows)} rows, more than the limit of ${formatCount(MAX_PLACES)} places.`,
    ],
    forRows('coordinates', coordinates?.[0].length),
    forRows('noise levels', noise?.length),
    ['files', order !== columns, `${againstColumns} the prior is ${gridText([order, order])}.`],
    [
      'files',
      prior !== null && order > MAX_PRIOR_ORDER,
      `The prior has ${formatCount(order)} unknowns, more than the limit of ${formatCount(MAX_PRIOR_ORDER)}.`,
    ],
    [
      'files',
      prior !== null && criterion === 'A' && rows * columns > MAX_FEATURE_ENTRIES,
      `With a prior, the A criterion takes a forward matrix of at most ${formatCount(MAX_FEATURE_ENTRIES)} entries, not ${gridText([rows, columns])}.`,
    ],
    ...shapeChecks('fieldGrid', "The field's grid", fieldGrid ?? [columns], MAX_UNKNOWNS),
    [
      'fieldGrid',
      fieldGrid !== null && cellCount(fieldGrid) !== columns,
      `${againstColumns} the field's grid has ${counted(cellCount(fieldGrid ?? []), 'cell')}.`,
    ],
  ];
}

function sensorChecks(problem: Problem): Check[] {
  const { model, amount } = problem;
  const [n, size] = [placeCount(model), sizeOf(problem)];
  const [required, forbidden] = [new Set(problem.required), new Set(problem.forbidden)];
  const both = [...required].filter((place) => forbidden.has(place)).map((place) => labelOf(model, place));
  const stray = [...required, ...forbidden].find((place) => !(Number.isInteger(place) && place >= 0 && place < n));
  const amountChecks: Check[] =
    'share' in amount
      ? [
          [
            'amount',
            !(amount.share > 0 && amount.share <= 1),
            'The share of sensors must be above 0 and at most 1 (100%).',
          ],
          [
            'amount',
            size < 1,
            `That share of ${counted(n, 'place')} leaves no sensor, so raise it or use more places.`,
          ],
        ]
      : [
          [
            'amount',
            !(Number.isInteger(size) && size >= 1 && size <= n),
            `The number of sensors must be a whole number from 1 to ${formatCount(n)}${notThis(size)}.`,
          ],
        ];
  return [
    ...amountChecks,
    [
      'amount',
      size > MAX_SENSORS,
      `${formatCount(size)} sensors are more than the limit of ${formatCount(MAX_SENSORS)}.`,
    ],
    [
      'places',
      stray !== undefined,
      `Places go by their number, from 1 to ${formatCount(n)}${notThis(1 + (stray ?? 0))}.`,
    ],
    ['places', both.length > 0, `A place cannot be both required and forbidden: ${quotedList(both)}.`],
    [
      'places',
      required.size > size,
      `${formatCount(required.size)} places are required, which is more than the ${counted(size, 'sensor')}.`,
    ],
    [
      'places',
      n - forbidden.size < size,
      `Forbidding ${formatCount(forbidden.size)} of the ${formatCount(n)} places leaves fewer than the ${counted(size, 'sensor')}.`,
    ],
  ];
}

export function whyUnprovable({ criterion, model }: Problem): string | null {
  if (criterion !== 'D') return 'Only the D criterion can be proved.';
  const count = placeCount(model);
  return count > MAX_PLACES_TO_PROVE
    ? `A proof takes at most ${MAX_PLACES_TO_PROVE} places, not ${formatCount(count)}.`
    : null;
}
