// An open tab meets a new deploy: two builds are served in turn from one address.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as base } from 'playwright/test';
import sirv from 'sirv';
import { build } from 'vite';
import { MATRIX, PROVED, workbench } from './workbench';

const NEXT_ASSETS = 'next-assets';
let nextBuild;

const test = base.extend({
  site: async ({ context }, use) => {
    await context.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 }));
    let folder = 'dist/site';
    const server = createServer((request, response) => sirv(folder, { dev: true })(request, response));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use({ address: `http://127.0.0.1:${server.address().port}/`, deploy: () => (folder = nextBuild) });
    server.closeAllConnections();
    server.close();
  },
});

test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  nextBuild = mkdtempSync(join(tmpdir(), 'vantage-next-'));
  await build({ logLevel: 'error', build: { outDir: nextBuild, emptyOutDir: true, assetsDir: NEXT_ASSETS } });
});
test.afterAll(() => rmSync(nextBuild, { recursive: true }));

const isNextBuild = (page) => page.locator(`script[src*="${NEXT_ASSETS}"]`).count().then(Boolean);
const reloadFrom = (part) => part.getByRole('button', { name: 'Reload' }).click();

async function openEdited(page, { address }) {
  const app = workbench(page);
  await page.goto(address);
  await expect(app.headline).toHaveText(PROVED);
  await app.size.fill('3');
  await app.expectNewResult(/These 3 of 67 .*proved/);
  return app;
}

test('a tab whose chunks are gone keeps its page and its work, and reloads onto the new release', async ({
  page,
  site,
}) => {
  const app = await openEdited(page, site);
  site.deploy();
  const needs = [
    () => app.button('Share').click(),
    () => app.button('Site table').click(),
    () => app.button('Preview and options').click(),
    // Only a worker's code is missing here.
    () => app.drop({ 'mine.csv': MATRIX }),
  ];
  for (const need of needs) {
    await need();
    const notice = app.panel('Notices').getByRole('alert');
    await expect(notice).toContainText('A part of Vantage could not be loaded');
    await expect(app.headline).toHaveText(/These 3 of 67/);
    await notice.getByRole('button', { name: 'Dismiss' }).click();
  }
  await page.getByRole('link', { name: 'Inverse problem' }).click();
  await expect(page.locator('.failure')).toContainText('could not be loaded');
  await page.getByRole('link', { name: 'Network' }).click();
  await app.size.fill('4');
  await reloadFrom(app.panel('Notices'));
  await expect.poll(() => isNextBuild(page)).toBe(true);
  await expect(app.headline).toHaveText(/These 4 of 67 .*proved/);
});

test('work that the browser would not store can still be downloaded', async ({ page, site }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  const app = await openEdited(page, site);
  site.deploy();
  await app.button('Share').click();
  const { text } = await app.downloaded(app.button('Download unsaved work first'));
  expect(JSON.parse(text).setup.size).toBe(3);
});

test('an error in one panel leaves the others, and the panel can be tried again', async ({ page, site }) => {
  const app = await openEdited(page, site);
  await page.evaluate(() => {
    const { toFixed } = Number.prototype;
    window.mend = () => (Number.prototype.toFixed = toFixed);
    // Only the result card asks for six digits.
    Number.prototype.toFixed = function (digits) {
      if (digits === 6) throw new Error('A fault in drawing.');
      return toFixed.call(this, digits);
    };
  });
  await app.open('Which sites');
  await app.size.fill('2');
  await expect(page.locator('.failure')).toContainText('A fault in drawing.');
  await expect(app.chosen).toHaveCount(2);
  await page.evaluate(() => window.mend());
  await app.button('Try again').click();
  await expect(app.headline).toHaveText(/These 2 of 67/);
});

test.describe('with a service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('Reload works on a first visit, and leaves another tab alone', async ({ page, context, site }) => {
    const app = await openEdited(page, site);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const other = await context.newPage();
    await other.goto(`${site.address}#interpolation`);
    await expect(workbench(other).headline).toHaveText(/worst-case error/);
    await other.evaluate(() =>
      navigator.serviceWorker.addEventListener('controllerchange', () => (window.hasSeenChange = true)),
    );

    site.deploy();
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    for (const tab of [page, other])
      await expect(workbench(tab).panel('Notices')).toContainText('A newer Vantage is ready');
    await reloadFrom(app.panel('Notices'));
    await expect.poll(() => isNextBuild(page)).toBe(true);
    await expect(app.headline).toHaveText(/These 3 of 67 .*proved/);
    expect([await other.evaluate(() => window.hasSeenChange), await isNextBuild(other)]).toEqual([true, false]);

    await reloadFrom(workbench(other).panel('Notices'));
    await expect.poll(() => isNextBuild(other)).toBe(true);
  });
});
