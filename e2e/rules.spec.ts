import { expect } from 'playwright/test';
import { MATRIX, test } from './workbench';

/** Clicks the corners of a box around some sites, and gives the labels of all sites in it. */
async function drawAround({ app, page }, labels) {
  // Markers are drawn in the background, some time after the result.
  for (const label of labels) await expect(app.site(label)).toBeVisible();
  const centres = await page.locator('.map-panel [data-site]').evaluateAll((sites) =>
    sites.map((site) => {
      const { x, y, width, height } = site.querySelector('.reach').getBoundingClientRect();
      return { label: site.ariaLabel.split(':')[0], x: x + width / 2, y: y + height / 2 };
    }),
  );
  const own = centres.filter(({ label }) => labels.includes(label));
  const [[left, right], [top, bottom]] = ['x', 'y'].map((axis) => [
    Math.min(...own.map((site) => site[axis])) - 12,
    Math.max(...own.map((site) => site[axis])) + 12,
  ]);
  for (const [x, y] of [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ])
    await page.mouse.click(x, y);
  await app.button('Finish').click();
  return centres.filter(({ x, y }) => x > left && x < right && y > top && y < bottom).map(({ label }) => label);
}

async function addRule({ app, page }, name) {
  await app.button('Add a rule').click();
  await page.getByRole('menuitem', { name }).click();
}

test('a quota for a drawn region holds, with targets too, and says what it costs', async ({ app, page }) => {
  await app.open('Which sites');
  await app.size.fill('5');
  await addRule({ app, page }, 'Quota for a drawn region');
  const inside = await drawAround({ app, page }, ['191530024', '191632011', '191131015']);
  const chosenInside = async () =>
    (await app.chosen.allInnerTexts()).filter((label) => inside.includes(label.trim())).length;
  await page.getByLabel('In region 1', { exact: true }).selectOption('exactly');
  await page.getByLabel('Sites', { exact: true }).fill('2');
  await expect(app.panel('Rules at work').getByRole('row', { name: /exactly 2/ })).toHaveText(/region 1\s*2\s*Yes/);
  await expect(app.panel('Rules at work')).toContainText(/The rules cost [\d.]+% .* best design without these rules/);
  await expect.poll(chosenInside).toBe(2);

  await page.getByLabel('What to learn about').selectOption('information');
  await app.mark('291890006', 'Target');
  await app.button('Site table').click();
  await page.getByLabel('Find by label or name').fill('170310032');
  await page.getByLabel('Role of 170310032').selectOption('Target');
  await app.expectAccessible('[role=dialog]');
  await app.button('Close').click();
  await app.expectNewResult(/These 5 of 65 sites are the best possible choice for the 2 targets under your rules/);
  await app.open('How good');
  await expect(app.panel('What is learned').getByRole('rowheader')).toHaveText(['291890006', '170310032']);
  const [before, after] = await app.panel('What is learned').getByRole('row').nth(1).getByRole('cell').allInnerTexts();
  expect(Number(after)).toBeLessThan(Number(before) / 2);
  await app.open('Which sites');
  await expect.poll(chosenInside).toBe(2);

  await addRule({ app, page }, 'Minimum distance');
  await page.getByLabel('Minimum distance, in km').fill('20');
  await expect(app.panel('Rules at work').getByRole('row', { name: /apart/ })).toHaveText(/20 km apart[\d.]+ km/);
  await page.getByLabel('Minimum distance, in km').fill('900');
  await expect(app.headline).toContainText('infeasible');
  await expect(page.getByRole('alert')).toContainText(/No choice of 5 sites keeps this rule: at least 900 km apart/);
  await expect(app.chosen).toHaveCount(0);
  await app.button('Remove: at least 900 km apart').click();
  await expect(app.headline).toContainText('for the 2 targets under your rules');
});

test('a budget uses the costs of the file and of the table, beside rules from a file', async ({ app, page }) => {
  await app.drop({
    'mine.csv': MATRIX,
    'places.csv': 'id,x,y,cost,group\nnorth,0,1,1,pole\nsouth,0,-1,5,pole\neast,1,0,1,\nwest,-1,0,1,',
    'rules.csv': 'name,sense,limit,east,west\nnot west,>=,0,0,-1',
  });
  await expect(app.chosen).toHaveText([/^south/, /^east/]);
  await addRule({ app, page }, 'Budget');
  await page.getByLabel('Budget', { exact: true }).press('End');
  await page.getByLabel('Budget', { exact: true }).pressSequentially(',000');
  await expect(app.panel('Rules at work')).toContainText('budget of 6000');
  await page.getByLabel('Budget', { exact: true }).fill('2,5');
  await expect(app.chosen).toHaveText([/^north\s+pole · cost 1/, /^east/]);
  await app.button('Site table').click();
  await page.getByLabel('Cost of south').fill('0.5');
  await app.button('Close').click();
  await addRule({ app, page }, 'Quota for a group');
  await page.getByLabel('Sites', { exact: true }).fill('2');
  await expect(app.chosen).toHaveText([/^north/, /^south\s+pole · cost 0.5/]);
  await app.button('Clear the rules').click();
  await expect(app.chosen).toHaveText(['south', 'west']);
});

test('Chicago is learned about from outside, and a model takes any place for a target', async ({ app, page }) => {
  await app.openExample('Chicago');
  await expect(app.headline).toHaveText(/These 6 of \d+ sites are the best possible choice for the \d+ targets/);
  await app.open('Which sites');
  await expect(app.chosen).toHaveCount(6);
  await expect(app.chosen).toHaveText(new Array(6).fill(/^(?!17031)\d/));
  await page.getByLabel('What to learn about').selectOption('entropy');
  await app.expectNewResult(/These 6 of 67 sites/);
  await page.getByLabel('What to learn about').selectOption('information');
  await app.expectNewResult(/for the 7 targets/);

  await app.openExample('A field without readings');
  await expect(app.headline).toContainText('These 12 of 70 sites');
  await page.getByLabel('What to learn about').selectOption('information');
  await app.button('Add any point').click();
  await page.locator('.map-panel .stage').click({ position: { x: 300, y: 200 } });
  await app.expectNewResult(/best possible choice for the target/);
  await app.button('Draw a region').click();
  await drawAround({ app, page }, ['new-10', 'new-19']);
  await expect(app.headline).toHaveText(/of 70 sites .* for the 1\d targets/);
  const count = Number((await app.headline.innerText()).match(/(\d+) targets/)[1]);
  await app.mark('target-1', 'Target');
  await expect(app.headline).toHaveText(new RegExp(`of 70 sites .* for the ${count - 1} targets`));
});

test('a region can be drawn by keyboard, and holds the sites at its corners', async ({ app, page }) => {
  await app.button('Add a rule').press('Enter');
  await page.getByRole('menuitem', { name: 'Quota for a drawn region' }).press('Enter');
  await expect(page.locator('.map-panel [data-site]:focus')).toHaveCount(1);
  for (const key of ['Enter', 'ArrowRight', 'Enter', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await app.button('Finish').press('Enter');
  await expect(app.panel('Rules')).toContainText(/The region holds [3-9] sites/);
});
