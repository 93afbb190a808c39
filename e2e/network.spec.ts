import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { chartTest, MATRIX, PROVED, smallTest, test } from './workbench';

chartTest('opens on the ozone example, solved, with its sites and its proof', async ({ app, page }) => {
  await expect(app.headline).toContainText('These 10 of 67 sites');
  await expect(app.panel('Result')).toContainText('Log-determinant 53.300694');
  await expect(page.getByRole('button', { name: /: chosen$/ })).toHaveCount(10);
  await expect(page.getByRole('button', { name: /% of its variance left$/ })).toHaveCount(57);
  await app.panel('Closing the gap').scrollIntoViewIfNeeded();
  await expect(app.panel('Closing the gap').locator('.scatterlayer .js-line')).toHaveCount(2);
  await app.open('Which sites');
  await expect(app.chosen).toHaveCount(10);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
});

test('goes from a dropped matrix, through coordinates and rules, to a download', async ({ app, page }) => {
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.chosen).toHaveText(['south', 'west']);
  await expect(app.panel('Result')).toContainText(Math.log(18).toFixed(6));
  await expect(app.panel('Sensor map')).toContainText('laid out by their correlations');
  await expect(app.site('north')).toHaveAccessibleName('north: error ±0.943, 11% of its variance left');

  await app.drop({
    'places.csv':
      'id,name,lon,lat\nwest,=Brest,-4.5,48.4\nnorth,Lille,3.1,50.6\nsouth,Nîmes,4.4,43.8\neast,Metz,6.2,49.1',
  });
  await expect(app.panel('Sensor map')).not.toContainText('laid out by their correlations');
  await expect(page.locator('[data-layer=cities]')).toContainText('Paris');

  await app.mark('east', 'Require');
  await expect(app.chosen).toHaveText([/south/, /east/]);
  await expect(app.headline).toContainText('under your rules');
  await app.mark('east', 'Forbid');
  await expect(app.site('east')).toHaveAccessibleName(/forbidden/);
  await expect(app.chosen).toHaveText([/south/, /west/]);

  const download = page.waitForEvent('download');
  await app.button('Download CSV').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe(
    `\ufeffsite,name,lon,lat,required,variance,unique_share\r\nsouth,Nîmes,4.4,43.8,false,9,1\r\nwest,"'=Brest",-4.5,48.4,false,2,1\r\n`,
  );
});

smallTest('takes a picked MAT-file, asking which variable, and a pasted table', async ({ app, page }) => {
  await page.getByLabel('Matrix files').setInputFiles('src/data/formats/fixtures/several.mat');
  await app.button('Use sparse (3 × 3)').click();
  await expect(app.headline).toContainText('This 1 site of 3 is the best possible choice');

  await app.button('Paste').click();
  await page.getByLabel('A covariance matrix, readings or coordinates').fill('a\tb\n1\t0\n0\t5');
  await app.button('Use this table').click();
  await expect(app.chosen).toHaveText(['b']);

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'c d\n7 0\n0 5');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(app.chosen).toHaveText(['c']);
});

test('keeps coordinates that come before their matrix', async ({ app, page }) => {
  await app.drop({ 'places.csv': 'id,x,y\nnorth,0,1\nsouth,0,-1\neast,1,0\nwest,-1,0' });
  await expect(page.getByRole('alert')).toContainText('No site of the matrix has coordinates');
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.panel('Data')).toContainText('Coordinates: places.csv');
});

