import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'playwright/test';
import { PROVED, watch, workbench } from './workbench';

test.use({ serviceWorkers: 'allow', viewport: { width: 1440, height: 900 } });

const contentOf = (path) => readFileSync(`dist/site/${path}`);

const cachedPaths = (page, site) =>
  page.evaluate(async (start) => {
    const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    const requests = (await Promise.all(stores.map((store) => store.keys()))).flat();
    return requests.map(({ url }) => url.replace(start, '').split('?')[0]);
  }, site);

test('the first screen needs at most 300 kB of script, and a first visit fetches nothing heavy unused', async ({
  page,
  baseURL,
}) => {
  await page.goto('./');
  await expect(workbench(page).headline).toHaveText(PROVED);
  await expect(page.locator('[data-layer=cities]')).toContainText('Chicago');
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = new Set(
    fetched.map((url) => url.replace(baseURL, '')).filter((path) => /^assets\/(?!.*\.worker).*\.js$/.test(path)),
  );
  const bytes = [...scripts].reduce((sum, path) => sum + gzipSync(contentOf(path)).length, 0);
  expect(bytes).toBeGreaterThan(100e3);
  expect(bytes).toBeLessThanOrEqual(300e3);

  await expect.poll(() => cachedPaths(page, baseURL)).toContain('examples/midwest-ozone-1987/stations.csv');
  const paths = await cachedPaths(page, baseURL);
  const matching = (pattern) => paths.filter((path) => pattern.test(path));
  expect(matching(/^examples\/(?!midwest)|^help\/pictures|\/(medium|coarse)-/)).toEqual([]);
  expect(matching(/\/fine-/).length).toBe(4);
  // The readers of HDF5, Parquet, workbooks and shapefiles, and the boundaries. The rough countries have fitted the map.
  const heavy = /H5Fopen|parquet file invalid|sharedStrings|PROJCS|"type":"Topology"/;
  expect(matching(/\.js$/).filter((path) => heavy.test(contentOf(path)) && !path.includes('110m'))).toEqual([]);
});

/** With `vantage` as the server, whose content policy binds the workers too. */
test('after one visit, the program, the manual and all that was used work with the server gone', async ({
  page,
  context,
}) => {
  const server = spawn(process.execPath, ['dist/cli/vantage.js', '--port', '0']);
  const [address] = String(await once(server.stdout, 'data')).match(/http\S+/);
  const [app, faults] = [workbench(page), watch(context, address)];
  const open = async (name) => {
    await page.getByLabel('Matrix files').setInputFiles(`src/testing/downloads/${name}`);
    await expect(app.panel('Data')).toContainText(`${name} 5 sites`);
  };
  try {
    await page.goto(address);
    await expect(page.locator('[data-layer=cities]')).toContainText('Chicago');
    // One reader is used before the service worker is there, and one after.
    await open('wide.parquet');
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await open('stations_nc4.nc');
    await app.expectSaved();
  } finally {
    server.kill();
  }
  await context.setOffline(true);
  await page.reload();
  await expect(app.headline).toHaveText(/of 5 sites/);
  await open('wide.parquet');

  await app.openExample(/Midwest ozone, complete/);
  await expect(app.headline).toHaveText(PROVED);
  await expect(page.locator('[data-layer=cities]')).toContainText('Chicago');
  await app.size.fill('3');
  await app.button('Add a rule').click();
  await page.getByRole('menuitem', { name: 'Minimum distance' }).click();
  await app.expectNewResult(/under your rules \(proved/);
  await app.panel('Closing the gap').scrollIntoViewIfNeeded();
  await expect(page.locator('.js-plotly-plot').first()).toBeVisible();
  expect((await app.exported('Report')).text).toMatch(/>Chicago<[^]*km apart/);
  for (const name of ['Inverse problem', 'Interpolation']) {
    await page.getByRole('link', { name }).click();
    await expect(app.headline).toHaveText(name === 'Interpolation' ? /worst-case error/ : /tell at least/);
  }
  await page.goto(`${address}help/glossary.html`);
  await page.getByRole('searchbox').fill('kriging');
  await expect(page.getByRole('status')).toHaveText('The best matches:');
  expect(faults).toEqual([]);
});
