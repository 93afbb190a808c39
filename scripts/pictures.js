// Takes the manual's pictures from the built site.
import { chromium } from 'playwright';
import { preview } from 'vite';
import { launchOptions } from './browser.js';

const SETTLE_MS = 1200;

/** Each leads a new page to its picture, and may name the part to take. */
const SCENES = {
  workbench: async () => {},
  async card({ page }) {
    await page.getByRole('button', { name: /^191530024: / }).click();
    return page.locator('.map-panel');
  },
  async teaching({ page, press, example }) {
    await example('Classroom, eigenvalue', /3 of 6 sites .*proved/);
    await press('Solve step by step');
    for (const nodes of [1, 2, 3]) {
      await press('Step');
      await page.getByText(new RegExp(`^${nodes} nodes? done`)).waitFor();
    }
  },
  async extending({ page, example, until }) {
    await example('Colorado', /15 of 222/);
    await page.getByText('Add stations', { exact: true }).click();
    await until(/5 new sites/);
    await page.getByRole('combobox', { name: 'Boundary' }).click();
    await page.getByRole('combobox', { name: 'Boundary' }).fill('Colorado');
    await page.getByRole('option', { name: 'Colorado' }).click();
    await until(/over Colorado(?!.*searching)/);
  },
  fields: ({ example }) => example('Winds', /20 of 7,056(?!.*searching)/),
  async rebuilt({ page, press, example }) {
    await example('Winds', /20 of 7,056(?!.*searching)/);
    for (const name of ['How good', 'Test on later data']) await page.getByRole('tab', { name }).click();
    await press('Run the test');
    await page.getByText(/^As it was/).waitFor();
    return page.locator('.wide-fields');
  },
  async preview({ page, press }) {
    await page.getByLabel('Matrix files').setInputFiles('src/testing/downloads/ukair_sites.csv');
    await page.locator('.data-title', { hasText: 'ukair_sites.csv' }).waitFor();
    await press('Preview and options');
    return page.getByRole('dialog');
  },
  async inverse({ page }) {
    await page.getByRole('link', { name: 'Inverse problem' }).click();
    await page.getByText(/recovered with an error/).waitFor();
  },
};

const server = await preview({ logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch(launchOptions());
try {
  for (const [name, lead] of Object.entries(SCENES)) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    page.setDefaultTimeout(90_000);
    const press = (label) => page.getByRole('button', { name: label, exact: true }).click();
    const until = (hasText) => page.locator('.headline', { hasText }).waitFor();
    const example = async (label, headline) => {
      await press('Examples');
      await page.getByRole('menuitem', { name: label }).click();
      await until(headline);
    };
    await page.goto(server.resolvedUrls.local[0]);
    await until(/proved in/);
    const part = await lead({ page, press, until, example });
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLE_MS);
    await (part ?? page).screenshot({ path: `docs/pictures/${name}.png` });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
