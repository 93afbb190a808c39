import { operatorOf } from '../src/inverse/operator';
import { Relaxation } from '../src/inverse/relaxation';
import { finish } from '../src/testing/finish';
import { gravity } from '../src/testing/inverseInstances';
import { runInNode } from './commandLine';
import { denseRelaxation } from './denseRelaxation';
import { untilHeadline, type Workbench } from './workbench';

interface Output {
  seconds: number;
  rank: number;
  steps: number;
  relaxed: number;
  lowerBound: number;
}

const GRIDS = [20, 30, 40, 60, 100];
/** What our own relaxation guarantees, and as far as a solver is usually run. */
const DENSE_GAPS = [8e-4, 1e-8];

function fastest(work: () => unknown): number {
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

export async function benchInverse(workbench: Workbench): Promise<void> {
  const growth = ['D', 'A'].flatMap((criterion) => {
    const runs = GRIDS.map((grid) => runInNode(['inverse', '--grid', String(grid), '--criterion', criterion]));
    return runs.map(({ output, megabytes }, k) => {
      const { seconds, rank, steps, relaxed, lowerBound } = output as Output;
      const timesGrid30 = seconds / (runs[GRIDS.indexOf(30)].output as Output).seconds;
      const figures = { seconds: seconds.toFixed(2), 'to grid 30': timesGrid30.toFixed(1), MB: Math.round(megabytes) };
      return { criterion, grid: GRIDS[k], ...figures, rank, steps, gap: (relaxed - lowerBound).toExponential(1) };
    });
  });
  console.table(growth);

  const ratios = [30, 40].flatMap((grid) => {
    const problem = gravity(grid);
    const ours = fastest(() => finish(new Relaxation(problem, operatorOf(problem), () => false).solve()));
    return DENSE_GAPS.map((gap) => {
      const dense = fastest(() => denseRelaxation(problem, gap));
      return {
        grid,
        'dense to a gap of': gap,
        'dense s': dense.toFixed(2),
        'ours s': ours.toFixed(2),
        ratio: (dense / ours).toFixed(1),
      };
    });
  });
  console.table(ratios);

  const page = await workbench.visit('#inverse');
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: 'The paper’s' }).click();
  const inPage = [];
  for (const grid of [30, 60, 100]) {
    if (grid !== 30) {
      await page.getByLabel('Grid of places').fill(String(grid));
      await page.getByRole('button', { name: 'Solve', exact: true }).click();
    }
    await untilHeadline(page, `of ${(grid ** 2).toLocaleString('en-US')} places remove`);
    const seconds = Number(await page.locator('.headline').getAttribute('data-seconds')).toFixed(2);
    inPage.push({ grid, 'page s': seconds, 'tab MB': Math.round(await workbench.peakTabMegabytes()) });
  }
  await page.close();
  console.table(inPage);
}
