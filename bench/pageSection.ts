import type { Page } from 'playwright';
import { untilHeadline, type Workbench } from './workbench';

/** Notes each task over 50 ms that starts while a search is under way. Text, since it runs in the page. */
const WATCH_TASKS = `
  const searches = [];
  const tasks = [];
  new MutationObserver(() => {
    const isBusy = document.querySelector('.headline')?.ariaBusy === 'true';
    const last = searches.at(-1);
    if (isBusy && last?.to !== Infinity) searches.push({ from: performance.now(), to: Infinity });
    if (!isBusy && last?.to === Infinity) last.to = performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['aria-busy'] });
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  window.takeLongestTask = () => {
    const during = tasks.splice(0).filter(({ startTime }) => searches.some(({ from, to }) => startTime >= from && startTime <= to));
    return Math.max(0, ...during.map(({ duration }) => duration));
  };`;

const TIME_STOP = `new Promise((resolve) => {
  const start = performance.now();
  const headline = document.querySelector('.headline');
  const check = () => headline.textContent.includes('stopped') && resolve(performance.now() - start);
  new MutationObserver(check).observe(headline, { subtree: true, characterData: true, childList: true });
  [...document.querySelectorAll('button')].find((button) => button.textContent === 'Stop').click();
})`;

const HAS_NODES = (count: number): string =>
  `Number(document.querySelector('.figures').textContent.split('·')[2].replace(/\\D/g, '')) > ${count}`;

export async function benchPage(workbench: Workbench): Promise<void> {
  const page = await workbench.open(WATCH_TASKS);
  const longestTask = async (): Promise<string> => {
    const milliseconds = await page.evaluate<number>('takeLongestTask()');
    return milliseconds > 0 ? `${milliseconds} ms` : 'under 50 ms';
  };
  console.log(`Longest task in the first visit's search: ${await longestTask()}`);

  await page.getByLabel('Preset').selectOption('ko-lee-queyranne');
  await page.getByLabel('Sites to choose').fill('20');
  await untilHeadline(page, 'These 20 of');
  await page.waitForFunction(HAS_NODES(100_000), null, { polling: 500, timeout: 0 });
  console.log(`Longest task on the way to 100,000 nodes: ${await longestTask()}`);
  await zoomAndPan(page);
  console.log(`Longest task while zooming and panning that tree as it grows: ${await longestTask()}`);
  await page.waitForFunction(HAS_NODES(500_000), null, { polling: 500, timeout: 0 });
  console.log(
    `Longest task on to 500,000 nodes: ${await longestTask()}; peak ${(await workbench.peakTabMegabytes()).toFixed(0)} MB`,
  );
  console.log(`From Stop to the final result: ${(await page.evaluate<number>(TIME_STOP)).toFixed(0)} ms`);
  await page.close();
}

async function zoomAndPan(page: Page): Promise<void> {
  const tree = page.locator('.stage.tree canvas');
  await tree.hover();
  for (let i = 0; i < 5; i++) await tree.press('+');
  await page.mouse.down();
  await page.mouse.move(0, 0, { steps: 100 });
  await page.mouse.up();
}
