import { expect, test } from 'vitest';
import { datasetOf } from '../testing/instances';
import { correlationLayout } from './correlationLayout';
import { matchSites } from './placement';
import { readFile, readSites } from './readFile';

const sites = (text) => readSites(new TextEncoder().encode(text));
const labelled = { labels: ['007', 'b'], hasLabels: true };
const unlabelled = { labels: ['1', '2'], hasLabels: false };

test.each([
  'id,name,lon,lat\nb,Bee,-3.5,40\n007,Bond,2,48.5\nspare,,0,0',
  ' Latitude (deg) ;LONGITUDE;Station ID;Station Name\n40;-3,5;b;Bee\n48,5;2;007;Bond',
  '"name"\t"lat"\t"long"\n"007"\t"Bond"\t48.5\t2\n"b"\t"Bee"\t40\t-3.5',
])('matches coordinates by label in %j', (text) => {
  expect(readFile(new TextEncoder().encode(text)).kind).toBe('sites');
  expect(matchSites(labelled, sites(text))).toMatchObject({
    space: 'geographic',
    x: [2, -3.5],
    y: [48.5, 40],
    names: ['Bond', 'Bee'],
  });
});

test('matches in order only when a file has no labels, and says so', () => {
  expect(matchSites(unlabelled, sites('id,x,y\n2,5,6\n1,7,8'))).toMatchObject({ space: 'plane', x: [7, 5], notes: [] });
  expect(matchSites(unlabelled, sites('id,x,y\np,5,6\nq,7,8'))).toMatchObject({
    x: [5, 7],
    names: ['p', 'q'],
    notes: [expect.stringContaining('in order')],
  });
  expect(matchSites(labelled, sites('x,y\n5,6\n7,8')).x).toEqual([5, 7]);
  expect(() => matchSites(unlabelled, sites('x,y\n5,6'))).toThrow(/matrix has 2 sites and the coordinates have 1/);
});

test('finds the labels and the axes among columns that could be taken for them', () => {
  expect(matchSites(labelled, sites('X,id,x,y\n1,b,10,20\n2,007,30,40')).x).toEqual([30, 10]);
  expect(matchSites({ labels: ['a', 'b'], hasLabels: true }, sites('x,y,ort\n1,2,b\n3,4,a')).x).toEqual([3, 1]);
  expect(sites('id,name,x,y\n#1,North,1,2').sites[0].label).toBe('#1');
  expect(() => sites('id,lon,longitude,lat\na,1,2,3')).toThrow(/more than one pair of coordinates/);
});

test('names the sites that have no coordinates', () => {
  expect(matchSites(labelled, sites('id,x,y\n7,1,1\nb,2,2'))).toMatchObject({
    x: [NaN, 2],
    notes: [expect.stringContaining('"007"')],
  });
  expect(() => matchSites(labelled, sites('id,x,y\nc,1,1'))).toThrow(/"007" in the matrix, "c" in the coordinates/);
});

test('refuses coordinates that cannot be right', () => {
  expect(() => sites('id,lon,lat\na,40,-105')).toThrow(/latitude -105 in row 2, column 3/);
  expect(() => sites('id,lon,lat\na,east,5')).toThrow(/row 2, column 2 holds "east"/);
  expect(() => sites('id,u,v\na,1,2')).toThrow(/lon and lat, or x and y/);
});

test('without coordinates, correlated sites stand together and none hides another', () => {
  const group = (i) => i % 3;
  const indices = [...Array(12).keys()];
  const { x, y } = correlationLayout(
    datasetOf(indices.map((i) => indices.map((j) => (i === j ? 1 : group(i) === group(j) ? 0.9 : 0)))),
  );
  const distances = (sameGroup) =>
    indices.flatMap((i) =>
      indices
        .filter((j) => j > i && (group(i) === group(j)) === sameGroup)
        .map((j) => Math.hypot(x[i] - x[j], y[i] - y[j])),
    );
  expect(Math.max(...distances(true))).toBeLessThan(Math.min(...distances(false)) / 2);
  expect(Math.min(...distances(true))).toBeGreaterThan(30);
  expect(correlationLayout(datasetOf([[1]])).x.every(Number.isFinite)).toBe(true);
});
