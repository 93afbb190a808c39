// Typed calls of the WebAssembly kernels. All operands of a call must come from one arena, and `out` is never an input.
import type { Block, Matrix } from './matrix';

/** Declaring an operand lower triangular lets a product skip its zeros. */
export type Structure = 'dense' | 'lower';

/** As `Finish` in `assembly/tiles.ts`. */
const STORE = 0;
const ADD = 1;
const SUBTRACT = 2;

/** out ← AᵀB. */
export function multiply(out: Matrix, a: Matrix, b: Matrix, structureOfB: Structure = 'dense'): void {
  product(out.shape(a.columns, b.columns), a, b, Number(structureOfB === 'lower'), STORE);
}

/** The upper triangle of AᵀB, which is all that `cholesky` reads. A and B have one shape. */
export function multiplyUpper(out: Matrix, a: Matrix, b: Matrix): void {
  out
    .shape(a.columns, a.columns)
    .kernels.multiplyUpper(out.address, a.address, b.address, a.strideBytes, a.rows, a.columns);
}

/** C ← C + sign·AᵀB. */
export function updateByProduct(c: Matrix, sign: 1 | -1, a: Matrix, b: Matrix): void {
  product(c, a, b, 0, sign > 0 ? ADD : SUBTRACT);
}

function product({ kernels, address, strideBytes }: Matrix, a: Matrix, b: Matrix, lower: number, finish: number): void {
  const { rows: depth, columns: rows } = a;
  kernels.multiply(address, strideBytes, a.address, a.strideBytes, b.address, depth, rows, b.columns, lower, finish);
}

/** out ← AᵀA (syrk). */
export function gram(out: Matrix, a: Matrix, structure: Structure = 'dense'): void {
  out.shape(a.columns, a.columns);
  out.kernels.gram(out.address, a.address, a.strideBytes, a.rows, a.columns, Number(structure === 'lower'), STORE);
}

/** S ← S + sign·AᵀA, for symmetric S. */
export function updateByGram(s: Matrix, sign: 1 | -1, a: Matrix): void {
  s.kernels.gram(s.address, a.address, a.strideBytes, a.rows, a.columns, 0, sign > 0 ? ADD : SUBTRACT);
}

export function transpose(out: Matrix, a: Matrix): void {
  out.shape(a.columns, a.rows);
  out.kernels.transpose(out.address, out.strideBytes, a.address, a.strideBytes, a.rows, a.columns);
}

/** Overwrites the upper triangle of A with U, where UᵀU = A. Returns the order of the leading block that succeeded. */
export function choleskyPrefix(a: Matrix): number {
  return a.kernels.cholesky(a.address, a.strideBytes, a.rows);
}

/** As `choleskyPrefix`; false unless A is positive definite and finite. */
export function cholesky(a: Matrix): boolean {
  return choleskyPrefix(a) === a.rows;
}

/** ldet UᵀU. */
export function logDetOfFactor(u: Matrix): number {
  let sum = 0;
  for (let i = 0; i < u.rows; i++) sum += Math.log(u.get(i, i));
  return 2 * sum;
}

/** B ← U⁻ᵀB. */
export function solveFactor(b: Matrix, u: Matrix): void {
  b.kernels.solveFactor(b.address, b.strideBytes, u.address, u.strideBytes, u.rows, b.columns);
}

/** out ← U⁻ᵀ, which is lower triangular. Its Gram matrix is the inverse of UᵀU. */
export function invertFactor(out: Matrix, u: Matrix): void {
  out.shape(u.rows, u.rows).kernels.invertFactor(out.address, u.address, u.strideBytes, u.rows);
}

/** x ← U⁻ᵀx. */
export function solveForward(x: Block, u: Matrix): void {
  x.kernels.solveForward(x.address, u.address, u.strideBytes, u.rows);
}

/** x ← U⁻¹x. */
export function solveBackward(x: Block, u: Matrix): void {
  x.kernels.solveBackward(x.address, u.address, u.strideBytes, u.rows);
}

/** x ← (UᵀU)⁻¹x. */
export function solveFactored(x: Block, u: Matrix): void {
  solveForward(x, u);
  solveBackward(x, u);
}

/** y ← y + Ax. */
export function addProduct(y: Block, a: Matrix, x: Block): void {
  y.kernels.addProduct(y.address, a.address, a.strideBytes, a.rows, a.columns, x.address);
}

/** y ← y + Aᵀx. */
export function addTransposedProduct(y: Block, a: Matrix, x: Block): void {
  y.kernels.addTransposedProduct(y.address, a.address, a.strideBytes, a.rows, a.columns, x.address);
}

/** See `assembly/pivotedRows.ts`. The weights are by row of A. */
export function pivotedRows(out: Matrix, pivots: Block, a: Matrix, most: number, weights: Block, scratch: Block): void {
  const { kernels, address, strideBytes } = out.zeros(most, a.rows);
  const found = kernels.pivotedRows(
    address,
    pivots.address,
    a.address,
    strideBytes,
    a.rows,
    most,
    weights.address,
    scratch.address,
  );
  out.shape(found, a.rows);
}

/** A sweep of one-sided Jacobi on the rows of A. False if no pair had a cosine above `tolerance`. */
export function turnRows(squares: Block, a: Matrix, tolerance: number): boolean {
  return a.kernels.turnRows(squares.address, a.address, a.strideBytes, a.rows, a.columns, tolerance) > 0;
}

