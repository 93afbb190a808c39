import { expect } from 'playwright/test';
import { chartTest, MATRIX, test } from './workbench';

chartTest('says which bound it chose, compares the bounds, and races two methods', async ({ app, page }) => {
  await expect(app.panel('Method')).toContainText(/Chose the factorization bound: .* for scaled linx/);
  const laboratory = app.panel('Bound laboratory');
  await laboratory.getByLabel('Augmented factorization').uncheck();
  await laboratory.getByLabel('Eigenvalue').check();
  await app.button('Compare the bounds').click();
  await laboratory.getByText('The values, as a table').click();
  await expect(laboratory.getByRole('columnheader')).toHaveText([
    'Sites',
    'Scaled linx',
    'Factorization',
    'Linx',
    'Eigenvalue',
  ]);
  await expect(laboratory.getByRole('row', { name: /^10 / })).toContainText(/2\.06\d.*0\.45\d.*2\.37\d/);
  for (const chart of await laboratory.locator('.figure').all()) await chart.scrollIntoViewIfNeeded();
  await expect(laboratory.locator('.main-svg .scatterlayer .trace')).toHaveCount(12);

  await app.tab('Linx and its scale').click();
  await app.button('Try many scales').click();
  await expect(laboratory).toContainText('At size 10 the best γ is 8.3e-5, with a gap of 2.38.');

  await app.tab('A race').click();
  await page.getByRole('figure', { name: 'Method B' }).getByLabel('Bound').selectOption('eigenvalue');
  await app.button('Start the race').click();
  await expect(laboratory).toContainText('A has its proof, and B is still searching.');
  await expect(laboratory.getByRole('application')).toHaveCount(2);
  await app.button('Cancel').click();
  await expect(laboratory).toContainText('A has its proof, and B has none.');
  await app.expectAccessible();
});

test('lists the best designs, and finds the least entropy and the best size', async ({ app, page }) => {
  await app.drop({ 'mine.csv': MATRIX });
  await expect(app.headline).toHaveText(/These 2 of 4 sites are the best/);
  await app.open('How good', 'Alternatives');
  await app.button('Find the 10 best').click();
  const worth = app.panel('What it is worth');
  await expect(worth).toContainText('These 6 are all the designs there are.');
  await page.getByLabel('Designs to find').fill('2');
  await expect(worth).toContainText('These are the 2 best designs, proved. They use 3 sites, of which 1 is in all');
  await expect(worth.getByRole('row', { name: /^2 / }).getByRole('cell')).toHaveText(['0.059', 'south', 'north']);
  await expect(worth.getByRole('row', { name: 'west 2 of 2' })).toBeVisible();
  const rows = await app.downloadedRows('Download all as CSV');
  expect(rows.map(([rank, , site]) => rank + site)).toEqual(['ranksite', '1south', '1west', '2north', '2west']);

  await page.getByLabel('What to learn about').selectOption('leastEntropy');
  await app.expectNewResult(/best possible choice for the least entropy/);
  await expect(app.panel('Result')).toContainText('Log-determinant 0.693147');
  await expect(app.tab('Alternatives')).toBeVisible();
  await expect(app.tab('How many sensors?')).toHaveCount(0);
  await app.open('Which sites');
  await expect(app.chosen).toHaveText(['east', 'west']);
  await page.getByLabel('What to learn about').selectOption('entropy');
  await page.getByLabel('Any number of sites').check();
  await app.expectNewResult(/best possible choice of any size for entropy \(/);
  await expect(app.panel('Result')).toContainText('Log-determinant 2.890372');
});
