import { writeFileSync } from 'node:fs';
import { seededRandom } from '../src/common/random';
import { FAMILIES } from '../src/testing/families';
import { referencePath } from '../src/testing/reference';
import { EXAMPLE } from './commandLine';
import { temporaryFile } from './temporaryFile';

const FILE = temporaryFile('input.csv');

function write(lines: string[]): string {
  writeFileSync(FILE, lines.join('\n'));
  return FILE;
}

const benchmark = (name: string) => (): string[] => [referencePath('data/benchmarks', `${name}.mat`)];
const readings =
  (folder: string, ...flags: string[]) =>
  (): string[] => [referencePath('data', folder, 'observations.csv'), ...flags];

/** Exponential, of range 0.3, on seeded points of the unit square. */
const kernel = (count: number) => (): string[] => {
  const random = seededRandom(1);
  const points = Array.from({ length: count }, (_, i) => [i + 1, random(), random()].join());
  return [write(['id,x,y', ...points]), '--model', 'exponential', '--range', '0.3', '--nugget', '0'];
};

const MATRICES = {
  data90: benchmark('data90'),
  data124: benchmark('data124'),
  data2000: benchmark('data2000'),
  NOAA: readings('networks/noaa-tmax-daily', '--complete-only'),
  sulfate: readings('networks/nadp-sulfate-residuals'),
  Colorado: readings('examples/colorado-tmax-monthly'),
  ozone: (): string[] => EXAMPLE,
  'kernel, 100 points': kernel(100),
  'kernel, 3,000 points': kernel(3000),
  'sample, 60 sites': (): string[] => [write(FAMILIES.sample(60, seededRandom(1)).to2DArray().map(String))],
};

export type MatrixName = keyof typeof MATRICES;

/** A matrix's arguments for the command line. They hold until the next call. */
export const inputOf = (name: MatrixName): string[] => MATRICES[name]();
