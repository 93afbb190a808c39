import { forceCollide, forceSimulation, forceX, forceY } from 'd3-force';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Factor } from '../linalg/factor';
import { correlationOf, type Dataset, type DenseDataset, isDense } from './dataset';
import { type SiteDetails, siteDetailsOf } from './siteDetails';
import { bareSite } from './tables/siteTable';

/** The eigenvectors come from at most this many sites; the others are placed by their correlations with those. */
const MAX_LANDMARKS = 150;
const SPREADING_STEPS = 60;
/** The layout's extent. The forces' own defaults expect something like pixels. */
const EXTENT = 1000;

/** Classical scaling, so that sites that move together stand together; then nudged apart so that none hides another. */
export function correlationLayout(dataset: Dataset): SiteDetails {
  if (!isDense(dataset)) return layoutByAxes(dataset.covariance as Factor);
  const n = dataset.labels.length;
  const [x, y] = principalCoordinates(dataset);
  const spread = Math.max(...[x, y].map((axis) => Math.max(...axis) - Math.min(...axis))) || 1;
  const targets = x.map((_, i) => ({ x: (EXTENT * x[i]) / spread, y: (EXTENT * y[i]) / spread }));
  const points = structuredClone(targets);
  forceSimulation(points)
    .force('x', forceX((_, i) => targets[i].x).strength(0.05))
    .force('y', forceY((_, i) => targets[i].y).strength(0.05))
    .force('apart', forceCollide((0.36 * EXTENT) / Math.sqrt(Math.max(n, 50))))
    .stop()
    .tick(SPREADING_STEPS);
  return siteDetailsOf(
    'correlation',
    points.map(({ x, y }) => bareSite(null, [x, y])),
  );
}

/** By each site's correlations with the two leading patterns. */
function layoutByAxes({ rows, width, variances }: Factor): SiteDetails {
  const along = (site: number, axis: number): number => rows[site * width + axis] / (Math.sqrt(variances[site]) || 1);
  return siteDetailsOf(
    'correlation',
    Array.from(variances, (_, site) => bareSite(null, [along(site, 0), along(site, 1)])),
  );
}

function principalCoordinates(dataset: DenseDataset): number[][] {
  const n = dataset.labels.length;
  const count = Math.min(n, MAX_LANDMARKS);
  const landmarks = Array.from({ length: count }, (_, k) => Math.floor((k * n) / count));
  const similarity = new Matrix(dataset.labels.map((_, i) => landmarks.map((j) => correlationOf(dataset, i, j))));
  const centred = similarity.subMatrixRow(landmarks).center('row').center('column');
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(centred, { assumeSymmetric: true });
  return [count - 1, count - 2].map((k) => {
    if (!(realEigenvalues[k] > 1e-9)) return dataset.labels.map(() => 0);
    return similarity.mmul(eigenvectorMatrix.getColumnVector(k)).div(Math.sqrt(realEigenvalues[k])).getColumn(0);
  });
}
