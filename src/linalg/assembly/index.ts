// Matrices are row-major, and padded with zeros to whole 4 × 4 tiles. Strides are in bytes. Nothing here allocates.
export { coordinateSweep } from './coordinateSweep';
export { symmetricEigenvalues } from './eigenvalues';
export { gammaCurvature } from './gammaCurvature';
export { gather } from './gather';
export { linxChild } from './linxChild';
export { linxCurvature } from './linxCurvature';
export { pivotedRows } from './pivotedRows';
export { gram, multiply, multiplyUpper, transpose } from './products';
export { cholesky, invertFactor, solveFactor } from './triangular';
export { eliminateSite, findTriples } from './triples';
export { turnRows } from './rotations';
export { arrangeGram, searchVolumes } from './volumes';
export {
  addProduct,
  addTransposedProduct,
  columnMagnitudes,
  columnSquares,
  scaleColumns,
  scaleRows,
  solveBackward,
  solveForward,
  weightedColumnSquares,
} from './vectors';