test('bad input gets a sentence, and the earlier work stays', async ({ app, page }) => {
  await app.open('Which sites');
  const files = {
    '1,0,0\n0,1,0': /not square/,
    '1,0.5\n0.1,1': /not symmetric: row 1, column 2/,
    '1,0\n0,NaN': /row 2, column 2 holds "NaN"/,
    '1,2\n2,1': /indefinite/,
  };
  for (const [text, message] of Object.entries(files)) {
    await app.drop({ 'bad.csv': text });
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await app.button('Dismiss').click();
  await app.size.fill('68');
  await expect(page.getByRole('alert')).toContainText('from 1 to 67, not 68');
  await app.size.fill('10');
  await expect(page.getByRole('alert')).toHaveCount(0);

  for (const rule of ['Required sites', 'Forbidden sites']) {
    await app.expectNewResult(
      rule === 'Required sites' ? /These 10 of 67 .* choice for entropy \(proved/ : /under your rules \(proved/,
    );
    await page.getByRole('combobox', { name: rule }).fill('170190004');
    await page.getByRole('option', { name: '170190004' }).click();
    await page.keyboard.press('Escape');
  }
  await expect(page.getByRole('alert')).toContainText('both required and forbidden: "170190004"');
  await expect(app.chosen).toHaveCount(10);
});

smallTest('rules that only the arithmetic can refuse keep the earlier result too', async ({ app, page }) => {
  await app.drop({ 'twins.csv': 'a,b,c,d\n1,1,0,0\n1,1,0,0\n0,0,1,0\n0,0,0,1' });
  await app.mark('a', 'Require');
  await expect(app.headline).toHaveText(/2 of 4 .* under your rules/);
  await app.mark('b', 'Require');
  await expect(page.getByRole('alert')).toContainText('"b" is determined exactly');
  await expect(app.chosen).toHaveCount(2);
  await app.size.fill('4');
  await expect(page.getByRole('alert')).toContainText('rank 3');
});

test('the map holds still while a site is edited, and a fault shows at its field', async ({ app, page }) => {
  for (const width of [390, 1024, 1440]) {
    await page.setViewportSize({ width, height: 1200 });
    const height = async () => (await app.panel('Result').boundingBox()).height;
    const heights = new Set([await height()]);
    for (const [action, rule] of [
      ['Require', /required/],
      ['Forbid', /forbidden/],
      ['Forbid', /variance left/],
    ]) {
      await app.mark('191530024', action);
      await expect(app.site('191530024')).toHaveAccessibleName(rule);
      heights.add(await height());
    }
    await app.mark('191530024', 'Require');
    await app.expectNewResult(/under your rules/);
    heights.add(await height());
    await app.button('Clear the rules').click();
    await app.expectNewResult(/choice for entropy \(proved/);
    expect([...heights], `at ${width} px`).toHaveLength(1);
  }
  await app.button('Details').click();
  await page.getByLabel('Tolerance').pressSequentially('x');
  await page.getByLabel('Tolerance').press('Enter');
  await expect(page.getByLabel('Tolerance')).toHaveAccessibleDescription(/must be a number/);
  await page.getByLabel('Tolerance').fill('5e-1');
  await page.getByLabel('Tolerance').press('Enter');
  await app.expectNewResult(/at most 0.25 nats/);
});

smallTest('pointing at a site in one view marks it in the others, by keyboard too', async ({ app, page }) => {
  await app.drop({ 'mine.csv': MATRIX, 'places.csv': 'id,x,y\nnorth,0,1\nsouth,0,-1\neast,1,0\nwest,-1,0' });
  await expect(app.panel('Data')).toContainText('places.csv');
  await expect(app.chosen).toHaveText(['south', 'west']);
  await app.site('north').focus();
  await page.keyboard.press('ArrowDown');
  await expect(page.locator('tr[data-pointed=true]')).toContainText('south');
  await expect(page.locator('.crosshair')).toHaveAttribute('d', /^M0 1h/);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(app.panel('Site card')).toBeFocused();
  for (const key of ['Tab', 'Tab', 'Enter', 'Escape']) await page.keyboard.press(key);
  await expect(app.site('east')).toBeFocused();
  await expect(app.site('east')).toHaveAccessibleName('east: required');
  await expect(app.panel('Rules at work')).toContainText('The rules cost');

  const matrix = app.panel('Correlations').getByRole('img');
  const { width } = await matrix.boundingBox();
  await matrix.hover({ position: { x: (3 * width) / 8, y: width / 8 } });
  await expect(app.panel('Correlations')).toContainText('north and south: 0.94');
  await expect(page.locator('.pointer')).toHaveCount(2);
});

chartTest('fits a phone, and has no serious accessibility fault in light or dark colours', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.button('Details').click();
  await app.drop({ 'bad.csv': '1,2\n2,1' });
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(app.headline).toHaveText(PROVED);
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
    await app.expectAccessible();
  }
});
