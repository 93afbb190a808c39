import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { MATRIX, PROVED, smallTest, test, vantage, workbench } from './workbench';

const FROZEN = 'src/study/fixtures/v1';

smallTest('edits are undone and redone, and all is there after a reload', async ({ app, page }) => {
  await expect(app.button('Undo')).toBeDisabled();
  await app.mark('east', 'Require');
  await app.size.fill('3');
  await expect(app.chosen).toHaveText([/south/, /west/, /east/]);
  await app.button('Preview and options').click();
  await app.tab('Covariance').click();
  await app.dialog.getByText('Weigh all sites alike').click();
  await app.button('Use these data').click();
  await expect(app.panel('Result')).toContainText('Log-determinant 0.000000');

  await app.button('Undo').click();
  await expect(app.panel('Result')).toContainText(`Log-determinant ${Math.log(18).toFixed(6)}`);
  await page.keyboard.press('Control+z');
  await expect(app.size).toHaveValue('2');
  await page.keyboard.press('Control+z');
  await expect(app.chosen).toHaveText([/south/, /west/]);
  await page.keyboard.press('Control+Shift+z');
  await expect(app.chosen).toHaveText([/south/, /east/]);
  await app.expectSaved();
  await page.reload();
  await expect(app.chosen).toHaveText([/south/, /east/]);
  await expect(app.study).toContainText('mine.csv');
});

test('studies are listed, renamed, copied, opened and deleted, by keyboard', async ({ app, page }) => {
  const press = (name) => app.button(name).press('Enter');
  const names = app.dialog.getByRole('listitem').locator('b');
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.headline).toHaveText(/These 2 of 4/);
  await press('Studies');
  await expect(names).toHaveText(['mine.csv', /Midwest ozone/]);
  await press('Rename mine.csv');
  await page.keyboard.type('Four sites');
  await page.keyboard.press('Enter');
  await press('Copy Four sites');
  await expect(names).toHaveText(['Four sites (copy)', 'Four sites', /Midwest ozone/]);
  await press('Open Four sites (copy)');
  await expect(app.study).toContainText(/^Four sites \(copy\)Saved/);
  await expect(app.button('Studies')).toBeFocused();
  await app.size.fill('1');
  await expect(app.chosen).toHaveCount(1);

  await press('Studies');
  await press('Delete Four sites (copy)');
  await press('Delete for good');
  await expect(names).toHaveText(['Four sites', /Midwest ozone/]);
  await page.keyboard.press('Escape');
  await expect(app.headline).toHaveText(/These 2 of 4/);
});

smallTest(
  'frozen studies open in their workspaces and come back after a reload; bad ones change nothing',
  async ({ app, page }) => {
    const frozen = (name) => readFileSync(`${FROZEN}/${name}.vantage.json`, 'utf8');
    const text = frozen('network-proved');
    for (const [bad, reason] of [
      [text.slice(0, -50), /damaged/],
      [text.replace('"version": 1', '"version": 99'), /version 99/],
    ]) {
      await app.drop({ 'bad.vantage.json': bad });
      await expect(app.panel('Notices')).toContainText(reason);
      await expect(app.headline).toHaveText(/These 2 of 4/);
    }
    for (const [name, headline] of [
      ['network-proved', PROVED],
      ['inverse', /best possible choice \(proved/],
      ['interpolation', /leave a worst-case error/],
    ]) {
      await app.drop({ 'a.vantage.json': frozen(name) });
      await expect(app.study).toContainText(JSON.parse(frozen(name)).name);
      await app.expectSaved();
      await page.reload();
      await expect(app.headline).toHaveText(headline);
      const [again, before] = [JSON.parse((await app.exported('Study file')).text), JSON.parse(frozen(name))];
      expect([again.setup, again.files, again.result.found, again.result.test]).toEqual([
        {
          ...before.setup,
          ...(before.workspace === 'network' && { goal: 'entropy', goalOptions: {}, timeLimit: null }),
        },
        before.files,
        before.result.found,
        before.result.test && { ...before.result.test, methods: [] },
      ]);
    }
  },
);

smallTest('what the first release has stored in the browser still opens', async ({ app, page }) => {
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href=data:,>' }),
  );
  await page.goto('blank');
  await page.evaluate(
    async ({ studies, parts }) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      await done(indexedDB.deleteDatabase('vantage'));
      const opening = indexedDB.open('vantage', 1);
      opening.onupgradeneeded = ({ target: { result: db } }) => {
        const stores = [db.createObjectStore('studies', { keyPath: 'entry.id' }), db.createObjectStore('parts')];
        for (const study of studies) stores[0].put(study);
        for (const [key, text] of parts) stores[1].put(key[1] === 'result' ? text : new Blob([text]), key);
      };
      (await done(opening)).close();
    },
    JSON.parse(readFileSync(`${FROZEN}/storage.json`, 'utf8')),
  );
  await page.goto('./');
  await expect(app.headline).toContainText('stopped after');
  await app.button('Go on').click();
  const { value } = vantage('run', `${FROZEN}/network-stopped.vantage.json`, '--fresh', '--no-save');
  await expect(app.panel('Result')).toContainText(`${value.toFixed(6)} · gap ≤`);
});

