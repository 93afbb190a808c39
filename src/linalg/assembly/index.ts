// Matrices are row-major, and padded with zeros to whole 4 × 4 tiles. Strides are in bytes. Nothing here allocates.
export { symmetricEigenvalues } from './eigenvalues';
export { gather } from './gather';
export { linxChild } from './linxChild';
export { linxCurvature } from './linxCurvature';
export { gram, multiply, multiplyUpper, transpose } from './products';
export { cholesky, invertFactor, solveFactor } from './triangular';
export { eliminateSite, findTriples } from './triples';
export { turnRows } from './rotations';
export { arrangeGram, searchVolumes } from './volumes';
export {
  addProduct,
  addScaled,
  addTransposedProduct,
  columnMagnitudes,
  columnSquares,
  scaleColumns,
  scaleRows,
  squarePlusProduct,
  solveBackward,
  solveForward,
  weightedColumnSquares,
} from './vectors';
