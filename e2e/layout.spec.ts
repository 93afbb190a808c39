import { expect } from 'playwright/test';
import { MATRIX, PROVED, test } from './workbench';

test.use({ viewport: { width: 1440, height: 900 } });

const WHOLE = { ratio: 1 };

test('the result, the map and one view of evidence stay in sight, whatever is edited', async ({ app, page }) => {
  const expectInSight = async (evidence) => {
    for (const part of [app.panel('Result'), app.panel('Sensor map'), evidence])
      await expect(part).toBeInViewport(WHOLE);
    expect(await page.evaluate(() => [scrollY, document.documentElement.scrollHeight])).toEqual([0, 900]);
  };
  await expectInSight(app.panel('Search tree'));
  await app.button('Details').click();
  await page.getByLabel('Workers').click();
  await expect(app.panel('Data')).not.toBeInViewport();
  await expectInSight(app.tree);

  await app.open('Which sites');
  await app.button('Add a rule').click();
  await page.getByRole('menuitem', { name: 'Minimum distance' }).click();
  await page.getByLabel('Minimum distance, in km').fill('30');
  await app.expectNewResult(/under your rules \(proved/);
  await expect(app.chosen).toHaveCount(10);
  await expectInSight(app.chosen.last());

  await app.open('How good');
  await expectInSight(page.getByText(/^\d+ sensors explain/).first());
  await app.drop({ 'mine.csv': MATRIX });
  await expectInSight(app.panel('Chosen sites'));
});

test('a click on a site opens its card, and changes nothing until a button is pressed', async ({ app, page }) => {
  const card = app.panel('Site card');
  const error = /error (±[\d.]+ ppb)/.exec(await app.site('191530024').getAttribute('aria-label'))[1];
  await app.site('191530024').click();
  await expect(card).toContainText(`191530024StatusNot chosenError${error}`);
  await expect(card).toContainText('Coverage100%Last reading1987-08-31');
  await expect(card.getByRole('img', { name: /^Readings, from/ }).locator('path')).toHaveAttribute(
    'd',
    /^M[^M]{800,}$/,
  );
  await expect(card).toBeInViewport(WHOLE);
  await expect(app.button('Undo')).toBeDisabled();
  await app.expectAccessible();

  await app.button('Require').click();
  await expect(app.button('Require')).toHaveAttribute('aria-pressed', 'true');
  await app.expectNewResult(/under your rules \(proved/);
  await expect(card).toContainText(/Chosen, no. 10, requiredError if it fails±/);
  await app.button('Forbid').click();
  await expect(app.site('191530024')).toHaveAccessibleName(/forbidden/);
  await app
    .panel('Sensor map')
    .getByRole('group', { name: /^Sites/ })
    .click({ position: { x: 60, y: 60 } });
  await expect(card).toBeHidden();

  await app.open('Which sites');
  const label = await app.chosen.nth(2).innerText();
  await app.chosen.nth(2).getByRole('button').click();
  await expect(card).toContainText(`${label.trim()}StatusChosen, no. 3`);
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.headline).toHaveText(/2 of 4/);
  await expect(page.locator('.site-card')).toHaveCount(0);
});

test('no claim stands beside a changed or invalid input, and the focus survives each action', async ({ app, page }) => {
  await page.evaluate(() => {
    window.claims = [];
    const note = () => {
      const [size, text] = [
        document.querySelector('.goal-panel input[inputmode]').value,
        document.querySelector('.headline').textContent,
      ];
      if (text.includes('best possible')) window.claims.push(`${size}: ${text.slice(0, 14)}`);
    };
    // Until the first edit the example's claim is right, and the map may still be drawing.
    const watch = () =>
      new MutationObserver(note).observe(document.body, { subtree: true, attributes: true, characterData: true });
    addEventListener('input', watch, { capture: true, once: true });
  });
  for (const bad of ['68', '']) {
    await app.size.fill(bad);
    await expect(app.headline).toHaveText('These settings have no answer.');
  }
  await app.size.fill('4');
  await app.expectNewResult(/These 4 of 67 .*proved/);
  expect([...new Set(await page.evaluate(() => window.claims))]).toEqual(['4: These 4 of 67 ']);

  await app.button('Solve again').press('Enter');
  await expect(app.headline).toHaveText(PROVED);
  await expect(app.button('Solve again')).toBeFocused();
  await app.drop({ 'bad.csv': '1,2\n3' });
  await app.button('Dismiss').press('Enter');
  await expect(app.panel('Result')).toBeFocused();
  await app.mark('191530024', 'Forbid');
  await app.button('Clear the rules').press('Enter');
  await expect(app.panel('Rules')).toBeFocused();
  while (await app.button('Undo').isEnabled()) await app.button('Undo').press('Enter');
  await expect(app.button('Undo')).toBeFocused();
});
