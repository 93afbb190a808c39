// Matrices are row-major, and padded with zeros to whole 4 × 4 tiles. Strides are in bytes. Nothing here allocates.
export { symmetricEigenvalues } from './eigenvalues';
export { linxCurvature } from './linxCurvature';
export { gram, multiply, transpose } from './products';
export { cholesky, invertFactor, solveFactor } from './triangular';
export { addProduct, addTransposedProduct, columnSquares, scaleRows, solveBackward, solveForward } from './vectors';