smallTest('a second tab goes on with a copy, and neither loses its edit', async ({ app, page, context }) => {
  await app.expectSaved();
  const second = await context.newPage();
  await second.goto('./');
  const other = workbench(second);
  await expect(other.panel('Notices')).toContainText('open in another tab');
  await other.size.fill('3');
  await expect(other.panel('Notices')).toContainText('working on a copy');
  await app.size.fill('1');
  for (const [tab, { headline, expectSaved }, size] of [
    [page, app, /This 1 site/],
    [second, other, /These 3 of 4/],
  ]) {
    await expect(headline).toHaveText(size);
    await expectSaved();
    await tab.reload();
    await expect(headline).toHaveText(size);
  }
});

smallTest('without locks, a tab that has been overtaken goes on with a copy too', async ({ app, page, context }) => {
  await context.addInitScript(() => delete Navigator.prototype.locks);
  const second = await context.newPage();
  await second.goto('./');
  await expect(workbench(second).headline).toHaveText(/These 2 of 4/);
  await workbench(second).size.fill('3');
  await expect(workbench(second).headline).toHaveText(/These 3 of 4/);
  await app.size.fill('1');
  await expect(page.getByText('working on a copy')).toBeVisible();
  await second.reload();
  await expect(workbench(second).headline).toHaveText(/These 3 of 4/);
});

smallTest('full storage gives a notice, keeps the work, and saves it once there is room', async ({ app, page }) => {
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (window.isFull) throw new DOMException('Full', 'QuotaExceededError');
      return put.apply(this, args);
    };
    window.isFull = true;
  });
  await app.size.fill('1');
  await expect(app.panel('Notices')).toContainText('storage is full');
  await expect(app.study).toContainText('Not saved');
  await app.expectAccessible('.notices');
  expect(JSON.parse((await app.exported('Study file')).text).files.main.text).toBe(MATRIX);
  await app.button('Dismiss').click();
  await page.evaluate(() => (window.isFull = false));
  await app.size.fill('3');
  await app.expectSaved();
  await page.reload();
  await expect(app.headline).toHaveText(/These 3 of 4/);
});

smallTest('with storage blocked, studies last as long as the tab', async ({ app, page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get: refuse });
  });
  await page.reload();
  await expect(app.panel('Notices')).toContainText('does not let this page store');
  await expect(app.headline).toHaveText(PROVED);
  await app.drop({ 'first.csv': MATRIX });
  await app.mark('east', 'Require');
  await app.drop({ 'second.csv': '1,0\n0,2' });
  await expect(app.study).toContainText('second.csv');
  await app.button('Studies').click();
  await app.button('Open first.csv').click();
  await expect(app.chosen).toHaveText([/south/, /east/]);
});

test('asks the browser to keep its storage only once there is work of the user’s own', async ({ app, page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.asks = (window.asks ?? 0) + 1)));
  await page.reload();
  await expect(app.headline).toHaveText(PROVED);
  await app.expectSaved();
  expect(await page.evaluate(() => window.asks)).toBeUndefined();
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.headline).toHaveText(/These 2 of 4 .*proved/);
  await expect.poll(() => page.evaluate(() => window.asks)).toBe(1);
  await app.button('Studies').click();
  await expect(app.dialog).toContainText('Safari may clear them after a week');
});
