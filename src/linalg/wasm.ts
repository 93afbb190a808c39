import { KERNELS_BASE64 } from './generated/binary';

/** The exports of `assembly/`, where each is described. Arguments are addresses, byte strides, sizes and flags. */
export type Kernels = Record<
  | 'addProduct'
  | 'addScaled'
  | 'addTransposedProduct'
  | 'arrangeGram'
  | 'cholesky'
  | 'columnMagnitudes'
  | 'columnSquares'
  | 'eliminateSite'
  | 'findTriples'
  | 'gather'
  | 'gram'
  | 'invertFactor'
  | 'linxChild'
  | 'linxCurvature'
  | 'multiply'
  | 'multiplyUpper'
  | 'scaleColumns'
  | 'scaleRows'
  | 'searchVolumes'
  | 'solveBackward'
  | 'solveFactor'
  | 'solveForward'
  | 'squarePlusProduct'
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
