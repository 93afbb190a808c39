import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { contentOf } from '../../testing/files';
import { regionOnSheet } from '../sheetFrame';
import { buildSurvey } from '../survey';
import { gridPoints, pointsFor } from './grid';
import { parseRegion, sitesInRegion } from './region';

const fiji = await contentOf(readFileSync('src/testing/faults/fiji.csv'));
const { dataset, details } = buildSurvey(fiji, null, { model: 'exponential' });
const inside = (region) => sitesInRegion(details, region).map((site) => dataset.labels[site]);
const NEAR_180 = ['Suva', 'Labasa', 'Lakeba', 'Tonga'];

const corners = parseRegion('170,-20,170,-10,-170,-10,-170,-20');
const turned = corners.map((_, k) => [...corners.slice(k), ...corners.slice(0, k)]);
const WAYS = [
  ...turned,
  ...turned.map((region) => region.toReversed()),
  [...corners, corners[0]],
  ...[
    '170,-20,-170,-10',
    '170,-20,190,-10',
    '-190,-20,-170,-10',
    '170,-20,170,-10,190,-10,190,-20',
    '170,-20,180,-20,-180,-20,-170,-20,-170,-10,-180,-10,180,-10,170,-10',
  ].map(parseRegion),
];

describe.each(WAYS.map((region) => [String(region), region]))('across 180°, the region %s', (_, region) => {
  const isInside = ([x, y]) => Math.abs(x) > 170 && Math.abs(x) <= 180 && y > -20 && y < -10;

  test('holds its own sites', () => expect(inside(region)).toEqual(NEAR_180));

  test('holds its grid and its targets, on both sides', () => {
    for (const points of [gridPoints('geographic', [], 200, region), pointsFor('geographic', region, 16)]) {
      expect(points.filter(isInside)).toEqual(points);
      expect(points.length).toBeLessThan(80);
      expect(new Set(points.map(([x]) => Math.sign(x))).size).toBe(2);
    }
  });

  test('is drawn no wider than it is', () => {
    const frame = { view: 'world', scale: 1, middle: [0, 0] };
    const xs = regionOnSheet({ space: 'geographic', frame }, region).map(([x]) => x);
    expect(Math.max(...xs) - Math.min(...xs)).toBeLessThan(0.4);
  });
});

test.each([
  ['a wide box', '-170,-20,170,-10', ['Cairns', 'Tahiti']],
  ['a box over the Pacific', '150,-20,-20,-10', [...NEAR_180, 'Tahiti']],
  ['a box with west and east swapped', '150,-20,140,-10', ['Cairns']],
  ['the world as a box', '-180,-90,180,90', dataset.labels],
  ['the world as a polygon', '-180,-90,180,-90,180,90,-180,90', dataset.labels],
  ['a polygon wider than half the globe', '140,-30,-100,-30,0,-30,0,0,-100,0,140,0', dataset.labels],
  ['a ring round the pole', '0,-18,90,-18,180,-18,-90,-18', ['Suva', 'Lakeba', 'Tonga']],
])('%s holds what it should', (_, text, labels) => {
  expect(inside(parseRegion(text))).toEqual(labels);
});

test('the hull of sites over more than half the globe leaves out their widest gap', () => {
  const sites = parseRegion('100,0,170,10,-120,-10,-60,0');
  const longitudes = gridPoints('geographic', sites, 500).map(([x]) => x);
  expect(longitudes.filter((x) => x > -60 && x < 100)).toEqual([]);
  expect(longitudes.filter((x) => x < -80).length).toBeGreaterThan(10);
});
