import { build } from 'vite';
import { type KernelTiming, timeKernels } from './timeKernels';
import type { Workbench } from './workbench';

const ORDER = 124;
const SETTLE_MS = 2000;

export async function benchKernels({ browser }: Workbench): Promise<void> {
  const lib = {
    entry: 'bench/timeKernels.ts',
    name: 'bench',
    formats: ['iife' as const],
    fileName: () => 'kernels.js',
  };
  await build({ configFile: false, logLevel: 'error', publicDir: false, build: { lib, outDir: 'bench/build' } });
  // The tab opens first, so that it has settled by its turn.
  const page = await browser.newPage();
  await page.waitForTimeout(SETTLE_MS);
  const inNode = timeKernels(ORDER);
  await page.addScriptTag({ path: 'bench/build/kernels.js' });
  const inChromium = await page.evaluate<KernelTiming[]>(`bench.timeKernels(${ORDER})`);
  await page.close();

  const describe = ({ referenceMicroseconds, microseconds, gigaflops }: KernelTiming): string =>
    `${(referenceMicroseconds / microseconds).toFixed(0)} × (${gigaflops.toFixed(0)} GFLOP/s)`;
  console.log(`Speed against ml-matrix at n = ${ORDER}:`);
  console.table(
    Object.fromEntries(
      inNode.map((timing, i) => [timing.kernel, { Node: describe(timing), Chromium: describe(inChromium[i]) }]),
    ),
  );
}
