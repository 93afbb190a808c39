import { expect } from 'playwright/test';
import { test, vantage } from './workbench';

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const boundary = (name, ...rings) =>
  JSON.stringify({ type: 'Feature', properties: { name }, geometry: { type: 'Polygon', coordinates: rings } });
const errorsOf = async (app) => (await app.headline.innerText()).match(/±[\d.]+/g).map((text) => Number(text.slice(1)));
const settled = async (app, text) => {
  await app.expectNewResult(text);
  await expect(app.button('Stop')).toBeHidden();
};

async function draw(app, page, button, corners) {
  await app.button(button).click();
  const map = app.panel('Click the corners of the region').getByRole('group', { name: /^Sites/ });
  const { width, height } = await map.boundingBox();
  for (const [x, y] of corners) await map.click({ position: { x: x * width, y: y * height } });
  await app.button('Finish').click();
}

test('a dropped boundary gets new stations, with their surface, and comes back after a reload', async ({
  app,
  page,
}) => {
  await app.drop({
    'bow.geojson': boundary('Bow', [
      [-90, 40],
      [-88, 42],
      [-88, 40],
      [-90, 42],
    ]),
  });
  await expect(page.getByRole('alert')).toContainText('Polygon 1 crosses itself');
  await expect(app.headline).toContainText('10 of 67 sites');

  await app.drop({ 'plain.geojson': boundary('the plain', ring(-92, 38, -87, 42), ring(-91, 39, -90, 40)) });
  await settled(app, /These 5 new sites bring the error over the plain from ±[\d.]+ to ±[\d.]+ ppb/);
  const [before, after] = await errorsOf(app);
  expect(after).toBeLessThan(before);
  await app.open('How good');
  await expect(app.panel('Check of the model').getByRole('radio').first()).toBeChecked();
  await app.open('Which sites');
  await expect(app.chosen).toHaveCount(5);
  await expect(app.panel('What each buys').getByRole('row')).toHaveCount(7);
  const [, ...rows] = await app.downloadedRows('Download the surface');
  expect(Math.sqrt(rows.reduce((sum, row) => sum + row[2] * row[4] ** 2, 0))).toBeCloseTo(after, 1);
  expect(rows.filter(([x, y]) => x > -90.95 && x < -90.05 && y > 39.05 && y < 39.95)).toEqual([]);

  const surface = app.panel('Sensor map').locator('image');
  const shown = await surface.getAttribute('href');
  await page.getByText('Before', { exact: true }).click();
  await expect(surface).not.toHaveAttribute('href', shown);
  await app.expectAccessible();
  expect((await app.exported('Report')).text).toContain('data:image/png');

  await page.getByLabel('Stations to add').fill('2');
  await settled(app, /These 2 new sites/);
  await page.locator('[data-station="171670010"] path').click();
  await expect(app.panel('Site card')).toContainText(/171670010StatusExistingCoverage/);
  await app.button('Do not count it').click();
  await expect(app.panel('Site card')).toContainText('Not counted');
  await app.button('Close the card').click();
  await app.button('151 existing sites').click();
  await app.button('None').click();
  await app.dialog.getByRole('checkbox').first().check();
  await app.button('Count 1 site as existing').click();
  await expect(app.button('1 existing site')).toBeVisible();
  await settled(app, /These 2 new sites/);
  const alone = await errorsOf(app);
  expect(alone[0]).toBeGreaterThan(1.2 * before);
  await app.expectSaved();
  await page.reload();
  await settled(app, /These 2 new sites bring the error over the plain/);
  expect((await errorsOf(app)).slice(0, 2)).toEqual(alone.slice(0, 2));
  const study = await app.exported('Study file');
  expect(vantage('run', study.path, '--no-save', '--fresh').value).toBeCloseTo(alone[1], 1);
});

test('Enter takes a boundary’s name that is typed before the names have come', async ({ app, page }) => {
  await page.getByText('Add stations', { exact: true }).click();
  await settled(app, /These 5 new sites bring the error over the region/);
  await page.getByRole('combobox', { name: 'Boundary' }).fill('illinois');
  await page.keyboard.press('Enter');
  await settled(app, /over Illinois/);
  await expect(app.panel('Result')).toContainText(/That is [\d.]+% less than without them/);
});

