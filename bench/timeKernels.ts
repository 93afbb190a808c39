import { CholeskyDecomposition, Matrix as Reference } from 'ml-matrix';
import { seededRandom } from '../src/common/random';
import { Arena } from '../src/linalg/arena';
import { cholesky, gram, invertFactor, multiply, solveFactor } from '../src/linalg/kernels';

export interface KernelTiming {
  kernel: string;
  gigaflops: number;
  microseconds: number;
  referenceMicroseconds: number;
}

const BATCHES = 15;
const BATCH_MS = 30;

function microsecondsPerCall(call: () => unknown): number {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < BATCH_MS; calls++) call();
  return (1000 * (performance.now() - start)) / calls;
}

/** The two take turns and each keeps its best batch, so that neither warm-up nor a busy moment decides. */
function race(calls: (() => unknown)[]): number[] {
  const batches = Array.from({ length: BATCHES }, () => calls.map(microsecondsPerCall));
  return calls.map((_, i) => Math.min(...batches.map((batch) => batch[i])));
}

export function timeKernels(n: number): KernelTiming[] {
  const general = Reference.rand(n, n, { random: seededRandom(1) });
  const transposed = general.transpose();
  const definite = transposed.mmul(general).add(Reference.eye(n));
  const decomposition = new CholeskyDecomposition(definite);
  const identity = Reference.eye(n);

  const arena = new Arena();
  const [a, spd, factor, scratch, out] = [general, definite, definite, general, general].map((source) =>
    arena.matrix(n).load(Float64Array.from(source.to1DArray()), n, n),
  );
  cholesky(factor);

  // ml-matrix has no single triangular solve: its `solve` is two, so ours runs twice against it.
  const solveTwice = (): void => {
    solveFactor(out.copy(a), factor);
    solveFactor(out, factor);
  };
  const invert = (): void => {
    invertFactor(scratch, factor);
    gram(out, scratch, 'lower');
  };
  const cases: [kernel: string, flopsOverCube: number, ours: () => unknown, reference: () => unknown][] = [
    ['multiply', 2, () => multiply(out, a, spd), () => transposed.mmul(definite)],
    ['syrk', 1, () => gram(out, a), () => general.gram()],
    ['Cholesky', 1 / 3, () => cholesky(out.copy(spd)), () => new CholeskyDecomposition(definite)],
    ['two triangular solves', 2, solveTwice, () => decomposition.solve(general)],
    ['inverse from the factor', 2 / 3, invert, () => decomposition.solve(identity)],
  ];
  return cases.map(([kernel, flopsOverCube, ours, reference]) => {
    const [microseconds, referenceMicroseconds] = race([ours, reference]);
    const gigaflops = (flopsOverCube * n ** 3) / microseconds / 1000;
    return { kernel, gigaflops, microseconds, referenceMicroseconds };
  });
}