/** out[j] ← the squared length of column j. */
export function columnSquares(out: Block, a: Matrix): void {
  out.kernels.columnSquares(out.address, a.address, a.strideBytes, a.rows, a.columns);
}

/** out[j] ← Σᵢ weights[i]·A[i, j]². */
export function weightedColumnSquares(out: Block, a: Matrix, weights: Block): void {
  out.kernels.weightedColumnSquares(out.address, a.address, a.strideBytes, a.rows, a.columns, weights.address);
}

/** out[j] ← Σᵢ |A[i, j]|. */
export function columnMagnitudes(out: Block, a: Matrix): void {
  out.kernels.columnMagnitudes(out.address, a.address, a.strideBytes, a.rows, a.columns);
}

/** out ← A·Diag(factors). This one may work in place. */
export function scaleColumns(out: Matrix, a: Matrix, factors: Block): void {
  for (let j = a.columns; j % 4 > 0; j++) factors.data[j] = 0;
  out
    .shape(a.rows, a.columns)
    .kernels.scaleColumns(out.address, a.address, a.strideBytes, a.rows, a.columns, factors.address);
}

/** out ← Diag(factors)·A. This one may work in place. */
export function scaleRows(out: Matrix, a: Matrix, factors: Block): void {
  out.shape(a.rows, a.columns).kernels.scaleRows(out.address, a.address, a.strideBytes, a.rows, factors.address);
}

/** The eigenvalues of A, unordered. Destroys A, whose norm should be near 1. False if they did not converge. */
export function symmetricEigenvalues(out: Block, a: Matrix, scratch: Block): boolean {
  return out.kernels.symmetricEigenvalues(out.address, a.address, a.strideBytes, a.rows, scratch.address, 0) !== 0;
}

/** The same, with each eigenvalue's vector in a row of `vectors`. */
export function symmetricEigenpairs(values: Block, vectors: Matrix, a: Matrix, scratch: Block): boolean {
  const { address } = vectors.zeros(a.rows, a.rows);
  return (
    a.kernels.symmetricEigenvalues(values.address, a.address, a.strideBytes, a.rows, scratch.address, address) !== 0
  );
}

/** See `assembly/triples.ts`. All four matrices have one shape, with a column more than rows. */
export function eliminateSite(outC: Matrix, outG: Matrix, c: Matrix, g: Matrix, site: number, scratch: Block): void {
  c.kernels.eliminateSite(
    outC.address,
    outG.address,
    c.address,
    g.address,
    c.strideBytes,
    c.rows,
    site,
    scratch.address,
  );
}

/** See `assembly/triples.ts`. It stops once `hits` is full, with three numbers for each. */
export function findTriples(hits: Block, c: Matrix, g: Matrix, from: number, need: number, scratch: Block): number {
  const capacity = Math.floor(hits.capacity / 3);
  return c.kernels.findTriples(
    hits.address,
    capacity,
    c.address,
    g.address,
    c.strideBytes,
    c.rows,
    from,
    need,
    scratch.address,
  );
}

/** Of a positive semidefinite matrix of any size of entries. Destroys it. */
export function largestEigenvalue(a: Matrix, values: Block, scratch: Block): number {
  let trace = 0;
  for (let i = 0; i < a.rows; i++) trace += a.get(i, i);
  for (let at = 0; at < a.rows * a.stride; at++) a.data[at] /= trace;
  return symmetricEigenvalues(values, a, scratch) ? trace * Math.max(...values.data.subarray(0, a.rows)) : NaN;
}

/** Turns CWC, CW and W into −Qmm, Qme and Qee of the scaled-linx step, in place. `wc` is the transpose of CW. */
export function linxCurvature(cwc: Matrix, cw: Matrix, w: Matrix, wc: Matrix, a: Block, b: Block, x: Block): void {
  const { kernels, rows: n, strideBytes } = w;
  if (n % 2 === 1) a.data[n] = b.data[n] = x.data[n] = 0;
  kernels.linxCurvature(
    cwc.address,
    cw.address,
    w.address,
    wc.address,
    strideBytes,
    n,
    a.address,
    b.address,
    x.address,
  );
}

/** See `assembly/linxChild.ts`. The products with u and z are row j of the four matrices. */
export function linxChild(
  scratch: Block,
  j: number,
  { a, b, p, q }: Record<'a' | 'b' | 'p' | 'q', Block>,
  pu: Matrix,
  pz: Matrix,
  qu: Matrix,
  qz: Matrix,
  uu: number,
  uz: number,
  zz: number,
): number {
  const row = j * pu.strideBytes;
  return scratch.kernels.linxChild(
    scratch.address,
    pu.rows,
    j,
    a.address,
    b.address,
    p.address,
    q.address,
    pu.address + row,
    pz.address + row,
    qu.address + row,
    qz.address + row,
    uu,
    uz,
    zz,
  );
}

/** See `assembly/gammaCurvature.ts`. */
export function gammaCurvature(
  out: Matrix,
  a: Matrix,
  l: Matrix,
  { theta, phi, w, r, terms }: Record<'theta' | 'phi' | 'w' | 'r' | 'terms', Block>,
): void {
  const { kernels, address, strideBytes, rows: n } = out.shape(a.rows, a.rows);
  for (let j = n; j % 4 > 0; j++) w.data[j] = r.data[j] = 0;
  kernels.gammaCurvature(
    address,
    a.address,
    l.address,
    strideBytes,
    l.rows,
    n,
    theta.address,
    phi.address,
    w.address,
    r.address,
    terms.address,
  );
}
