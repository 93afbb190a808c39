import { expect } from 'playwright/test';
import { PROVED, test } from './workbench';

test.use({
  hasCharts: true,
  start: { address: './#inverse', headline: /These 120 of 576 places remove 8\d% of the field’s variance/ },
});

async function openPaperExample(app) {
  await app.openExample('The paper’s');
  await expect(app.headline).toHaveText(/These 90 of 900 places remove 1% .* tell at least 99\.\d+%/);
}

test('leads with a hidden field that the sensors recover, in each of its first examples', async ({ app, page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await expect(page.getByText('Place sensors to recover what you cannot measure directly')).toBeInViewport();
  for (const name of ['The hidden field', 'The field recovered'])
    await expect(page.getByRole('img', { name })).toBeInViewport({ ratio: 1 });
  const error = async () =>
    Number(/error of (\d+)%/.exec(await app.panel('Try it on a hidden field').innerText())?.[1]);
  await expect.poll(error).toBeLessThan(20);
  for (const [name, headline] of [
    ['A blurred signal', /These 30 of 200 places remove 8\d%.*found in/],
    ['A plate', /These 120 of 576 places remove 8\d%.*found in/],
  ]) {
    await app.openExample(name);
    await expect(app.headline).toHaveText(headline);
    await expect.poll(error).toBeLessThan(30);
  }
});

test('solves the gravity survey, and shows, replays, tries and downloads its designs', async ({ app, page }) => {
  await openPaperExample(app);
  await expect(app.panel('Side by side').getByRole('figure')).toContainText('-11.40');
  const [header, ...rows] = await app.downloadedRows('Weights and designs');
  expect(header).toEqual(['place', 'x', 'y', 'weight', 'sumUp', 'sumUpBlocks', 'hilbert', 'threshold', 'best']);
  for (let column = 3; column < header.length; column++)
    expect(rows.reduce((sum, row) => sum + Number(row[column]), 0)).toBeCloseTo(90, 6);

  await page.getByRole('button', { name: /Sum-up by blocks/ }).click();
  await expect(app.panel('Sensors: Sum-up by blocks')).toBeVisible();
  await app.open('How good');
  await expect(app.panel('By each criterion')).toContainText("stays at the prior's 1/σ");
  await app.open('Why proved');
  await app.button('Play').click();
  await expect(page.getByText(/^After \d\d of 900 places/)).toBeVisible();
  await page.getByRole('slider').press('End');
  await expect(
    page.getByText('After 900 of 900 places, the weights add up to 90.00, with 90 sensors placed.'),
  ).toBeVisible();
  await app.expectAccessible();

  const error = page.getByRole('group', { name: 'The error of each design' }).locator('[data-pointed=true] td');
  await expect(error).toHaveText(/^[5-7]\d(\.\d)?%$/);
  await page.getByLabel('Grid of places').fill('20');
  await page.getByLabel('Noise ratio σ').fill('1e-3');
  await expect(app.headline).toHaveText(/These 40 of 400/);
  await expect(error).not.toHaveText('…');

  await app.tab('Mesh study').click();
  await page.getByLabel('Finest grid').fill('12');
  await app.button('Run the study').click();
  await expect(page.getByRole('img', { name: /^Gap to the lower bound/ }).locator('.point')).toHaveCount(25);
  await app.expectAccessible();

  await page.getByRole('link', { name: 'Network' }).click();
  await expect(app.headline).toHaveText(PROVED);
  await page.goBack();
  await expect(app.headline).toHaveText(/These 40 of 400/);
});

test('refuses bad settings at once, and Stop still gives designs and a bound', async ({ app, page }) => {
  await openPaperExample(app);
  const alert = app.panel('Result').getByRole('alert');
  for (const [label, bad, message, good] of [
    ['Depth', '0', /depth must be a number above 0/, '0.1'],
    ['Sensors', '0', /number of sensors must be/, '60'],
    ['Grid of places', '101', /more than the limit of 10,000/, '90'],
  ]) {
    await page.getByLabel(label, { exact: true }).fill(bad);
    await expect(alert).toHaveText(message);
    await expect(app.headline).toHaveText('These settings have no answer.');
    await expect(app.button('Solve')).toBeDisabled();
    await page.getByLabel(label, { exact: true }).fill(good);
  }
  await expect(app.button('This design')).toBeDisabled();
  await app.button('Solve').click();
  await expect(app.headline).toHaveText(/Compressing the model/);
  await app.button('Stop').click();
  await expect(app.headline).toHaveText(/These 60 of 8,100 places remove .* tell at least \d.* \(stopped after/);
  expect(await app.downloadedRows('This design')).toHaveLength(61);
});

test('keeps the places marked on the map, and proves a small problem', async ({ app, page }) => {
  await app.openExample('The paper’s');
  await page.getByLabel('Grid of places').fill('6');
  await expect(app.headline).toHaveText(/These 3 of 36/);
  await page.getByText('Forbid', { exact: true }).click();
  const { x, y, width, height } = await page.locator('.point-picker').boundingBox();
  await page.mouse.move(x + 5, y + height - 5);
  await page.mouse.down();
  await page.mouse.move(x + width - 5, y + 0.55 * height);
  await page.mouse.up();
  await expect(page.getByLabel('Forbidden places')).toHaveValue('1-18');
  await page.getByLabel('Required places').fill('36');
  await page.keyboard.press('Enter');
  await expect(app.button('Solve again')).toBeVisible();
  await app.open('Why proved');
  await app.button('Prove it').press('Enter');
  await expect(app.headline).toHaveText(PROVED);
  await expect(app.panel('Proof')).toBeFocused();
  await app.open('Which places');
  const places = (await app.downloadedRows('This design')).slice(1).map(([place]) => Number(place));
  expect([places.filter((place) => place > 18).length, places.at(-1)]).toEqual([3, 36]);
});

test("takes the user's own model, and a bad file loses nothing", async ({ app, page }) => {
  await openPaperExample(app);
  await app.drop({ 'F.csv': ',u,v\n=1+1,3,0\n<b>,0,1\nc,1,0', 'survey.csv': 'id,x,y\nc,2,1\n<b>,1,0\n=1+1,0,0' });
  await expect(app.headline).toHaveText(/This 1 of 3 places/);
  await expect(app.button('Solve again')).toBeVisible();
  expect((await app.downloadedRows('This design'))[1].slice(0, 3)).toEqual([`"'=1+1"`, '0', '0']);

  const open = (label, text) =>
    page.getByLabel(label).setInputFiles({ name: 'more.txt', mimeType: 'text/plain', buffer: Buffer.from(text) });
  await open('Forward matrix file', '1 2\n3 x\n4 5');
  await expect(page.getByRole('alert')).toContainText('row 2, column 2');
  await expect(page.getByText('F.csv: 3 places, 2 unknowns.')).toBeVisible();
  await open('Noise file', '1\n2');
  await expect(app.panel('Result')).toContainText('noise levels for 2 places');
  await app.button('Remove: Noise').click();
  await open('Prior file', '1 0\n0 20');
  await expect(app.panel('Result')).toContainText(`log-determinant ${Math.log(20 / 21).toFixed(7)}`);
  await app.expectAccessible();
});
