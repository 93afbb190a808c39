// The benchmark matrices and their published values, which are not part of the project. See docs/performance.md.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Dataset } from '../data/dataset';
import { readFile } from '../data/readFile';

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

export function benchmarkDataset(file: string): Dataset {
  const content = readFile(readFileSync(referencePath('data/benchmarks', file)));
  if (content.kind === 'sites') throw new Error(`${file} holds no matrix.`);
  return content;
}
