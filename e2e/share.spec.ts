import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { chartTest, MATRIX, PROVED, smallTest, test, watch, withoutCharts, workbench } from './workbench';

const MARKUP = '<img src=x onerror=alert(1)>';
const FORMULA = '=1+1';
const withoutTime = (sentence) => sentence.replace(/\(.*/, '');

test('a link opens in a clean profile with the same result, in each workspace', async ({
  app,
  page,
  browser,
  baseURL,
}) => {
  const edits = {
    'These 5 of 67': async () => {
      await app.mark('170310032', 'Require');
      await app.size.fill('5');
    },
    'These 2 of 4': () => app.drop({ 'mine.csv': MATRIX }),
    'These 14 of 144': async () => {
      await page.getByRole('link', { name: 'Inverse problem' }).click();
      await app.openExample('The paper’s');
      await page.getByLabel('Grid of places').fill('12');
    },
    'These 9 of 529': async () => {
      await page.getByRole('link', { name: 'Interpolation' }).click();
      await page.getByLabel('Points to choose').fill('9');
    },
  };
  for (const [start, edit] of Object.entries(edits)) {
    await edit();
    await app.expectNewResult(new RegExp(`^${start} .*(proved|found) in`));
    const context = await browser.newContext({ serviceWorkers: 'block' });
    const faults = watch(context, baseURL);
    await withoutCharts(context);
    const visitor = await context.newPage();
    await visitor.goto(await app.link());
    await expect(workbench(visitor).headline).toContainText(withoutTime(await app.headline.innerText()));
    await expect(workbench(visitor).headline).not.toContainText('searching');
    expect((await workbench(visitor).exported('CSV')).text).toBe((await app.exported('CSV')).text);
    expect([visitor.url().includes('study='), faults]).toEqual([false, []]);
    await context.close();
  }
});

smallTest('large data get no link but the file, and a broken link changes nothing', async ({ app, page }) => {
  const link = await app.link();
  await page.goto(link.slice(0, -30));
  await expect(app.panel('Notices')).toContainText('The link was not opened');
  await expect(app.headline).toHaveText(/These 2 of 4/);

  const rows = Array.from({ length: 4000 }, (_, t) => [t, Math.sin(t * t), Math.cos(t * t * t)].join());
  await app.drop({ 'long.csv': ['time,a,b', ...rows].join('\n') });
  await expect(app.headline).toHaveText(/This 1 site of 2/);
  await app.button('Share').click();
  await expect(app.dialog).toContainText('too large for a link');
  await expect(app.button('Copy link')).toBeDisabled();
  await expect(app.button('Study file')).toBeEnabled();
  await app.expectAccessible('[role=dialog]');
});

smallTest('markup and formulas in names stay text in every view and export', async ({ app, page, context }) => {
  const labels = [MARKUP, FORMULA, 'c', 'd'];
  const wave = (t, k) => ((4 - k) * Math.sin((k + 1) * t * t) + Math.cos(t)).toFixed(3);
  await app.drop({
    [`${MARKUP}.csv`]: [
      ['day', ...labels],
      ...Array.from({ length: 60 }, (_, t) => [t + 1, ...labels.map((_, k) => wave(t, k))]),
    ].join('\n'),
    'sites.csv': [
      'id,name,lon,lat,group',
      ...labels.map((label, k) => [label, label, 5 + k, 50 + (k % 2), MARKUP]),
    ].join('\n'),
  });
  await expect(app.chosen).toHaveText([/<img src=x/, /=1\+1/]);
  await app.chosen.first().hover();
  await expect(page.locator('.caption')).toContainText(MARKUP);
  await app.button('Add a rule').click();
  await page.getByRole('menuitem', { name: 'Quota for a group' }).click();
  await app.expectNewResult(/No choice under your rules does better \(proved/);
  const expectNoImage = (on) => expect(on.locator('img[src="x"], [onerror]')).toHaveCount(0);
  await app.open('How good', 'Compare runs');
  for (const tab of await app.panel('What it is worth').getByRole('tab').all()) {
    await tab.click();
    if ((await tab.innerText()) === 'Test on later data') {
      await app.button('Run the test').click();
      await expect(app.panel('What it is worth')).toContainText('off by');
    }
    await expectNoImage(page);
    await app.expectAccessible('.worth-panel');
  }
  for (const name of ['Studies', 'Site table', 'Preview and options']) {
    await app.button(name).click();
    await expect(app.dialog).toContainText(MARKUP);
    await expectNoImage(page);
    await app.expectAccessible('[role=dialog]');
    await page.keyboard.press('Escape');
  }

  const fromMenu = async (figure, item) => {
    await app.button(`Table and downloads: ${figure}`).click();
    return page.getByRole('menuitem', { name: item });
  };
  await app.open('Which sites');
  await (await fromMenu('Correlations', 'Show as a table')).click();
  await expect(app.dialog.getByRole('rowheader')).toHaveText(labels);
  await app.expectAccessible('[role=dialog]');
  const matrix = await app.downloadedRows('CSV');
  expect([matrix[0][2], matrix[2][0]]).toEqual([`"'=1+1"`, `"'=1+1"`]);
  await page.keyboard.press('Escape');

  expect((await app.exported('CSV')).text).toContain(`"'=1+1","'=1+1",6,51`);
  expect(JSON.parse((await app.exported('JSON')).text)).toMatchObject({
    status: 'optimal',
    selected: [MARKUP, FORMULA],
  });
  expect(JSON.parse((await app.exported('GeoJSON')).text).features).toMatchObject([
    { geometry: { type: 'Point', coordinates: [5, 50] }, properties: { site: MARKUP } },
    { geometry: { coordinates: [6, 51] }, properties: { site: FORMULA } },
  ]);
  const reader = await context.newPage();
  await reader.setContent((await app.downloaded(await fromMenu('Sensor map', 'SVG'))).text);
  await expect(reader.locator('svg')).toContainText([MARKUP]);
  await expectNoImage(reader);
  const report = await app.exported('Report');
  expect(report.name).toBe('img-src-x-onerror-alert-1-report.html');
  await reader.setContent(report.text);
  await expect(reader.getByRole('heading', { level: 1 })).toHaveText(await app.headline.innerText());
  await expect(reader.getByRole('banner')).toContainText(`${MARKUP}.csv`);
  for (const text of [
    `at least 1 in ${MARKUP}`,
    `${FORMULA} (${FORMULA})`,
    'Proved optimal',
    'Test on later readings',
    'how they were treated',
  ])
    await expect(reader.locator('body')).toContainText(text);
  await expect(reader.locator('script, link, img')).toHaveCount(0);
  await workbench(reader).expectAccessible();
});

chartTest(
  'every figure of each workspace has a table, an SVG and a PNG, and each result a report',
  async ({ app, page }) => {
    const workspaces = {
      Network: [PROVED, [2, 3, 3]],
      'Inverse problem': [/found in/, [4, 4, 5]],
      Interpolation: [/worst-case error/, [1, 3]],
    };
    const itemOf = async (menu, name) => (await menu.press('Enter'), page.getByRole('menuitem', { name }));
    for (const [workspace, [headline, figures]] of Object.entries(workspaces)) {
      await page.getByRole('link', { name: workspace }).click();
      await expect(app.headline).toHaveText(headline);
      const menus = page.getByRole('button', { name: /^Table and downloads/ });
      for (const [question, count] of figures.entries()) {
        await page.getByRole('tablist', { name: 'Questions' }).getByRole('tab').nth(question).click();
        await expect(menus).toHaveCount(count);
        // The other workspaces draw all their maps in one way, and the map beside the questions stays the same.
        for (const menu of (await menus.all()).slice(Math.sign(question), workspace === 'Network' ? undefined : 1)) {
          const item = (name) => itemOf(menu, name);
          const svg = await app.downloaded(await item('SVG'));
          expect(svg.text, svg.name).toMatch(/^<svg[^]*<(path|image)/);
          await (await item('table')).press('Enter');
          await expect(app.dialog.getByRole('cell').first()).toBeVisible();
          await page.keyboard.press('Escape');
          await expect(menu).toBeFocused();
        }
      }
      const png = readFileSync((await app.downloaded(await itemOf(menus.nth(2), 'PNG'))).path);
      expect([png.toString('latin1', 1, 4), png.readUInt32BE(16) >= 640]).toEqual(['PNG', true]);
      expect((await app.exported('Report')).text).toContain(await app.headline.innerText());
    }
  },
);

test('the page runs no script but its own', async ({ browser, baseURL }) => {
  const page = await browser.newPage();
  await page.goto(`${baseURL}#interpolation`);
  const breach = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', (event) => resolve([event.effectiveDirective, window.hasRun]));
        document.body.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }));
      }),
  );
  expect(breach).toEqual(['script-src-elem', undefined]);
  await page.close();
});
