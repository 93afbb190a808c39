import { InputError } from '../common/inputError';
import { SMOOTHNESSES } from './models/kernels';
import type { DataOptions } from './options';

type Check = [name: string, isFine: (value: number) => boolean, expected: string];

const share: [Check[1], string] = [(value) => value >= 0 && value <= 1, 'from 0 to 1 (100%)'];
const positive: [Check[1], string] = [(value) => value >= 1e-50 && value <= 1e50, 'above 0'];

const step: [Check[1], string] = [(value) => Number.isInteger(value) && value >= 1, 'that is whole and at least 1'];

const CHECKS = {
  skipRows: [
    'number of rows to skip',
    (value) => Number.isInteger(value) && value >= 0,
    'that is whole and at least 0',
  ],
  thin: ['step between cells', ...step],
  thinTimes: ['step between times', ...step],
  timeAxis: ['time axis', (value) => [1, 2, 3].includes(value), 'out of 1, 2 and 3'],
  minCoverage: ['least coverage', ...share],
  shrinkage: ['shrinkage', ...share],
  logOffset: ['offset of the logarithm', Number.isFinite, 'that is finite'],
  noise: ['measurement noise', (value) => value >= 0 && value <= 1e50, 'of at least 0'],
  smoothness: ['smoothness', (value) => SMOOTHNESSES.includes(value), `out of ${SMOOTHNESSES.join(' and ')}`],
  range: ['range', ...positive],
  variance: ['variance', ...positive],
  nugget: ['nugget', ...share],
  gridSpacing: ['grid spacing', ...positive],
} satisfies Partial<Record<keyof DataOptions, Check>>;

export function checkOptions(options: DataOptions): void {
  for (const [option, [name, isFine, expected]] of Object.entries<Check>(CHECKS)) {
    const value = options[option as keyof typeof CHECKS];
    if (typeof value === 'number' && !isFine(value))
      throw new InputError(`The ${name} must be a number ${expected}, not ${value}.`);
  }
}
