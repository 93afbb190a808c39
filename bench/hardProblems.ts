// Problems whose proofs take the baseline some seconds.
import { readFileSync, writeFileSync } from 'node:fs';
import { type Random, randomInteger, seededRandom } from '../src/common/random';
import { FAMILIES } from '../src/testing/families';
import { referencePath } from '../src/testing/reference';
import { temporaryFile } from './temporaryFile';

export interface HardProblem {
  name: string;
  /** What follows `vantage solve`. */
  args: string[];
}

function problem(name: string, input: string[], size: number, tolerance: number = 1e-6): HardProblem {
  return {
    name: `${name}, s = ${size}${tolerance > 1e-6 ? `, to ${tolerance}` : ''}`,
    args: [...input, '--size', String(size), '--tolerance', String(tolerance)],
  };
}

export function referenceProblems(): HardProblem[] {
  const { cases } = JSON.parse(readFileSync(referencePath('expected/hard.json'), 'utf8')) as {
    cases: { file: string; flags: string[]; size: number; tolerance: number }[];
  };
  return cases.map(({ file, flags, size, tolerance }) =>
    problem(file.split('/')[1].replace(/\.\w+$/, ''), [referencePath('data', file), ...flags], size, tolerance),
  );
}

export function classicProblems(): HardProblem[] {
  const ofMatrix = (name: string, first: number, count: number): HardProblem[] =>
    Array.from({ length: count }, (_, k) =>
      problem(name, [referencePath('data/benchmarks', `${name}.mat`)], first + 10 * k),
    );
  return [...ofMatrix('data124', 20, 10), ...ofMatrix('data90', 10, 8)];
}

export function leastErrorProblems(): HardProblem[] {
  const ofFile = (path: string, size: number, tolerance?: number): HardProblem =>
    problem(
      path.replace(/.*\/|\..*/g, ''),
      [referencePath('data', path), '--goal', 'error', '--time-limit', '300'],
      size,
      tolerance,
    );
  return [
    ofFile('benchmarks/data63.mat', 9),
    ofFile('benchmarks/data90.mat', 8),
    ofFile('hard/ozone67.npy', 8),
    ofFile('hard/noaa118.npy', 6),
    ofFile('hard/noaa118.npy', 15, 0.1),
  ];
}

function written(rows: number[][]): string[] {
  const file = temporaryFile('matrix.csv');
  writeFileSync(file, rows.join('\n'));
  return [file];
}

function kernel(points: number[][], correlation: (distance: number) => number, nugget: number): string[] {
  return written(
    points.map(([x, y], i) =>
      points.map(([u, v], j) => (i === j ? 1 : (1 - nugget) * correlation(Math.hypot(x - u, y - v)))),
    ),
  );
}

function grid(columns: number, rows: number): number[][] {
  return Array.from({ length: columns * rows }, (_, k) => [(k % columns) / columns, Math.floor(k / columns) / columns]);
}

function scatter(count: number, random: Random): number[][] {
  return Array.from({ length: count }, () => [random(), random()]);
}

/** With about a tenth of its sites forbidden. */
function thinned(name: string, count: number, random: Random): string[] {
  const sites = new Set(Array.from({ length: count / 10 }, () => randomInteger(random, 1, count)));
  return [referencePath('data/hard', `${name}.npy`), '--forbid', [...sites].join()];
}

/** Of the same kinds as the reference problems, so that what helps only those shows. */
export function relatedProblems(): HardProblem[] {
  const random = seededRandom(1);
  const exponential = (range: number) => (distance: number) => Math.exp(-distance / range);
  const matern = (distance: number): number => (1 + distance / 0.12) * Math.exp(-distance / 0.12);
  return [
    problem('noaa118, thinned', thinned('noaa118', 118, random), 21),
    problem('ozone67, thinned', thinned('ozone67', 67, random), 26),
    problem('ieee300, thinned', thinned('ieee300', 300, random), 90, 0.15),
    problem('NOAA with gaps', [referencePath('data/networks/noaa-tmax-daily/observations.csv')], 25, 0.3),
    problem(
      'Colorado with its season',
      [referencePath('data/examples/colorado-tmax-monthly/observations.csv')],
      30,
      0.2,
    ),
    problem('Grid of 17 × 11', kernel(grid(17, 11), exponential(0.25), 0.1), 8),
    problem('Grid of 12 × 12, Matérn', kernel(grid(12, 12), matern, 0.02), 14, 0.4),
    problem('120 points', kernel(scatter(120, random), exponential(0.4), 0.02), 13, 0.2),
    problem('200 points, Matérn', kernel(scatter(200, random), matern, 0.05), 10, 0.13),
    problem('Sample of 44 sites', written(FAMILIES.sample(44, random).to2DArray()), 20),
  ];
}
