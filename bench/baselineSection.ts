import { referencePath } from '../src/testing/reference';
import { baselineProgram } from './baseline';
import { PROGRAM, runInNode } from './commandLine';

interface Run {
  status: string;
  value: number;
  nodes: number;
  seconds: number;
}

const TURNS = 5;
const targets = (count: number): string => `--targets ${Array.from({ length: count }, (_, k) => k + 1).join()}`;

/** Every goal with each of its bounds, and the features that change the search. */
const PROBLEMS = [
  'data124 --size 60',
  'data90 --size 40',
  'data90 --size 20 --bound scaled-linx',
  'data90 --size 20 --bound factorization',
  'data90 --size 70 --bound complementary-factorization',
  'data90 --size 30 --bound augmented-factorization',
  'data63 --size 30 --bound linx',
  'data63 --size 3 --bound eigenvalue',
  'data63 --size 30 --preset anstreicher',
  'data63 --size 57 --preset ko-lee-queyranne',
  'data90 --size 20 --best 10 --require 1,2 --forbid 3',
  'data124 --size any',
  'data63 --size any --bound eigenvalue',
  'data63 --size 6 --minimize',
  'data124 --size any --minimize',
  'data63 --size any --minimize --bound eigenvalue',
  `data124 --size 4 ${targets(30)}`,
  `data124 --size 2 ${targets(30)} --bound nlp-scaled`,
  ...['identity', 'diagonal', 'trace'].map((name) => `data63 --size 12 ${targets(20)} --bound nlp-${name}`),
  `data63 --size 2 ${targets(20)} --bound spectral`,
];

/** This build against the baseline. One worker always takes the same path. */
export function benchBaseline(): void {
  const baseline = baselineProgram();
  const totals = [0, 0];
  const rows = PROBLEMS.map((problem) => {
    const [matrix, ...flags] = problem.split(' ');
    const args = ['solve', referencePath('data/benchmarks', `${matrix}.mat`), ...flags, '--workers', '1'];
    const turns = Array.from({ length: TURNS }, () =>
      [baseline, PROGRAM].map((program) => runInNode(args, program).output as Run),
    );
    const seconds = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side].seconds)));
    seconds.forEach((each, side) => (totals[side] += each));
    const [[before, now]] = turns;
    return {
      problem: problem.replace(/(--targets 1),\S*,/, '$1…'),
      'same result': before.status === now.status && before.value === now.value,
      nodes: before.nodes === now.nodes ? now.nodes : `${before.nodes}, now ${now.nodes}`,
      'seconds now': seconds[1].toFixed(2),
      ratio: (seconds[1] / seconds[0]).toFixed(2),
    };
  });
  console.table(rows);
  console.log(`All together take ${(totals[1] / totals[0]).toFixed(3)} times as long as with the baseline.`);
}
