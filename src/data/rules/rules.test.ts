import { expect, test } from 'vitest';
import { contentOf } from '../../testing/files';
import { parseRegion } from '../models/region';
import { readConstraints } from '../readFile';
import { siteDetailsOf } from '../siteDetails';
import { buildSurvey } from '../survey';
import { resolveRule } from './specs';

const table = await contentOf('id,lon,lat,cost,group\n007,179,10,5,hill\nb,-179,12,,hill\nc,0,0,2,');
const resolved = (spec) => resolveRule(spec, ['007', 'b', 'c'], siteDetailsOf(table.space, table.sites));
const constraints = (text) => readConstraints(new TextEncoder().encode(text));

test('a budget takes the default for sites without a cost, and a quota goes by group or region', () => {
  expect(resolved({ kind: 'budget', limit: 9, defaultCost: 1 })).toMatchObject({
    name: 'budget of 9',
    weights: [5, 1, 2],
    sense: '<=',
  });
  const quota = { kind: 'quota', name: 'hill', sense: '>=', limit: 1 };
  expect(resolved(quota)).toMatchObject({ name: 'at least 1 in hill', weights: [1, 1, 0] });
  expect(resolved({ ...quota, region: parseRegion('170,0,-170,12') }).weights).toEqual([1, 1, 0]);
  expect(resolved({ ...quota, region: parseRegion('0,0,1,1') }).weights).toEqual([0, 0, 1]);
  expect(resolved({ ...quota, name: 'vale' }).message).toMatch(/no site has; there are "hill"/);
});

test('a file of constraints goes by label, and a site that is left out weighs 0', async () => {
  const rows = await constraints('\ufeffName;Sense;Limit;c;007\r\nfirst; ≥ ;1,5;-2;\r\n;=;1;;1\r\n');
  expect(rows.map(resolved)).toMatchObject([
    { name: 'first', sense: '>=', limit: 1.5, weights: [0, 0, -2] },
    { name: 'row 3', sense: '=', weights: [1, 0, 0] },
  ]);
  expect(resolved((await constraints('name,sense,limit,7\nr,<=,1,1'))[0]).message).toMatch(
    /"r" weighs "7", but no site/,
  );
});

test.each([
  ['a,b\n1,2', /must start with name, sense and limit/],
  ['name,sense,limit,a\nr,<,1,1', /"<" in row 2, column 2 must be/],
  ['name,sense,limit,a\nr,<=,,1', /row 2, column 3 is empty/],
  ['name,sense,limit,a\nr,<=,1,x', /row 2, column 4 holds "x"/],
  ['name,sense,limit,a,a\nr,<=,1,1,1', /"a" stands both/],
  ['name,sense,limit,a\nr,<=,1,1,1\ns,<=,1,1,1', /Row 2 has 5 cells/],
])('%j is refused with the place', async (text, message) => {
  await expect(constraints(text)).rejects.toThrow(message);
});

test('a model takes any points and a region for targets', () => {
  const { details } = buildSurvey(table, null, {
    model: 'exponential',
    targetPoints: [[5, 5]],
    targetRegion: parseRegion('0,50,4,52'),
  });
  const targets = [...details.statuses.keys()].filter((site) => details.statuses[site] === 'target');
  expect([details.x[targets[0]], targets.length > 12 && targets.length < 24]).toEqual([5, true]);
  expect(targets.slice(1).every((site) => details.x[site] < 4 && details.y[site] > 50)).toBe(true);
});

test('a quota finds its group in any column, and says so if several have it', async () => {
  const { space, sites } = await contentOf(
    'id,x,y,soil,risk,cover\na,1,1,clay,high,low\nb,2,2,sand,low,high\nc,3,3,clay,low,low',
  );
  const quota = (name) =>
    resolveRule({ kind: 'quota', name, sense: '=', limit: 1 }, ['a', 'b', 'c'], siteDetailsOf(space, sites));
  expect([quota('clay').weights, quota('risk=low').weights]).toEqual([
    [1, 0, 1],
    [0, 1, 1],
  ]);
  expect(quota('high').message).toMatch(/write one of "risk=high", "cover=high"/);
});

test('only required sites that stand too near each other are exempt from the spacing', () => {
  const spacing = (required) =>
    resolveRule({ kind: 'spacing', limit: 400 }, ['007', 'b', 'c'], siteDetailsOf(table.space, table.sites), required);
  expect([[0, 1, 2], [0, 2], [1]].map((required) => spacing(required).exempt)).toEqual([[0, 1], undefined, undefined]);
});
