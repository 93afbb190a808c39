import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { expect, test as base } from 'playwright/test';

export const PROVED = /are the best possible choice.*\(proved in/;

/** With two of four sites, the best choice is south and west: ln(9 × 2). */
export const MATRIX = ',north,south,east,west\nnorth,8,8,0,0\nsouth,8,9,0,0\neast,0,0,1,0\nwest,0,0,0,2\n';

export const vantage = (...args) =>
  JSON.parse(execFileSync(process.execPath, ['dist/cli/vantage.js', ...args, '--json']));

/** The page as a user meets it. */
export function workbench(page) {
  const headline = page.getByRole('region', { name: 'Result' }).getByRole('status');
  const button = (name) => page.getByRole('button', { name, exact: true });
  const panel = (name) => page.getByRole('region', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name });
  const site = (label) => page.getByRole('button', { name: new RegExp(`^(.* \\()?${label}\\)?: `) });
  /** On a slow machine the example is not quick enough to be solved again unasked. */
  const expectNewResult = (text) =>
    expect(async () => {
      // A search that starts by itself turns that button into Stop, so it gets time to start.
      const notice = page.getByText('The settings have changed');
      await notice.waitFor({ state: 'hidden', timeout: 1000 }).catch(() => undefined);
      if (await notice.isVisible()) await button('Solve again').click({ timeout: 500 });
      await expect(headline).toHaveText(text, { timeout: 2000 });
    }).toPass();
  const downloaded = async (control) => {
    const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
    const [name, path] = [download.suggestedFilename(), await download.path()];
    return { name, path, text: readFileSync(path, 'utf8') };
  };
  return {
    expectNewResult,
    headline,
    button,
    panel,
    dialog: page.getByRole('dialog'),
    tab,
    /** Opens a question, and then perhaps a view within it. */
    async open(...names) {
      for (const name of names) await tab(name).click();
    },
    /** On the site's card. */
    async mark(label, action) {
      await site(label).press('Enter');
      await panel('Site card').getByRole('button', { name: action }).click();
      if (await button('Close the card').isVisible()) await page.keyboard.press('Escape');
    },
    async openExample(name) {
      await button('Examples').click();
      await page.getByRole('menuitem', { name }).click();
    },
    downloaded,
    /** From the dialog that shares and exports. */
    async exported(name) {
      await button('Share').click();
      const file = await downloaded(page.getByRole('dialog').getByRole('button', { name, exact: true }));
      await button('Close').click();
      return file;
    },
    async link() {
      await button('Share').click();
      const link = await page.getByLabel('Link to this study').inputValue();
      await button('Close').click();
      return link;
    },
    study: panel('Study'),
    expectSaved: () => expect(panel('Study')).toContainText('Saved in this browser'),
    async downloadedRows(name) {
      const lines = (await downloaded(button(name))).text.trim().split(/\r?\n/);
      return lines.map((line) => line.split(','));
    },
    /** The whole page takes some seconds, so a test that has changed only a part names it. */
    async expectAccessible(part = 'html') {
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
      const { violations } = await axe.include(part).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    },
    site,
    chosen: panel('Chosen sites').getByRole('rowheader'),
    tree: page.getByRole('application', { name: /Search tree/ }),
    size: page.getByLabel('Sites to choose'),
    nodeCount: async () =>
      Number((await panel('Search tree').innerText()).match(/([\d,]+) nodes? done/)[1].replaceAll(',', '')),
    async drop(files) {
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      for (const type of ['dragenter', 'dragover', 'drop']) await page.dispatchEvent('main', type, { dataTransfer });
    },
    /** A bound far too weak for the problem. */
    async startEndlessSearch() {
      await page.getByLabel('Preset').selectOption('ko-lee-queyranne');
      await page.getByLabel('Sites to choose').fill('20');
      await expectNewResult(/These 20 of 67 sites are at most .* \(still searching\)/);
    },
  };
}

/** A list that gets each error in any page, each breach of the content policy, and each request that leaves the site. */
export function watch(context, baseURL) {
  const faults = [];
  context.on('weberror', (fault) => faults.push(fault.error().message));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on(
    'request',
    (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(baseURL) || faults.push(request.url()),
  );
  return faults;
}

export const withoutCharts = (context) =>
  context.route(/plotlyParts/, (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));

/** Each test starts on a solved example, and fails on any error in the page or any request that leaves the site. */
export const test = base.extend({
  start: [{ address: './', headline: PROVED }, { option: true }],
  /** Two tests run at once, so each gets one core unless it is about the pool. */
  cores: [1, { option: true }],
  /** Plotly takes a third of a short test. Without it, each chart says that it could not be loaded. */
  hasCharts: [false, { option: true }],
  app: async ({ page, context, baseURL, start, cores, hasCharts }, use) => {
    if (!hasCharts) await withoutCharts(context);
    await context.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), cores);
    const faults = watch(context, baseURL);
    const app = workbench(page);
    await page.goto(start.address);
    await expect(app.headline).toHaveText(start.headline);
    await use(app);
    expect(faults).toEqual([]);
  },
});

export const chartTest = test.extend({ hasCharts: true });

function linkToMatrix() {
  const study = JSON.parse(readFileSync('src/study/fixtures/v1/network-stopped.vantage.json', 'utf8'));
  const setup = { ...study.setup, size: 2, bound: 'auto' };
  const files = { main: { name: 'mine.csv', options: {}, text: MATRIX } };
  const text = JSON.stringify({ ...study, name: 'mine.csv', setup, files, result: null });
  return `./#network?study=${deflateRawSync(text).toString('base64url')}`;
}

/** Starts on MATRIX, which is quicker than the example. */
export const smallTest = test.extend({ start: { address: linkToMatrix(), headline: /These 2 of 4 .*proved/ } });
