// Matrices are row-major, and padded with zeros to whole 4 × 4 tiles. Strides are in bytes. Nothing here allocates.
export { symmetricEigenvalues } from './eigenvalues';
export { linxChild } from './linxChild';
export { linxCurvature } from './linxCurvature';
export { gram, multiply, transpose } from './products';
export { cholesky, invertFactor, solveFactor } from './triangular';
export { eliminateSite, findTriples } from './triples';
export { turnRows } from './rotations';
export {
  addProduct,
  addScaled,
  addTransposedProduct,
  columnSquares,
  scaleRows,
  squarePlusProduct,
  solveBackward,
  solveForward,
} from './vectors';
