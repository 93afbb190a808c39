import { writeFileSync } from 'node:fs';
import { randomInteger, seededRandom } from '../src/common/random';
import { referencePath } from '../src/testing/reference';
import { runInNode } from './commandLine';
import { temporaryFile } from './temporaryFile';

interface Solved {
  status: string;
  value: number;
  nodes: number;
  seconds: number;
  selected: string[];
  rules?: { binds: boolean }[];
}

const DRAWS = 10;
const BOUNDS = ['nlp-identity', 'nlp-diagonal', 'nlp-trace', 'nlp-scaled', 'auto'];
const SPECTRAL_SECONDS = 5;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

function solve(file: string, ...flags: (string | number)[]): Solved {
  return runInNode(['solve', referencePath('data/benchmarks', file), ...flags.map(String)]).output as Solved;
}

function proved(result: Solved): Solved {
  if (result.status !== 'optimal') throw new Error(`A search ended with ${result.status}.`);
  return result;
}

/** So many candidates of data63, and the first so many of the other sites as targets. */
function drawn(seed: number, candidates: number, targets: number): string[] {
  const random = seededRandom(seed);
  const order = Array.from({ length: 63 }, (_, site) => [random(), site + 1])
    .sort(([a], [b]) => a - b)
    .map(([, site]) => site);
  const others = order.slice(candidates);
  return ['--targets', String(others.slice(0, targets)), '--forbid', String(others.slice(targets))];
}

/** The experiment of Anstreicher, Fampa, Lee and Williams (2001), and a larger one. */
export function benchRemote(): void {
  const seeds = [...Array(DRAWS).keys()];
  const rows: Record<string, object> = {};
  for (const targets of [5, 10, 20, 30]) {
    const flagsOf = (seed: number): (string | number)[] => ['--size', 15, '--workers', 1, ...drawn(seed, 30, targets)];
    const runs = BOUNDS.map((bound) =>
      seeds.map((seed) => proved(solve('data63.mat', ...flagsOf(seed), '--bound', bound))),
    );
    if (runs.some((own) => own.some(({ value }, seed) => Math.abs(value - runs[0][seed].value) > 1e-6)))
      throw new Error('Two bounds disagree.');
    const cell = (own: Solved[]): string =>
      `${mean(own.map(({ nodes }) => nodes)).toFixed(0)} in ${mean(own.map(({ seconds }) => seconds)).toFixed(2)} s`;
    const spectral = solve('data63.mat', ...flagsOf(0), '--bound', 'spectral', '--time-limit', SPECTRAL_SECONDS);
    rows[`t = ${targets}`] = {
      ...Object.fromEntries(BOUNDS.map((bound, k) => [bound, cell(runs[k])])),
      'spectral, one draw': `${spectral.nodes}, ${spectral.status}`,
    };
  }
  console.log('Mean nodes and seconds, on one worker:');
  console.table(rows);
  const larger = seeds.map((seed) => proved(solve('data63.mat', '--size', 25, '--workers', 2, ...drawn(seed, 50, 13))));
  console.log(
    `50 candidates, 13 targets, s = 25: at most ${Math.max(...larger.map(({ seconds }) => seconds)).toFixed(2)} s and ${Math.max(...larger.map(({ nodes }) => nodes))} nodes.`,
  );
}

/** Seeded costs and groups for data124, with a budget and two quotas that its free optimum breaks. */
export function benchRules(): void {
  const flags = ['--size', 40, '--workers', 2];
  const file = temporaryFile('sites.csv');
  const rows = [0.95, 0.9, 0.8, 0.7, 0.6].map((share, seed) => {
    const random = seededRandom(seed);
    const sites = Array.from({ length: 124 }, () => ({
      cost: randomInteger(random, 1, 9),
      group: 'abcd'[randomInteger(random, 0, 3)],
    }));
    writeFileSync(
      file,
      ['id,x,y,cost,group', ...sites.map(({ cost, group }, i) => [i + 1, i, 0, cost, group])].join('\n'),
    );
    const free = proved(solve('data124.mat', ...flags));
    const chosen = free.selected.map((label) => sites[Number(label) - 1]);
    const countOf = (name: string): number => chosen.filter(({ group }) => group === name).length;
    const budget = Math.floor(share * chosen.reduce((sum, { cost }) => sum + cost, 0));
    const rules = ['--budget', budget, '--quota', `a>=${countOf('a') + 3}`, '--quota', `b<=${countOf('b') - 3}`];
    const ruled = proved(solve('data124.mat', ...flags, '--sites', file, ...rules));
    return {
      'share of the free cost': share,
      'rules that bind': ruled.rules?.filter(({ binds }) => binds).length,
      nodes: `${free.nodes}, ${ruled.nodes}`,
      'free (s)': free.seconds.toFixed(2),
      'with rules (s)': ruled.seconds.toFixed(2),
      ratio: (ruled.seconds / free.seconds).toFixed(1),
    };
  });
  console.table(rows);
}
