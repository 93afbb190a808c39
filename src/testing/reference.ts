// The benchmark matrices and their published values, which are not part of the project. See docs/performance.md.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Dataset } from '../data/dataset';
import { datasetFrom } from './files';

export interface ReferenceCase {
  file: string;
  size: number;
  optimum: number;
  eigenvalue: number;
  linx: number;
  scaledLinx: number;
  yardstickNodes: number;
}

const folder = process.env.VANTAGE_REFERENCE;
export const hasReference: boolean = Boolean(folder);

export function referencePath(...parts: string[]): string {
  if (!folder) throw new Error('Set VANTAGE_REFERENCE to the folder of the reference data.');
  return resolve(join(folder, ...parts));
}

/** Those with a proved optimum. */
export function referenceCases(): ReferenceCase[] {
  const { cases } = JSON.parse(readFileSync(referencePath('expected/entropy.json'), 'utf8')) as {
    cases: ReferenceCase[];
  };
  return cases.filter((each) => 'optimum' in each);
}

export function benchmarkDataset(file: string): Promise<Dataset> {
  return datasetFrom(readFileSync(referencePath('data/benchmarks', file)));
}
