import { expect } from 'playwright/test';
import { PROVED, test, workbench } from './workbench';

test('Help and each panel lead to their place in the manual', async ({ app, page, context }) => {
  const [manual] = await Promise.all([
    context.waitForEvent('page'),
    page.getByRole('link', { name: 'Help', exact: true }).click(),
  ]);
  await expect(manual.getByRole('heading', { level: 1 })).toHaveText('Vantage manual');
  const expectTopic = async (panel, heading) => {
    await app
      .panel(panel)
      .getByRole('link', { name: `Help: ${panel}` })
      .click();
    await expect(manual.getByRole('main').getByRole('heading', { name: heading, exact: true })).toBeInViewport();
  };
  await expectTopic('Search tree', 'Teaching branch and bound');
  await expectTopic('Sensor map', 'The map');
  await expectTopic('Result', 'The result');
  await expectTopic('Rules', 'Rules');
  await expectTopic('Data', 'Files');

  for (const [workspace, headline] of Object.entries({
    Network: PROVED,
    'Inverse problem': /found in/,
    Interpolation: /worst-case/,
  })) {
    await page.getByRole('link', { name: workspace, exact: true }).click();
    await expect(app.headline).toHaveText(headline);
    const questions = page.getByRole('tablist', { name: 'Questions' }).getByRole('tab');
    await expect(questions.first()).toBeVisible();
    for (const question of await questions.all()) {
      await question.click();
      await expect(page.locator('.evidence section.panel').first()).toBeVisible();
      await expect(page.locator('section.panel:not(:has(a.help-link))')).toHaveCount(0);
    }
  }
  await expectTopic('Kernel', /^Interpolation/);
});

test('the manual is searched, has samples that open, and reads well on a phone', async ({ app, context }) => {
  const manual = await context.newPage();
  await manual.goto('help/index.html');
  await manual.getByRole('searchbox').fill('zzzzqq');
  await expect(manual.getByRole('status')).toHaveText('Nothing in the manual matches that.');
  await manual.getByRole('searchbox').fill('nugge');
  await expect(manual.getByRole('search').getByRole('link').first()).toHaveText(/Glossary: Nugget/i);
  await workbench(manual).expectAccessible();
  await manual.keyboard.press('Enter');
  await expect(manual.getByRole('heading', { name: /^Nugget/i })).toBeInViewport();

  await manual.getByRole('navigation').getByRole('link', { name: 'Sample files' }).click();
  const sample = await workbench(manual).downloaded(manual.locator('a[download]').first());
  await app.drop({ [sample.name]: sample.text });
  await expect(app.headline).toHaveText(/estimate the network/);

  await manual.setViewportSize({ width: 390, height: 844 });
  await manual.emulateMedia({ colorScheme: 'dark' });
  for (const name of ['workbench', 'command-line']) {
    await manual.goto(`help/${name}.html`);
    expect(await manual.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0))).toBe(true);
    expect(await manual.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    await workbench(manual).expectAccessible();
  }
});
