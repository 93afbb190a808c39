import { expect } from 'playwright/test';
import { PROVED, smallTest, test } from './workbench';

/** Three stations move together, b the most strongly, but b closes after 30 of the 40 days. */
const READINGS = [
  'date,a,b,c',
  ...Array.from({ length: 40 }, (_, t) => {
    const [day, common] = [new Date(Date.UTC(2020, 0, t + 1)).toISOString().slice(0, 10), Math.sin(t * t)];
    return [day, common + 0.4 * Math.sin(7 * t), t < 30 ? 3 * common : '', common + 0.5 * Math.cos(5 * t)].join();
  }),
].join('\n');

smallTest(
  'readings start on the least error, in the unit given, and a silent site can be forbidden',
  async ({ app, page }) => {
    await app.drop({ 'mine.csv': READINGS, 'sites.csv': 'id,x,y,people\na,0,0,0\nb,1,0,0\nc,0,1,5' });
    await expect(app.headline).toHaveText(
      /This 1 site of 3 estimates the network to ±[\d.]+\. No choice does better \(proved/,
    );
    await page.getByLabel('Unit', { exact: true }).fill('<b>ppb');
    await page.keyboard.press('Enter');
    await expect(app.headline).toHaveText(/±[\d.]+ <b>ppb\./);

    await page.getByLabel('Allow for recent outages').uncheck();
    await expect(app.panel('Result')).toContainText('A chosen site has gone silent: "b" since 2020-01-30.');
    await expect(app.panel('Chosen sites')).toContainText('75% coverage, silent since 2020-01-30');
    expect((await app.downloadedRows('Download CSV')).map((row) => row.slice(-2))).toEqual([
      ['coverage', 'last_reading'],
      ['0.75', '2020-01-30'],
    ]);
    await app.button('Forbid all silent sites').click();
    await expect(app.headline).toHaveText(/No choice under your rules does better/);

    await page.getByLabel("Weigh each site's error by").selectOption('people');
    await expect(app.headline).toHaveText(/to ±0 <b>ppb/);
    await app.expectSaved();
    await page.reload();
    await expect(app.headline).toHaveText(/to ±0 <b>ppb/);
  },
);

test('entropy offers the least error, which ends by itself, goes on, and finds the fewest sites', async ({
  app,
  page,
}) => {
  await expect(app.headline).toHaveText(PROVED);
  await expect(app.panel('Result')).toContainText(
    /error over all sites is ±[\d.]+ ppb\..*as many sites reach ±6\.\d+ ppb/,
  );
  await app.button('Switch to the least error').click();
  await expect(app.headline).toHaveText(
    /These 10 of 67 sites estimate the network to ±6\.13 ppb\. No choice does better than ±5\.\d+\.$/,
  );
  // The chosen sites have no error, so this is 6.13 √(67 / 57).
  await expect(app.panel('Result')).toContainText(/At the 57 sites left out, the error is ±6\.6[45] ppb\./);
  await app.button('Go on').click();
  await expect(app.panel('Result')).toContainText(/The proof is .* done|out of reach/);
  await app.button('Stop').click();

  await page.getByLabel('Error to reach').fill('9');
  await app.button('Find the fewest').click();
  await expect(app.panel('Goal')).toContainText('4 sites reach ±9.00 ppb, and no fewer can.');
  await expect(page.getByLabel('Sites to choose')).toHaveValue('4');
});
