import { readFileSync, writeFileSync } from 'node:fs';
import type { ValidateResult } from '../src/api/validate';
import type { DesignResult } from '../src/study/exports/networkJson';
import { referencePath } from '../src/testing/reference';
import { runInNode } from './commandLine';
import { inputOf } from './matrices';
import { temporaryFile } from './temporaryFile';

interface ErrorCase {
  file: string;
  size: number;
  targets: number[];
  optimum?: number;
  bestKnown?: number;
  shifted: number;
}

interface HeldOutCase {
  network: string;
  earlyRows: number;
  laterRows: number;
  size: number;
  pivotedQr: number;
}

const casesOf = <Case>(name: string): Case[] =>
  (JSON.parse(readFileSync(referencePath('expected', name), 'utf8')) as { cases: Case[] }).cases;
const run = (command: string, ...args: (string | number)[]): ReturnType<typeof runInNode> =>
  runInNode([command, ...args.map(String), '--goal', 'error']);
const geometricMean = (values: number[]): string =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length).toFixed(3);

export function benchLeastError(): void {
  const rows = casesOf<ErrorCase>('least-error.json').map(({ file, size, targets, optimum, bestKnown, shifted }) => {
    const problem = [
      referencePath('data', file),
      '--size',
      size,
      ...(targets.length > 0 ? ['--targets', String(targets)] : []),
    ];
    const { status, value, nodes, seconds } = run('solve', ...problem, '--workers', 2, '--time-limit', optimum ? 10 : 1)
      .output as DesignResult;
    const { bound } = run('bound', ...problem).output as { bound: number };
    return {
      file,
      size,
      status,
      nodes,
      seconds: seconds.toFixed(1),
      'value / reference': (value / (optimum ?? bestKnown ?? NaN)).toFixed(6),
      'root / reference': (bound / shifted).toFixed(4),
      'root / value': (bound / value).toFixed(3),
    };
  });
  console.table(rows);
}

export function benchLargeError(): void {
  const tasks: [name: string, input: () => string[], ...flags: (string | number)[]][] = [
    ['data63', () => [referencePath('data/benchmarks/data63.mat')], '--size', 10, '--time-limit', 120],
    ['data90', () => inputOf('data90'), '--size', 10, '--time-limit', 120],
    ['Colorado', () => inputOf('Colorado'), '--size', 15, '--deseason'],
    ['data2000', () => inputOf('data2000'), '--size', 50],
  ];
  const rows = tasks.map(([matrix, input, ...flags]) => {
    const { output, megabytes } = run('solve', ...input(), ...flags, '--workers', 2);
    const { status, value, bound, nodes, seconds } = output as DesignResult;
    return {
      matrix,
      size: flags[1],
      status,
      nodes,
      seconds: seconds.toFixed(1),
      'bound / value': (bound / value).toFixed(3),
      MB: megabytes.toFixed(0),
    };
  });
  console.table(rows);
}

/** The reference's splits of its complete stations, and Colorado with its gaps. */
export function benchHeldOut(): void {
  const file = temporaryFile('readings.csv');
  const cases = casesOf<HeldOutCase>('held-out.json').map(({ network, earlyRows, laterRows, size, pivotedQr }) => {
    const table = readFileSync(referencePath('data', network, 'observations.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const isComplete = table[0].map((_, column) => table.every((row) => !['', 'NA'].includes(row[column])));
    const kept = table.slice(0, 1 + earlyRows + laterRows).map((row) => row.filter((_, column) => isComplete[column]));
    writeFileSync(file, kept.join('\n'));
    const flags = [
      '--size',
      size,
      '--held-out',
      laterRows / (earlyRows + laterRows),
      '--shrinkage',
      'ledoit-wolf',
      '--time-limit',
      1,
    ];
    const { methods, labels } = run('validate', file, ...flags).output as ValidateResult;
    // The reference's mean counts the chosen stations too, with an error of 0.
    return { methods, reference: pivotedQr / Math.sqrt(1 - size / labels.length) };
  });
  const colorado = (run('validate', ...inputOf('Colorado'), '--size', 15, '--folds', 2).output as ValidateResult)
    .methods;
  const deseasoned = (
    run('validate', ...inputOf('Colorado'), '--size', 15, '--folds', 2, '--deseason').output as ValidateResult
  ).methods;
  const rows = (['leastError', 'entropy', 'pivotedQr'] as const).map((method) => {
    const errorOf = (methods: ValidateResult['methods']): number => methods[method]?.error ?? NaN;
    const overRandom = (methods: ValidateResult['methods']): string =>
      (errorOf(methods) / (methods.random?.error ?? NaN)).toFixed(3);
    return {
      method,
      "over the reference's pivoted QR": geometricMean(
        cases.map(({ methods, reference }) => errorOf(methods) / reference),
      ),
      'Colorado, over random': overRandom(colorado),
      'without its season': overRandom(deseasoned),
    };
  });
  console.table(rows);
}
