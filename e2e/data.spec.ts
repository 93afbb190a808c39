import { expect } from 'playwright/test';
import { chartTest, PROVED, smallTest, test, vantage } from './workbench';

/** Semicolons, decimal commas, a title, a code for a gap, and two columns that could be the value. */
const LONG = [
  'Export of the county;;;;;',
  'Station;Datum;Lon;Lat;O3;NO2',
  ...['007', '008', '009', '010'].flatMap((station, k) =>
    Array.from({ length: 24 }, (_, t) => {
      const ozone =
        station === '008' && t === 3 ? '-999' : (40 + 9 * Math.sin(t) + (k + 1) * Math.cos(t * (k + 2))).toFixed(1);
      return [station, `${t + 1}.06.2024`, 8 + k, 50 + (k % 2), ozone, t].join(';').replace(/\.(\d;)/, ',$1');
    }),
  ),
].join('\r\n');

const DOWNLOADS = 'src/testing/downloads';
const roleOf = (app, column) => app.dialog.getByLabel(`Role of the column ${column}`, { exact: true });
const expectRoles = (app, roles) => expect(app.dialog.locator('.corner option:checked')).toHaveText(roles);

test('asks what it cannot know, shows what it understood, and changes nothing until that is accepted', async ({
  app,
  page,
}) => {
  await app.drop({ 'county.csv': LONG });
  await expect(page.getByRole('alert')).toContainText('which column holds the value');
  await app.button('Preview and correct').click();
  await expectRoles(app, ['Not used', 'Time', ...Array(4).fill('Not used')]);
  await expect(app.button('Use these data')).toBeDisabled();
  await roleOf(app, 'O3').selectOption('Value');
  await expectRoles(app, ['Station', 'Time', 'Longitude', 'Latitude', 'Value', 'Not used']);
  await expect(app.dialog).toContainText('4 stations at 24 times, from 1.06.2024 to 24.06.2024, with 1% missing');
  await app.button('Cancel').click();
  await expect(app.headline).toContainText('10 of 67');

  await app.button('Use O3').click();
  await expect(app.headline).toContainText('These 2 of 4 sites estimate the network');
  await expect(app.panel('Data').getByRole('list')).toBeHidden();
  await app
    .panel('Data')
    .getByRole('button', { name: /\d notes/ })
    .click();
  await expect(app.panel('Data').getByRole('list')).toContainText(/filled by regularised EM.*1 reading of -999/);
  await app.mark('007', 'Require');
  await app.button('Preview and options').click();
  await app.tab('Covariance').click();
  await app.dialog.getByLabel('Remove the season').check();
  await expect(app.dialog).toContainText('a season needs a year');
  await app.dialog.getByLabel('Remove the season').uncheck();
  await app.dialog.getByLabel('Stations with gaps').selectOption({ index: 1 });
  await expect(app.dialog).toContainText('3 sites to choose from');
  await app.button('Use these data').click();
  await expect(app.headline).toContainText(/These 2 of 3 sites .* No choice under your rules does better \(proved/);
  await expect(app.site('007')).toHaveAccessibleName(/required/);

  await page.getByLabel('Matrix files').setInputFiles('src/data/formats/fixtures/sheets.xlsx');
  await app.button('Use Matrix').click();
  await expect(app.chosen).toHaveText(['007', 'b']);
  await app.drop({ 'bent.csv': '4,1.8,0.4\n1.8,1,0.9\n0.4,0.9,1' });
  await app.button('Repair it').click();
  await expect(app.panel('Data')).toContainText('changed correlations by at most 0.12');
});

smallTest('makes one network of a file for each station, shows it, and keeps all the files', async ({ app, page }) => {
  const files = [5, 3, 1, 2, 4].map((station) => `${DOWNLOADS}/per_station_${station}.csv`);
  await page.getByLabel('Matrix files').setInputFiles(files);
  await app.button('Use PM10').click();
  await expect(app.headline).toContainText('of 5 sites estimate the network');
  await expect(app.panel('Data')).toContainText('per_station_1.csv and 4 more files');

  await app.button('Preview and options').click();
  const readings = app.dialog.getByRole('img', { name: /^Readings, from/ });
  const before = await readings.getAttribute('aria-label');
  await roleOf(app, 'PM2.5').selectOption('Value');
  await expect(roleOf(app, 'PM10').locator('option:checked')).toHaveText('Not used');
  await expect(readings).not.toHaveAttribute('aria-label', before);
  await expect(readings.locator('path')).toHaveCount(5);
  await expect(app.dialog.getByRole('img', { name: 'Which station reported when: no gaps' })).toBeVisible();
  await app.expectAccessible('.preview');
  await app.button('Use these data').click();

  await app.expectSaved();
  await page.reload();
  await expect(app.panel('Data')).toContainText('Each file: Read "PM2.5"');
  const study = await app.exported('Study file');
  expect(vantage('inspect', study.path)).toMatchObject({ files: { length: 5 }, logDet: expect.closeTo(15.044027, 5) });
});

smallTest('opens NetCDF, Parquet and archives, and adds existing sites to candidates', async ({ app, page }) => {
  const open = (...names) => page.getByLabel('Matrix files').setInputFiles(names.map((name) => `${DOWNLOADS}/${name}`));
  for (const name of ['stations_nc4.nc', 'wide.parquet', 'stations_classic.nc', 'wide.csv.gz']) {
    await open(name);
    await expect(app.panel('Data')).toContainText(new RegExp(`${name} 5 sites.*Sample covariance of 40 readings`));
  }
  await open('ukair_sites.csv');
  await expect(app.panel('Data')).toContainText('Covariance of 48 readings at 5 stations');
  await app.button('Preview and options').click();
  await expect(app.dialog.getByRole('row', { name: /Latitude/ })).toBeVisible();
  await expect(app.dialog.getByRole('img', { name: /gaps are blank \(2%\)/ })).toBeVisible();
  await roleOf(app, 'Kelpton Road').selectOption('Not used');
  await expect(app.dialog).toContainText('4 sites to choose from');
  await app.button('Cancel').click();

  await open('candidates.csv', 'legacy.csv');
  await app.button('Use these sites alone, with a model').click();
  await app.button('Use these data').click();
  await expect(app.headline).toContainText('of 10 sites');
  await expect(app.site('old1')).toHaveAccessibleName(/required/);
});

chartTest('fits a model, and takes it away again', async ({ app }) => {
  await app.button('Preview and options').click();
  await app.tab('Model and grid').click();
  await app.dialog.getByLabel('Model', { exact: true }).selectOption('exponential');
  await expect(app.dialog.getByLabel('Range, in km')).toHaveAttribute('placeholder', /^\d{3} \(fitted\)/);
  await expect(app.dialog.locator('.scatterlayer .trace')).toHaveCount(3);
  await app.expectAccessible();
  await app.button('Use these data').click();
  await expect(app.headline).toHaveText(/These 10 of 153 sites/);

  await app.button('Preview and options').click();
  await app.tab('Model and grid').click();
  await app.dialog.getByLabel('Model', { exact: true }).selectOption('');
  await app.button('Use these data').click();
  await expect(app.headline).toHaveText(/These 10 of 67 sites are the best possible choice for entropy \(/);

  await app.drop({ 'plots.csv': 'id,x,y\np,0,0\nq,0.1,0\nr,5,0\ns,4.9,0' });
  await app.button('Use these sites alone, with a model').click();
  await expect(app.dialog).toContainText('assumed, for lack of data');
  await app.button('Use these data').click();
  await expect(app.chosen).toHaveText(['p', 'r']);
});

test('opens each example', async ({ app, page }) => {
  const open = async (name, headline) => {
    await app.openExample(name);
    await expect(app.headline).toHaveText(headline);
  };
  await open('Classroom, linx', /These 3 of 6 sites are the best possible/);
  await open('Midwest ozone, in full', /These 10 of 152 sites/);
  await open('Colorado', /These 15 of 222 sites/);
  await open('A field without readings', /These 12 of 70 sites are the best possible/);
  await open('Random network', /These 50 of 75 sites are the best possible/);
  const value = async () => /Log-determinant (\S+)/.exec(await app.panel('Result').innerText())?.[1] ?? first;
  const first = await value();
  await page.getByLabel('Seed').fill('2');
  await expect.poll(value).not.toBe(first);
  await expect(app.headline).toHaveText(PROVED);
});

chartTest('says what a design is worth', async ({ app, page }) => {
  const worth = app.panel('What it is worth');
  await app.button('How many do I need?').click();
  await expect(worth).toContainText(/\d+ sensors explain 8\d% of the variance at the other sites, \d+ explain 9\d%/);
  await expect(worth.locator('.scatterlayer .js-fill')).toHaveCount(1);

  await app.tab('Test on later data').click();
  await app.button('Run the test').click();
  await expect(worth).toContainText(/Chosen on 67 times up to 1987-08-08, at \d+ stations, and tested on 22/);
  await expect(worth.getByRole('button', { name: /: sensor$/ })).toHaveCount(20);
  await expect.poll(() => worth.getByRole('button', { name: /: off by / }).count()).toBeGreaterThan(3 * 57);
  await app.expectAccessible('.worth-panel');

  await app.tab('If a site fails').click();
  await expect(worth.getByRole('rowheader')).toHaveCount(10);
  await worth.getByRole('rowheader').first().hover();
  await expect(worth.locator('.pointer')).toHaveCount(2);

  await app.tab('Your own design').click();
  await app.button('Start from the best').click();
  await expect(worth).toContainText('Your design is as good as the best possible.');
  await worth.getByLabel('Labels or names of your sites').fill('170310032, 42');
  await app.button('Score these').click();
  await expect(worth).toContainText('No site has the label "42"');
  await worth.getByLabel('Labels or names of your sites').fill('170310032\n170190004');
  await app.button('Score these').click();
  await worth.getByRole('button', { name: /^191530024/ }).click();
  await app.button('Compare with the best 3').click();
  await expect(worth).toContainText(/less variation per sensor .* than the best possible/);

  await app.tab('Compare runs').click();
  await expect(worth.getByRole('row', { name: /^Sites/ })).toHaveText(/10 of 67.*3 of 67/);
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});
