import { expect } from 'playwright/test';
import { MATRIX, test } from './workbench';

test.use({ viewport: { width: 1440, height: 900 } });

/** Notes the labels that the tree was last painted with. */
function watchLabels() {
  const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    clearRect(...box) {
      this.canvas.texts = [];
      clearRect.apply(this, box);
    },
    fillText(text, ...place) {
      this.canvas.texts?.push(text);
      fillText.call(this, text, ...place);
    },
  });
}

async function startClassroom({ app, page }, bound) {
  await page.evaluate(watchLabels);
  await app.openExample(`Classroom, ${bound}`);
  await expect(app.headline).toHaveText(/These 3 of 6 sites are the best/);
  await app.button('Solve step by step').click();
  return async (title, ...steps) => {
    await app.button('Step').press('Enter');
    await expect(app.panel('Search tree').getByRole('heading', { level: 3 })).toHaveText(title);
    await expect(page.locator('.narration li')).toHaveText(steps);
    await expect(page.locator('.narration li').last()).toBeInViewport({ ratio: 1 });
  };
}

const labelsOf = (app) => app.tree.evaluate((canvas) => canvas.texts);

test('each step selects its node, says what happened, and shows it on the map', async ({ app, page }) => {
  const step = await startClassroom({ app, page }, 'linx');
  await step(
    /^The root: branched/,
    /bound is 4\.75\d\d.*best design has 4\.5398, so a better one may be here/,
    'The bound fixes A out, since the other way could not beat the best design.',
    /^It branches on B \(x = 0\.3\d\), because its share is the nearest to one half/,
  );
  await expect(app.panel('Map of the selected node')).toBeInViewport({ ratio: 1 });
  await expect(app.site('A')).toHaveAccessibleName('A: fixed out');
  await expect(app.site('B')).toHaveAccessibleName(/x = 0\.3/);
  await step(
    /^Depth 1, with B out: all tried/,
    /^Its bound, from its parent, is 4.7546/,
    /tried directly/,
    'A new best design is found, with 4.7208: D, E, F.',
  );
  await expect(app.site('B')).toHaveAccessibleName('B: fixed out');
  await step(/^Depth 1, with B in: pruned/, /bound is 4\.5.*has 4\.7208/, /nothing here can beat the best design/);
  await expect(app.site('B')).toHaveAccessibleName('B: fixed in');
  await expect(app.headline).toHaveText(/best possible/);
  await expect(app.panel('Search tree')).toContainText('The proof is complete.');
  await expect(app.button('Solve step by step')).toBeFocused();
  await expect.poll(() => labelsOf(app)).toEqual(expect.arrayContaining(['B in', 'B out', '4.75', 'all tried']));
  await app.expectAccessible();
  await app.open('Which sites');
  await expect(app.panel('Sensor map')).toBeVisible();
});

test('the whole tree of the eigenvalue bound fits, with every edge labelled', async ({ app, page }) => {
  const step = await startClassroom({ app, page }, 'eigenvalue');
  await step(/^The root/, /bound is 5\.3739/, 'It branches on A, because it is the first site that is still free.');
  await app.button('Resume').last().click();
  await expect(app.panel('Search tree')).toContainText('7 nodes done, 0 open');
  await expect(app.tree).toBeInViewport({ ratio: 1 });
  await expect.poll(() => labelsOf(app)).toHaveLength(6 + 7);
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => app.tree.evaluate((canvas) => canvas.width)).toBeLessThan(390);
  expect((await labelsOf(app)).filter((text) => / (in|out)$/.test(text))).toHaveLength(6);
});

test('a file of one’s own does not get the classroom’s weak method', async ({ app }) => {
  await app.openExample('Classroom, eigenvalue');
  await expect(app.headline).toHaveText(/These 3 of 6 sites/);
  await app.drop({ 'own.csv': MATRIX });
  await expect(app.headline).toHaveText(/of 4 sites/);
  const { setup } = JSON.parse((await app.exported('Study file')).text);
  expect(setup).toMatchObject({ bound: 'auto', heuristics: 'full' });
});

test('on a phone, the result leads to the inputs', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(app.button('Examples')).not.toBeInViewport();
  await app.button('Inputs ↓').click();
  await expect(app.button('Examples')).toBeInViewport();
});
