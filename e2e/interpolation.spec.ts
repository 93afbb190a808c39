import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { test, vantage } from './workbench';

test.use({
  hasCharts: true,
  start: { address: './#interpolation', headline: /These 35 of 529 candidates leave .* less than P-greedy/ },
});

const choose = (page, name, value) => page.getByRole('combobox', { name, exact: true }).selectOption(value);

test('on the interval: the weights, the curves by size, the cone program, and bad settings', async ({ app, page }) => {
  await choose(page, 'Kernel', 'brownian');
  await expect(app.headline).toHaveText(/These 15 of 250 candidates/);
  await expect(page.getByRole('button', { name: /Relaxed weights/ })).toContainText('41.981');
  await expect(page.getByRole('button', { name: /P-greedy/ })).toContainText('worst 0.176');
  expect((await app.downloadedRows('Cone program (CBF)')).slice(3, 5)).toEqual([['VER'], ['1']]);

  await app.open('How good', 'How many points?');
  await app.button('Draw the curves').click();
  await expect(page.getByRole('img', { name: /^Worst-case power/ }).locator('.point')).toHaveCount(40);
  await app.expectAccessible();

  await page.getByLabel('Points to choose').fill('251');
  await expect(app.panel('Result').getByRole('alert')).toHaveText(/251 points are more than the 250 candidates/);
  await expect(page.getByText('The settings have changed since these curves.')).toBeVisible();
  await choose(page, 'Kernel', 'gaussian');
  await page.getByLabel('Points to choose').fill('60');
  await expect(app.headline).toHaveText(/These 60 of 250 candidates leave a worst-case error below \d/);
  await expect(page.getByRole('main')).not.toContainText('NaN');
});

test('in the plane: a kept point, a drawn polygon, a test function, and Stop', async ({ app, page }) => {
  await page.getByText('Keep', { exact: true }).click();
  await page.locator('.point-picker').click();
  await expect(page.getByLabel('Points that you already have')).toHaveValue('0, 0');
  await expect(app.button('Solve again')).toBeVisible();
  const rows = await app.downloadedRows('Weights and sets');
  expect([rows.length, rows[265].join()]).toEqual([530, '265,0,0,1,1,1,1,1,1']);

  await app.open('How good');
  await choose(page, 'Test function', 'native');
  const lastRow = page.getByRole('group', { name: 'The error of each method' }).getByRole('row').last();
  await expect(async () => {
    const cells = await lastRow.getByRole('cell').allInnerTexts();
    expect(Number(cells[0])).toBeLessThan(Number(cells[1]));
  }).toPass();

  await choose(page, 'Domain', 'polygon');
  await app.button('Start over').click();
  await expect(app.panel('Result').getByRole('alert')).toHaveText(/at least three corners/);
  const editor = page.locator('.polygon-editor');
  const { width } = await editor.boundingBox();
  for (const [x, y] of [
    [0.05, 0.95],
    [0.95, 0.95],
    [0.05, 0.05],
  ])
    await editor.click({ position: { x: x * width, y: y * width } });
  await page.getByLabel('Resolution').fill('20');
  await expect(app.headline).toHaveText(/These 35 of 210 candidates/);
  await app.expectAccessible();

  await page.getByLabel('Resolution').fill('100');
  await page.getByLabel('Points to choose').fill('80');
  await app.button('Solve').click();
  await expect(app.headline).toHaveText(/Weighing|Growing/);
  await app.button('Stop').click();
  await expect(app.headline).toHaveText(/These 80 of 5,050 candidates .* \(stopped after/);
});

test('on the sphere, which turns, and on candidates from a file', async ({ app, page }) => {
  await choose(page, 'Kernel', 'inverse-multiquadric');
  await page.getByLabel('Points to choose').fill('16');
  await expect(app.headline).toHaveText(/These 16 of 554 candidates/);
  await expect(app.panel('About this set')).toContainText('no clear peak');
  const points = (await app.downloadedRows('These points')).slice(1);
  expect(points.map(([, ...point]) => Math.hypot(...point))).toEqual(Array(16).fill(expect.closeTo(1, 12)));
  const picture = () =>
    app
      .panel('Points: Best')
      .locator('canvas')
      .evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await page.getByRole('application').press('ArrowLeft');
  await expect.poll(picture).not.toBe(before);
  await page.keyboard.press('ArrowRight');
  await expect.poll(picture).toBe(before);
  await app.expectAccessible();

  await page.getByLabel('Points to choose').fill('2');
  await app.drop({ 'twice.csv': 'lon,lat\n0,90\n10,0\n45,90' });
  await expect(app.panel('Result').getByRole('alert')).toHaveText(/Candidate 3, .* repeats number 1/);
  await app.drop({ 'mended.csv': 'lon,lat\n0,90\n10,0\n45,-90' });
  await expect(app.headline).toHaveText(/These 2 of 3 candidates/);
});

test('labels and degrees, from a study that took degrees as flat', async ({ app, page }) => {
  const path = 'src/study/fixtures/v4/interpolation-flat-degrees.vantage.json';
  await app.drop({ 'flat.vantage.json': readFileSync(path, 'utf8') });
  await expect(page.getByText('The points are chosen anew')).toBeVisible();
  await expect(app.headline).toHaveText(/These 6 of 31 candidates/);
  const { best } = vantage('run', path, '--no-save').designs;
  expect(JSON.parse((await app.exported('JSON')).text).designs.best).toMatchObject({
    labels: best.labels,
    points: best.points,
    maxPower: expect.closeTo(best.maxPower, 9),
  });
  const report = (await app.exported('Report')).text;
  expect(report).toMatch(/epsilon 0\.\d{1,4} per degree/);
  expect(report).toContain('<linearGradient');

  const kept = page.getByLabel('Points that you already have');
  await kept.fill('S1');
  await expect(app.headline).toHaveText(/These 6 of 30 candidates/);
  expect((await app.downloadedRows('These points')).slice(0, 2).join(' ')).toBe('candidate,lon,lat,label 1,10,68,S1');
  await page.getByText('Keep', { exact: true }).click();
  const map = page.locator('.point-picker');
  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: 0.95 * width, y: 0.05 * height } });
  await expect(page.getByText(/^Candidate 30 "S30" at \(20°, 72°\)/)).toBeVisible();
  await expect(kept).toHaveValue('S1\n20, 72');
  await app.button('Keep all points shown').click();
  await expect(kept).toHaveValue(/^10, 68\n(\d\d, \d\d\n){4}20, 72$/);

  await choose(page, 'Domain', 'interval');
  await expect(app.headline).toHaveText(/These 6 of 250 candidates/);
  const onLine = (await app.exported('Report')).text;
  expect(onLine).toContain('Power, from 0 to');
  expect(onLine).not.toMatch(/<linearGradient|\d\.\d{11,}<\/td>/);
});

test('says what it is for, and opens each example', async ({ app, page }) => {
  await expect(page.getByText('Choose where to sample a smooth function')).toBeVisible();
  for (const [name, headline] of [
    ['An interval', /These 10 of 250 .*found in/],
    ['An L-shaped', /These 24 of .*found in/],
    ['The sphere', /These 35 of 554 .*found in/],
  ]) {
    await app.openExample(name);
    await expect(app.headline).toHaveText(headline);
  }
});
