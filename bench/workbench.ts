import { existsSync, readFileSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright';
import { preview, type PreviewServer } from 'vite';
import { launchOptions } from '../scripts/browser.js';
import type { Measurement, Task } from './commandLine';

const POLL_MS = 100;
const TIMEOUT_MS = 300_000;

/** Playwright's own waiting searches the page on every frame, which would slow what is measured. */
export async function untilHeadline(page: Page, text: string): Promise<void> {
  const shows = (wanted: string): boolean => document.querySelector('.headline')?.textContent.includes(wanted) ?? false;
  await page.waitForFunction(shows, text, { polling: POLL_MS, timeout: TIMEOUT_MS });
}

/** The production build in Chromium, driven as a user would. */
export class Workbench {
  private constructor(
    readonly browser: Browser,
    private readonly server: PreviewServer,
  ) {}

  static async start(): Promise<Workbench> {
    const server = await preview({ logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } });
    return new Workbench(await chromium.launch(launchOptions()), server);
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.close();
  }

  async visit(hash: string = '', initScript: string = ''): Promise<Page> {
    // The measurements are put into the page as text, which its content policy forbids.
    const page = await this.browser.newPage({ viewport: { width: 1440, height: 1200 }, bypassCSP: true });
    await page.addInitScript(initScript);
    await page.goto(`${this.server.resolvedUrls?.local[0]}${hash}`);
    return page;
  }

  /** With the example solved and the method's details open. */
  async open(initScript: string = ''): Promise<Page> {
    const page = await this.visit('', initScript);
    await untilHeadline(page, 'best possible');
    await page.getByRole('button', { name: 'Details' }).click();
    return page;
  }

  /** In a fresh tab with every view drawing. The time is the one that the page reports. */
  async solve({ file, size, workers }: Task): Promise<Measurement> {
    const page = await this.open();
    if (file) {
      await page.getByLabel('Matrix files').setInputFiles(file);
      await page.getByText('This is not a map of places').waitFor();
    }
    // A single site is solved at once, so the next change solves again by itself.
    await page.getByLabel('Sites to choose').fill('1');
    await page.getByLabel('Workers').fill(String(workers));
    await untilHeadline(page, 'is the best possible');
    await page.getByLabel('Sites to choose').fill(String(size));
    await untilHeadline(page, 'sites are the best possible');

    const figures = (await page.locator('.figures').innerText()).replaceAll(',', '');
    const [value, , nodes] = figures.match(/-?\d[\d.]*/g)?.map(Number) ?? [];
    const seconds = Number(await page.locator('.headline').getAttribute('data-seconds'));
    const megabytes = await this.peakTabMegabytes();
    await page.close();
    return { value, nodes, seconds, megabytes };
  }

  /** The largest renderer, which holds the page and all its workers. NaN except on Linux. */
  async peakTabMegabytes(): Promise<number> {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    await session.detach();
    const paths = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => `/proc/${id}/status`);
    const peaks = paths
      .filter(existsSync)
      .map((path) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(path, 'utf8'))?.[1] ?? 0));
    return peaks.length > 0 ? (Math.max(...peaks) * 1024) / 1e6 : NaN;
  }
}