test('a boundary is named, drawn and cut, takes own candidates, and the task ends again', async ({ app, page }) => {
  await page.getByText('Add stations', { exact: true }).click();
  await settled(app, /These 5 new sites bring the error over the region/);
  await page.getByRole('combobox', { name: 'Boundary' }).click();
  await page.getByRole('combobox', { name: 'Boundary' }).fill('illin');
  await page.getByRole('option', { name: 'Illinois' }).click();
  await settled(app, /over Illinois/);
  await draw(app, page, 'Cut a part', [
    [0.2, 0.5],
    [0.8, 0.5],
    [0.8, 0.99],
    [0.2, 0.99],
  ]);
  await settled(app, /over Illinois \(edited\)/);
  await app.open('Which sites');
  const latitudes = (await app.downloadedRows('Download CSV')).slice(1).map((row) => Number(row[3]));
  expect(Math.min(...latitudes)).toBeGreaterThan(39.6);
  await app.button('Undo').click();
  await settled(app, /over Illinois from/);

  const places = [
    [-89, 40],
    [-90, 41],
    [-88.5, 38],
    [-89, 42],
    [-90.5, 40],
    [-88, 40.5],
    [0, 0],
  ];
  const text = ['id,lon,lat', ...places.map((place, k) => `p${k},${place}`)].join('\n');
  await page
    .getByLabel('Candidates file')
    .setInputFiles({ name: 'own.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await settled(app, /among the 6 candidates does better \(proved/);
  await app.button('Back to a grid').click();
  await expect(app.headline).toHaveText(/among the \d{3} candidates/);
  await draw(app, page, 'Draw', [
    [0.4, 0.3],
    [0.6, 0.3],
    [0.5, 0.6],
  ]);
  await settled(app, /over the drawn region/);

  await page.getByText('Choose sites', { exact: true }).click();
  await expect(app.headline).toHaveText(/These 10 of 67 sites/);
  await app.drop({ 'far.geojson': boundary('the island', ring(177, -19, -179, -16)) });
  await settled(app, /These 5 new sites bring the error over the island from ±1.00/);
});

test('the field example opens as a raster, takes a click, rebuilds a later time, and is cropped', async ({
  app,
  page,
}) => {
  await app.openExample('Winds of the world');
  await settled(app, /These 20 of 7,056 cells estimate the field to ±1.5\d m\/s. No choice does better than ±1.[34]/);
  const map = app.panel('Sensor map');
  await expect(map.locator('image')).toHaveAttribute('href', /^blob:/);
  await expect(map.locator('[data-site]')).toHaveCount(20);
  expect((await app.link()).length).toBeLessThan(2000);

  await app.size.fill('4');
  const { x, y, width, height } = await map.locator('image').boundingBox();
  await page.mouse.click(x + width * (151.25 / 360), y + height / 2);
  await expect(app.panel('Site card').getByRole('img', { name: /^Readings/ })).toBeVisible();
  await app.button('Require').click();
  await settled(app, /These 4 of 7,056 cells .* under your rules/);
  await expect(app.site('0N 30W')).toHaveAccessibleName(/required/);

  await app.open('How good', 'Test on later data');
  await app.button('Run the test').click();
  await expect(page.getByText('As it was, 1990-04-15')).toBeVisible();
  const rebuilt = app.panel('What it is worth').locator('image').last();
  await expect(rebuilt).toHaveAttribute('href', /^blob:/);
  const first = await rebuilt.getAttribute('href');
  await page.getByRole('slider', { name: 'Held-out time' }).press('ArrowRight');
  await expect(page.getByText('Rebuilt from 4 cells, 1990-05-15')).toBeVisible();
  await expect(rebuilt).not.toHaveAttribute('href', first);
  await app.expectAccessible();

  await app.drop({ 'atlantic.geojson': boundary('the Atlantic', ring(-61, -11, -9, 31)) });
  await settled(app, /These 4 of 357 cells/);
  await expect(app.site('0N 30W')).toHaveAccessibleName(/required/);
});
