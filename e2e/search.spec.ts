import { expect } from 'playwright/test';
import { MATRIX, PROVED, test } from './workbench';

test.use({ cores: 2 });

test('steps through the tree, shows a node on the map, and resumes', async ({ app, page }) => {
  await app.size.fill('20');
  await app.expectNewResult(/These 20 of 67 sites are the best/);
  await app.button('Solve step by step').click();
  await expect(app.headline).toContainText('(paused)');
  for (const nodes of [1, 2, 3]) {
    await app.button('Step').click();
    await expect(app.panel('Search tree')).toContainText(
      `${nodes} node${nodes > 1 ? 's' : ''} done, ${nodes + 1} open`,
    );
  }

  await app.tree.press('Escape');
  await app.tree.press('ArrowDown');
  await expect(app.panel('Search tree')).toContainText(
    /The root: branched, with 6 nodes below.*Its bound is 9[67]\.\d+/,
  );
  const map = app.panel('Map of the selected node');
  const sumOfShares = () =>
    map
      .getByRole('button', { name: /x = / })
      .evaluateAll((sites) => sites.reduce((sum, site) => sum + Number(site.ariaLabel.split('x = ')[1]), 0));
  await expect.poll(sumOfShares).toBeCloseTo(20, 0);
  await app.tree.press('ArrowDown');
  await expect(app.panel('Search tree')).toContainText(/Depth 1, with \d+ in/);
  await expect(map.getByRole('button', { name: /fixed in$/ })).toHaveCount(1);

  await app.button('Back to the best design').click();
  await app.button('Resume').last().click();
  await expect(app.headline).toHaveText(PROVED);
  await expect(page.getByText('Log-determinant 95.304873')).toBeVisible();
});

test('zooms and pans the tree, and selects by a click', async ({ app, page }) => {
  const picture = () => app.tree.evaluate((canvas) => canvas.toDataURL());
  const whole = await picture();
  await app.button('Zoom into the tree').click();
  await expect.poll(picture).not.toBe(whole);
  const zoomed = await picture();
  const { x, y, width } = await app.tree.boundingBox();
  await page.mouse.move(x + 300, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 100, y + 200, { steps: 4 });
  await page.mouse.up();
  await expect.poll(picture).not.toBe(zoomed);
  await app.button('Show the whole tree').click();
  await expect.poll(picture).toBe(whole);

  await app.tree.click({ position: { x: width / 2 - 15, y: 14 } });
  await expect(app.panel('Search tree')).toContainText('The root');
});

test('pauses and stops past 100,000 nodes, keeping the design, its gap and the whole count', async ({ app, page }) => {
  await app.startEndlessSearch();
  await expect.poll(app.nodeCount, { timeout: 100_000 }).toBeGreaterThan(100_000);
  await app.button('Pause').click();
  await expect(app.headline).toContainText('(paused)');
  await app.button('Stop').click();
  await expect(app.headline).toHaveText(/at most [\d.]+ nats from the best for entropy \(stopped after/);
  await expect(page.getByRole('button', { name: /: chosen$/ })).toHaveCount(20);

  const [, done, open] = (await app.panel('Search tree').innerText())
    .replaceAll(',', '')
    .match(/(\d+) nodes done (\d+) open/);
  await app.tree.press('ArrowDown');
  await expect(app.panel('Search tree')).toContainText(
    `with ${(Number(done) + Number(open) - 1).toLocaleString('en-US')} nodes below`,
  );
});

test('a slow result is marked stale by a change, comes back with Undo, and a new file replaces a running search', async ({
  app,
  page,
}) => {
  await app.button('Details').click();
  await page.getByLabel('Time limit').fill('5.2');
  await app.startEndlessSearch();
  await expect(app.headline).toContainText('time ran out');
  await app.size.fill('21');
  await expect(app.panel('Result')).toContainText('The settings have changed since the last result.');
  await expect(page.getByRole('button', { name: /: chosen$/ })).toHaveCount(20);

  await app.button('Solve again').click();
  await expect(app.headline).toHaveText(/These 21 .*still searching/);
  await app.button('Stop').click();
  await app.button('Undo').click();
  await expect(app.headline).toHaveText(/These 20 .*time ran out/);
  const nodes = await app.nodeCount();
  await app.button('Solve step by step').click();
  await expect(app.button('Redo')).toBeDisabled();
  await app.button('Undo').click();
  await expect(app.headline).toHaveText(/These 20 .*time ran out/);
  await expect.poll(app.nodeCount).toBe(nodes);
  await app.button('Go on').click();
  await expect(app.headline).toHaveText(/These 20 .*still searching/);
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.headline).toHaveText(/These 2 of 4 sites are the best/);
  await expect(app.button('Stop')).toHaveCount(0);
});

test('workers that end without a word are replaced, and the proof is whole', async ({ app, page }) => {
  const searchWorkers = () => page.workers().filter((worker) => worker.url().includes('search.worker'));
  const doomed = searchWorkers();
  expect(doomed.length).toBeGreaterThan(0);
  // Each closes itself on its next slice, without replying.
  for (const worker of doomed) await worker.evaluate(() => void (self.postMessage = () => self.close()));
  await app.size.fill('9');
  await app.expectNewResult(/These 9 of 67 sites are the best/);
  await app.size.fill('10');
  await app.expectNewResult(/These 10 of 67 sites are the best/);
  await expect(app.panel('Result')).toContainText('Log-determinant 53.300694');
  expect(searchWorkers().filter((worker) => doomed.includes(worker))).toEqual([]);
});
