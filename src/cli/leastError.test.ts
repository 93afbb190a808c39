import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, json, vantage } from '../testing/commandLine';

const ERROR = ['--goal', 'error'];
const OZONE = ['public/examples/midwest-ozone-1987/observations.csv', '--complete-only'];
// Site a explains 3 of the 4 at b and the other way round, and c stands alone.
const matrix = file('abc.csv', `a,b,c\n4,${Math.sqrt(12)},0\n${Math.sqrt(12)},4,0\n0,0,5`);
const sites = file('abc-sites.csv', 'id,x,y,people,minus,none,holes\na,0,0,1,1,0,1\nb,1,0,0,-1,0,\nc,0,1,3,1,0,1');

/** Stations a and b move together, b the more strongly, but b closes after 30 of the 40 days. */
const readings = file(
  'closing.csv',
  ['date,station,value,unit']
    .concat(
      Array.from({ length: 40 }, (_, t) => {
        const [day, common] = [new Date(Date.UTC(2020, 0, t + 1)).toISOString().slice(0, 10), Math.sin(t * t)];
        const values = {
          a: common + 0.4 * Math.sin(7 * t),
          b: t < 30 ? 3 * common : null,
          c: common + 0.5 * Math.cos(5 * t),
        };
        return Object.entries(values).flatMap(([site, value]) =>
          value === null ? [] : `${day},${site},${10 + value},µg/m³`,
        );
      }).flat(),
    )
    .join('\n'),
);

test('the value is the error at all sites, by their weights, with noise in the sensors alone', () => {
  const value = (...flags) => json('solve', matrix, '--size', '1', ...ERROR, ...flags).value ** 2;
  expect(value()).toBeCloseTo((1 + 5) / 3, 10);
  expect(value('--sites', sites, '--weights', 'People')).toBeCloseTo(4 / 4, 10);
  expect(value('--targets', 'b')).toBeCloseTo(1, 10);
  expect(value('--noise', '2')).toBeCloseTo((4 - 16 / 8 + 4 - 12 / 8 + 5) / 3, 10);
  expect(value('--correlation')).toBeCloseTo((0.25 + 1) / 3, 10);
});

test('an entropy result has its error, and what the least error would gain', () => {
  const args = ['solve', matrix, '--size', '1', '--unit', 'ppb'];
  const leastError = { error: expect.closeTo(Math.sqrt(2), 10) };
  expect(json(...args)).toMatchObject({
    selected: ['c'],
    error: expect.closeTo(Math.sqrt(8 / 3), 10),
    unit: 'ppb',
    leastError,
  });
  expect(vantage(...args).stdout).toMatch(/±1\.63 ppb.*reach ±1\.41 ppb, which is 13% less/s);
  expect(vantage(...args, ...ERROR).stdout).toMatch(
    /^This 1 site of 3 estimates the network to ±1\.41 ppb\. No choice does better \(proved/,
  );
});

test('a station that has closed is avoided, or else warned of', () => {
  const solved = (...flags) => json('solve', readings, '--size', '1', ...flags);
  const careful = solved(...ERROR);
  expect([careful.selected[0] === 'b', careful.unit, careful.notes.join()]).toEqual([
    false,
    'µg/m³',
    expect.stringContaining('allows for the outages'),
  ]);
  for (const result of [solved(), solved(...ERROR, '--no-outages')]) {
    expect(result.records).toEqual([{ site: 'b', coverage: 0.75, lastReading: '2020-01-30', silent: true }]);
    expect(result.notes.at(-1)).toBe('A chosen site has gone silent: "b" since 2020-01-30.');
  }
  expect(solved(...ERROR, '--log')).toMatchObject({
    unit: 'log units',
    notes: expect.arrayContaining([expect.stringContaining('natural logarithms')]),
  });
});

test('--max-error gives the fewest sites, or the best there is', () => {
  expect(json('solve', matrix, ...ERROR, '--max-error', '1')).toMatchObject({
    status: 'optimal',
    fewest: { reached: true, size: 2, tooFew: 1 },
  });
  expect(vantage('solve', matrix, ...ERROR, '--max-error', '1', '--forbid', 'c').stdout).toMatch(
    /^No network reaches ±1\.00\. The best that was found has 2 sites, and reaches ±1\.29\./,
  );
});

test('a search that is out of reach ends by itself with a bound, and can go on', () => {
  const study = join(folder, 'far.vantage.json');
  const first = json('solve', ...OZONE, '--size', '25', ...ERROR, '--save', study);
  expect([first.status, first.outOfReach, first.bound > 0.7 * first.value]).toEqual(['time-limit', true, true]);
  const later = json('run', study, '--time-limit', '1');
  expect([later.outOfReach, later.nodes > first.nodes, later.notes.join().includes('began anew')]).toEqual([
    undefined,
    true,
    false,
  ]);
});

test('is split and merged, scored, drawn as a curve and tested in folds', () => {
  const [study, problem] = [join(folder, 'four.vantage.json'), [...OZONE, ...ERROR]];
  const best = json('solve', ...problem, '--size', '5');
  json('solve', ...problem, '--size', '5', '--time-limit', '1e-9', '--save', study);
  const { parts } = json('split', study, '--parts', '2', '--out', join(folder, 'four'));
  for (const part of parts) json('run', part);
  expect(json('merge', ...parts)).toMatchObject({ status: 'optimal', value: best.value });
  expect(JSON.parse(readFileSync(study, 'utf8')).setup.goal).toBe('error');

  const { value, losses } = json('score', ...problem, '--design', String(best.selected));
  expect([value, losses.every(({ cost, standInCost }) => cost > standInCost && standInCost > 0)]).toEqual([
    best.value,
    true,
  ]);
  const last = json('curve', ...problem, '--max-size', '5').points.at(-1);
  expect([last.size, last.bound < best.value, last.value >= best.value]).toEqual([5, true, true]);

  const [one, two] = ['1', '2'].map((folds) => json('validate', ...problem, '--size', '4', '--folds', folds));
  expect([two.designs, Object.keys(two.methods)]).toEqual([
    one.designs,
    ['leastError', 'entropy', 'pivotedQr', 'random'],
  ]);
  const { byFold, error } = two.methods.leastError;
  expect([byFold[0], error]).toEqual([one.designs.best.error, expect.closeTo(Math.hypot(...byFold) / Math.SQRT2, 10)]);
});

test.each([
  [[...ERROR, '--sites', sites, '--weights', 'minus'], /cannot be negative.*"b"/],
  [[...ERROR, '--sites', sites, '--weights', 'holes'], /no weight for "b"/],
  [[...ERROR, '--sites', sites, '--weights', 'none'], /every site the weight 0/],
  [[...ERROR, '--weights', 'people'], /table of sites with numbers in a column "people"/],
  [['--sites', sites, '--weights', 'people'], /no option "weights", which is for the goal error/],
  [['--no-outages'], /no option "outages"/],
  [[...ERROR, '--minimize'], /do not go with a search for the least error/],
  [[...ERROR, '--bound', 'linx'], /linx bound is not for the least error/],
  [['--bound', 'shifted'], /shifted bound is not for the most entropy/],
  [[...ERROR, '--max-error', '1'], /cannot be used together/],
])('refuses %j', (flags, cause) => {
  const { status, stderr } = vantage('solve', matrix, '--size', '1', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
