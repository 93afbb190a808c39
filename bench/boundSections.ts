// The matrices that users bring, and how well `auto` chooses among the bounds.
import { TRAITS } from '../src/network/goals/entropy/bounds/contenders';
import { runInNode } from './commandLine';
import { inputOf, type MatrixName } from './matrices';

interface Solved {
  status: string;
  value: number;
  gap: number;
  nodes: number;
  seconds: number;
  choice?: { chosen: string };
  megabytes: number;
}

const CORRELATED: [MatrixName, size: number, seconds: number][] = [
  ['NOAA', 5, 60],
  ['NOAA', 10, 60],
  ['NOAA', 20, 60],
  ['kernel, 100 points', 10, 60],
  ['data2000', 20, 20],
  ['data2000', 100, 60],
  ['kernel, 3,000 points', 20, 2],
  ['kernel, 3,000 points', 20, 30],
  ['kernel, 3,000 points', 20, 120],
];

const FAMILIES: [MatrixName, sizes: number[]][] = [
  ['data124', [30, 40, 50, 60, 70, 80]],
  ['data90', [20, 40, 60]],
  ['data2000', [20, 80]],
  ['NOAA', [12, 16, 18, 105]],
  ['ozone', [25, 30, 35, 45]],
  ['Colorado', [10, 15]],
  ['sulfate', [20]],
  ['kernel, 100 points', [8, 10, 12, 80]],
  ['sample, 60 sites', [15, 30, 45]],
];
const CONTENDERS = Object.keys(TRAITS);
const AUTO_SECONDS = 30;
const REPEATS = 3;

function solve(input: string[], size: number, seconds: number, bound: string = 'auto'): Solved {
  const flags = ['--size', size, '--time-limit', seconds, '--bound', bound, '--workers', 2].map(String);
  const { output, megabytes } = runInNode(['solve', ...input, ...flags]);
  return { ...(output as Solved), megabytes };
}

export function benchCorrelated(): void {
  const rows = CORRELATED.map(([matrix, s, limit]) => {
    const { status, value, gap, nodes, seconds, choice, megabytes } = solve(inputOf(matrix), s, limit);
    const figures = { value: value.toFixed(6), gap: gap.toFixed(3), nodes, seconds: seconds.toFixed(1) };
    return { matrix, s, status, ...figures, MB: megabytes.toFixed(0), bound: choice?.chosen };
  });
  console.table(rows);
}

/** Each single bound gets twice the time of `auto`. The quickest then takes turns with it, and each keeps its best. */
export function benchAuto(): void {
  const rows = FAMILIES.flatMap(([matrix, sizes]) =>
    sizes.map((s) => {
      const auto = solve(inputOf(matrix), s, AUTO_SECONDS);
      const row = { matrix, s, chose: auto.choice?.chosen };
      if (auto.status !== 'optimal') return { ...row, auto: 'no proof' };
      const timeOf = (bound: string): number => {
        const { status, value, seconds } = solve(inputOf(matrix), s, 2 * auto.seconds, bound);
        if (value > auto.value + 1e-6 || (status === 'optimal' && value < auto.value - 1e-6))
          throw new Error(`${matrix}, s = ${s}: ${bound} and auto disagree.`);
        return status === 'optimal' ? seconds : Infinity;
      };
      const times = CONTENDERS.map(timeOf);
      let [own, rival] = [auto.seconds, Math.min(...times)];
      if (rival === Infinity) return { ...row, auto: own.toFixed(2), ratio: 'below 0.5' };
      const best = CONTENDERS[times.indexOf(rival)];
      for (let k = 1; k < REPEATS; k++) [own, rival] = [Math.min(own, timeOf('auto')), Math.min(rival, timeOf(best))];
      return { ...row, auto: own.toFixed(2), best, single: rival.toFixed(2), ratio: (own / rival).toFixed(2) };
    }),
  );
  console.table(rows);
}
