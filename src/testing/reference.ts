// The benchmark matrices and their published values, which are not part of the project. See docs/performance.md.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { LinearRule } from '../common/rules';
import type { Dataset } from '../data/dataset';
import { defaultSettings, type Settings } from '../network/settings';
import { datasetFrom } from './files';

export interface ReferenceCase {
  file: string;
  size: number;
  optimum: number;
  eigenvalue: number;
  linx: number;
  scaledLinx: number;
  factorization: number;
  complementaryFactorization: number;
  yardstickNodes: number;
}

const folder = process.env.VANTAGE_REFERENCE;
export const hasReference: boolean = Boolean(folder);

export function referencePath(...parts: string[]): string {
  if (!folder) throw new Error('Set VANTAGE_REFERENCE to the folder of the reference data.');
  return resolve(join(folder, ...parts));
}

/** Those with a proved optimum, or else those with only a heuristic's value. */
export function referenceCases(known: 'optimum' | 'heuristic' = 'optimum'): ReferenceCase[] {
  const { cases } = JSON.parse(readFileSync(referencePath('expected/entropy.json'), 'utf8')) as {
    cases: ReferenceCase[];
  };
  return cases.filter((each) => known in each);
}

export function benchmarkDataset(file: string): Promise<Dataset> {
  return datasetFrom(readFileSync(referencePath('data/benchmarks', file)));
}

interface RuledCase {
  candidates: number[];
  targets: number[];
  size: number;
  rows?: Pick<LinearRule, 'weights' | 'sense' | 'limit'>[];
  optimum: number;
}

/** The cases on data63 with targets or rules. Their own sites count from 1. */
export function ruledCases(): (RuledCase & { settings: Settings })[] {
  const all = Array.from({ length: 63 }, (_, site) => site + 1);
  return ['remote', 'constrained']
    .flatMap(
      (name) =>
        (JSON.parse(readFileSync(referencePath(`expected/${name}.json`), 'utf8')) as { cases: RuledCase[] }).cases,
    )
    .map((each) => {
      const { candidates, targets, size, rows = [] } = each;
      const rules = rows.map((row, k): LinearRule => ({
        ...row,
        kind: 'linear',
        name: `row ${k}`,
        weights: all.map((site) => row.weights[candidates.indexOf(site)] ?? 0),
      }));
      const forbidden = all.filter((site) => !candidates.includes(site)).map((site) => site - 1);
      return {
        ...each,
        settings: { ...defaultSettings(size, 1), targets: targets.map((site) => site - 1), forbidden, rules },
      };
    });
}
