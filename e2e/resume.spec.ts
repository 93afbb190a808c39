import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { test, vantage } from './workbench';

test.use({ cores: 2 });

/** What IndexedDB holds of the one search that there is. */
const storedSearch = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await done(indexedDB.open('vantage'));
    const parts = await done(db.transaction('parts').objectStore('parts').getAll());
    const { setup, search } = JSON.parse(parts.find((part) => typeof part === 'string') ?? '{}');
    return { size: setup?.size, ending: search?.ending, nodes: search?.nodes };
  });

/** It takes some ten thousand nodes. The value is that of a search without a break. */
const [SIZE, OPTIMUM] = [28, '124.358806'];

test('a search outlives a reload, the death of every worker, and a trip to the command line', async ({ app, page }) => {
  await app.size.fill(String(SIZE));
  await app.expectNewResult(/These 28 .*still searching/);
  await expect.poll(() => storedSearch(page), { intervals: [50] }).toMatchObject({ size: SIZE, ending: 'searching' });
  await page.reload();
  await expect(app.headline).toHaveText(/These 28 .*still searching/);
  await expect(app.panel('Search tree')).toContainText('A saved search keeps its open nodes');

  const ofSearch = () => page.workers().filter((worker) => /(search|solver)\.worker/.test(worker.url()));
  await expect.poll(() => ofSearch().length, { intervals: [20] }).toBeGreaterThan(1);
  const doomed = ofSearch();
  await Promise.allSettled(doomed.map((worker) => worker.evaluate(() => self.close())));
  await expect
    .poll(() => ofSearch().filter((worker) => !doomed.includes(worker)).length, { intervals: [20] })
    .toBeGreaterThan(1);
  await app.button('Stop').click();
  await expect(app.button('Go on')).toBeVisible();

  const [{ path }, nodes] = [await app.exported('Study file'), await app.nodeCount()];
  const further = vantage('run', path, '--time-limit', '0.5', '--workers', '1');
  expect([further.status, further.nodes >= nodes, further.notes.join().includes('anew')]).toEqual([
    'time-limit',
    true,
    false,
  ]);
  await app.drop({ 'back.json': readFileSync(path, 'utf8') });
  await expect(app.headline).toContainText('time ran out');
  await expect.poll(app.nodeCount).toBe(further.nodes);

  await app.button('Go on').click();
  await expect(app.headline).toHaveText(/These 28 of 67 sites are the best possible/, { timeout: 100_000 });
  await expect(app.panel('Result')).toContainText(`Log-determinant ${OPTIMUM}`);
});
