import { expect } from 'playwright/test';
import { MATRIX, test } from './workbench';

test.use({ viewport: { width: 1440, height: 900 } });

const layer = (page, name) => page.locator(`.map-panel [data-layer=${name}]`);

const centreOf = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = (element.querySelector('.reach') ?? element).getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });

/** The topmost of these layers that covers a site's place. */
const groundAt = (app, label) =>
  app.site(label).evaluate((site) => {
    const { e, f } = site.transform.baseVal[0].matrix;
    const covers = (name) =>
      site.ownerSVGElement.querySelector(`[data-layer=${name}]`)?.isPointInFill(new DOMPoint(e, f));
    return ['lakes', 'land'].find(covers) ?? 'sea';
  });

async function placeAt(app, places) {
  const rows = ['north', 'south', 'east', 'west'].map((label, k) => `${label},${places[k]}`);
  const name = `${places[0]}.csv`;
  await app.drop({ 'mine.csv': MATRIX, [name]: ['id,lon,lat', ...rows].join('\n') });
  await expect(app.panel('Data')).toContainText(name);
}

test('land, lakes and sea lie where they are, at each level of detail and across 180°', async ({ app, page }) => {
  for (const [places, grounds, city] of [
    // Ontario, Ohio, Lake Huron and Lake Michigan.
    [['-81,43.3', '-83,40', '-82.3,44.6', '-87,43.5'], ['land', 'land', 'lakes', 'lakes'], 'Detroit'],
    [['179.3,-16.6', '178,-17.8', '-179.5,-17.5', '177,-17'], ['land', 'land', 'sea', 'sea'], 'Suva'],
    [['20,20', '33,-1', '65,0', '0,-5'], ['land', 'lakes', 'sea', 'sea'], 'Nairobi'],
    [['-100,55', '20,-80', '135,-25', '-140,0'], ['land', 'land', 'land', 'sea'], /London|Moscow|Cairo/],
  ]) {
    await placeAt(app, places);
    await expect(layer(page, 'cities')).toContainText(city);
    for (const [k, label] of ['north', 'south', 'east', 'west'].entries())
      await expect.poll(() => groundAt(app, label), places[k]).toBe(grounds[k]);
  }
});

test('a country is shown whole, with its provinces, rivers and cities, and a true scale', async ({ app, page }) => {
  const towns = ['10,53.5', '11.6,48.1', '13.4,52.5', '7,50.9', '8.7,50.1', '9.2,48.8'];
  const matrix = towns.map((_, i) => towns.map((_, j) => (i === j ? 2 + i : 1)).join()).join('\n');
  await app.drop({
    'six.csv': matrix,
    'places.csv': ['id,lon,lat', ...towns.map((town, k) => `${k + 1},${town}`)].join('\n'),
  });
  await expect(layer(page, 'cities')).toContainText('Berlin');
  for (const name of ['rivers', 'provinces', 'countries'])
    expect((await layer(page, name).getAttribute('d')).length).toBeGreaterThan(1000);

  const [[x, y], [u, v]] = [await centreOf(app.site('1')), await centreOf(app.site('2'))];
  const bar = await layer(page, 'scale')
    .locator('path')
    .evaluate((path) => path.getBBox().width);
  const pixelsPerKm = bar / parseInt(await layer(page, 'scale').textContent());
  expect(Math.hypot(x - u, y - v) / pixelsPerKm / 611).toBeCloseTo(1, 1);
  // Germany reaches 160 km north of Hamburg, and 90 km south of Munich.
  const frame = await page.locator('.map-panel .stage').boundingBox();
  expect((y - frame.y) / pixelsPerKm).toBeGreaterThan(160);
  expect((frame.y + frame.height - v) / pixelsPerKm).toBeGreaterThan(90);
});

test('chosen sites have the numbers of the table, and a picture has all that a report needs', async ({ app, page }) => {
  await app.open('Which sites');
  await app.mark('170190004', 'Require');
  await app.expectNewResult(/under your rules \(proved/);
  await expect(app.chosen.last()).toHaveText('170190004');
  await expect(async () => {
    for (const [k, label] of (await app.chosen.allInnerTexts()).entries()) {
      const [x, y] = await centreOf(layer(page, 'numbers').getByText(String(k + 1), { exact: true }));
      const [u, v] = await centreOf(app.site(label.trim()));
      expect(Math.hypot(x - u, y - v), label).toBeLessThan(26);
    }
  }).toPass();
  await expect(app.panel('Sensor map').getByRole('list')).toHaveText(/Error, ppb:under \d.*\d or more/);

  await app.button('Table and downloads: Sensor map').click();
  const { text } = await app.downloaded(page.getByRole('menuitem', { name: 'SVG' }));
  const written = Array.from(text.matchAll(/<text[^>]*>([^<]*)/g), ([, words]) => words);
  const title = 'Midwest ozone, summer 1987: 10 chosen sites';
  expect(written).toEqual(expect.arrayContaining([title, 'Required', 'Error, ppb:', '10', 'Chicago', '100 km']));
  expect(written.join()).toContain('Natural Earth');
});
