import { KERNELS_BASE64 } from './generated/binary';

/** The exports of `assembly/`, where each is described. Arguments are addresses, byte strides, sizes and flags. */
export type Kernels = Record<
  | 'addProduct'
  | 'addTransposedProduct'
  | 'arrangeGram'
  | 'cholesky'
  | 'columnMagnitudes'
  | 'columnSquares'
  | 'coordinateSweep'
  | 'eliminateSite'
  | 'findTriples'
  | 'gammaCurvature'
  | 'gather'
  | 'gram'
  | 'invertFactor'
  | 'linxChild'
  | 'linxCurvature'
  | 'multiply'
  | 'multiplyUpper'
  | 'pivotedRows'
  | 'scaleColumns'
  | 'scaleRows'
  | 'searchVolumes'
  | 'solveBackward'
  | 'solveFactor'
  | 'solveForward'
  | 'symmetricEigenvalues'
  | 'transpose'
  | 'turnRows'
  | 'weightedColumnSquares',
  (...args: number[]) => number
>;

let compiled: WebAssembly.Module | undefined;

export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
}
