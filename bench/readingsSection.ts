import { writeFileSync } from 'node:fs';
import { inspectInNode } from './commandLine';
import { readingsFile } from './readingsFile';
import { temporaryFile } from './temporaryFile';
import { type Workbench } from './workbench';

const STATIONS = 500;
const TIMES = [1000, 10_000];
const GAP_SHARES = [0, 0.05, 0.3];

/** Resolves once the data's title shows, with the time since the file was picked and the longest task in it. */
const TIME_READING = `new Promise((resolve) => {
  let [start, longest] = [0, 0];
  document.addEventListener('change', () => (start = performance.now()), { capture: true, once: true });
  new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => start && (longest = Math.max(longest, duration))))
    .observe({ type: 'longtask' });
  const title = document.querySelector('.data-title');
  const isShown = () => title.textContent.includes('.csv');
  const finish = (seconds) => setTimeout(() => resolve({ seconds, longest }), 500);
  new MutationObserver(() => isShown() && finish((performance.now() - start) / 1000))
    .observe(title, { subtree: true, characterData: true, childList: true });
})`;

export async function benchReadings(workbench: Workbench): Promise<void> {
  const file = temporaryFile('readings.csv');
  const rows = [];
  for (const gaps of GAP_SHARES) {
    const measure = readingTimer(workbench);
    for (const times of TIMES) {
      writeFileSync(file, readingsFile(STATIONS, times, gaps));
      const figures = await measure([file]);
      rows.push({
        gaps,
        times,
        ...figures,
      });
    }
  }
  console.table(rows);
}

/** Gives the figures for some files. Those that it gets first are a tenth of the next. */
export function readingTimer(workbench: Workbench): (files: string[]) => Promise<object> {
  let tenth: number | undefined;
  return async (files) => {
    const { seconds, megabytes, status } = inspectInNode(files);
    if (status !== 0) throw new Error('The files were refused.');
    const inPage = await readInPage(workbench, files);
    return {
      'Node s': seconds.toFixed(1),
      'against a tenth': (seconds / (tenth ??= seconds)).toFixed(1),
      'Node MB': megabytes.toFixed(0),
      'page s': inPage.seconds.toFixed(1),
      'longest task ms': inPage.longest || 'under 50',
    };
  };
}

async function readInPage(workbench: Workbench, files: string[]): Promise<{ seconds: number; longest: number }> {
  const page = await workbench.open();
  await page
    .getByText(/proved in/)
    .first()
    .waitFor();
  await page.evaluate(`void (window.reading = ${TIME_READING})`);
  await page.getByLabel('Matrix files').setInputFiles(files);
  const result = await page.evaluate<{ seconds: number; longest: number }>('window.reading');
  await page.close();
  return result;
}
