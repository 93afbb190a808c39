import { expect, test } from 'vitest';
import { contentOf } from '../testing/files';
import { datasetOf } from '../testing/instances';
import { correlationLayout } from './correlationLayout';
import { matchSites, siteDetailsOf } from './siteDetails';
import { rulesOfStatus } from './status';

const sites = (text, options) => contentOf(text, { ...options, layout: 'sites' });
async function place(data, text, options) {
  const table = await sites(text, options);
  const match = matchSites(data, table);
  return { ...siteDetailsOf(table.space, match.sites), notes: match.notes };
}
const geoJson = (properties, points, more = {}) =>
  JSON.stringify({
    type: 'FeatureCollection',
    ...more,
    features: points.map((coordinates, id) => ({
      type: 'Feature',
      id,
      properties: properties[id],
      geometry: { type: 'Point', coordinates },
    })),
  });
const labelled = { labels: ['007', 'b'], hasLabels: true };
const unlabelled = { labels: ['1', '2'], hasLabels: false };

test.each([
  'id,name,lon,lat\nb,Bee,-3.5,40\n007,Bond,2,48.5\nspare,,0,0',
  ' Latitude (deg) ;LONGITUDE;Station ID;Station Name\n40;-3,5;b;Bee\n48,5;2;007;Bond',
  '"name"\t"lat"\t"long"\n"007"\t"Bond"\t48.5\t2\n"b"\t"Bee"\t40\t-3.5',
  'installed,id,name,lon,lat\n2020-01-05,b,Bee,-3.5,40\n2020-01-05,007,Bond,2,48.5',
  geoJson(
    [
      { id: 'b', name: 'Bee', lat: 0 },
      { id: '007', name: 'Bond', lat: 0 },
    ],
    [
      [-3.5, 40, 650],
      [2, 48.5],
    ],
  ),
  JSON.stringify([
    { id: 'b', name: 'Bee', lon: -3.5, lat: 40 },
    { id: '007', name: 'Bond', lon: 2, lat: 48.5 },
  ]),
])('matches coordinates by label in %j', async (text) => {
  expect((await contentOf(text)).kind).toBe('sites');
  expect(await place(labelled, text)).toMatchObject({
    space: 'geographic',
    x: [2, -3.5],
    y: [48.5, 40],
    names: ['Bond', 'Bee'],
  });
});

test('matches in order only when a file has no labels, and says so', async () => {
  expect(await place(unlabelled, 'id,x,y\n2,5,6\n1,7,8')).toMatchObject({ space: 'plane', x: [7, 5], notes: [] });
  expect(await place(unlabelled, 'id,x,y\np,5,6\nq,7,8')).toMatchObject({
    x: [5, 7],
    names: ['p', 'q'],
    notes: [expect.stringContaining('in order')],
  });
  expect((await place(labelled, 'x,y\n5,6\n7,8')).x).toEqual([5, 7]);
  await expect(place(unlabelled, 'x,y\n5,6')).rejects.toThrow(/data have 2 sites and the coordinates have 1/);
});

test('finds the labels and the axes among columns that could be taken for them', async () => {
  expect((await place(labelled, 'X,id,x,y\n1,b,10,20\n2,007,30,40')).x).toEqual([30, 10]);
  expect((await place({ labels: ['a', 'b'], hasLabels: true }, 'x,y,ort\n1,2,b\n3,4,a')).x).toEqual([3, 1]);
  expect((await sites('id,name,x,y\n#1,North,1,2')).sites[0].label).toBe('#1');
  expect((await sites(',wmo,x,y\n0,5,1,2\n1,1,3,4')).sites.map(({ label }) => label)).toEqual(['5', '1']);
  await expect(sites('id,lon,longitude,lat\na,1,2,3')).rejects.toThrow(/more than one pair of coordinates/);
});

test('names the sites that have no coordinates', async () => {
  expect(await place(labelled, 'id,x,y\n7,1,1\nb,2,2')).toMatchObject({
    x: [NaN, 2],
    notes: [
      expect.stringMatching(/"007" and "7" differ only in leading zeros/),
      expect.stringMatching(/not in the data: "7"/),
    ],
  });
  await expect(place(labelled, 'id,x,y\nc,1,1')).rejects.toThrow(/"007" in the matrix, "c" in the coordinates/);
});

test('reads cost, group and status, and only plain words of status set rules', async () => {
  const table = await sites(
    'ID;x;y;Cost (EUR);Group;STATUS\na;0,5;0;1.200,50 €;hill;Required\nb;1;1;free;;active\nc;2;2;;vale;excluded',
  );
  expect(table.notes).toEqual([expect.stringContaining('"free" in row 3, column 4')]);
  const details = siteDetailsOf('plane', table.sites);
  expect(details).toMatchObject({
    costs: [1200.5, NaN, NaN],
    groups: ['hill', '', 'vale'],
    notes: [expect.any(String), expect.stringContaining('"active" sets no rule')],
  });
  expect((await sites('id,x,y,cost\na,0,0,"$1,200.50"\nb,1,1,')).sites.map(({ cost }) => cost)).toEqual([1200.5, NaN]);
  expect(rulesOfStatus(details.statuses)).toEqual({ required: [0], forbidden: [2], targets: [] });
  expect(rulesOfStatus([...details.statuses, ''], 1)).toEqual({ required: [0, 1], forbidden: [2], targets: [] });
});

test('GeoJSON in a projection is plane, and neither a line nor a broken polygon is a site', async () => {
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25832' } };
  expect(await contentOf(geoJson([{}], [[5e5, 6e6]], { crs }))).toMatchObject({
    space: 'plane',
    sites: [{ label: '0', x: 5e5 }],
  });
  await expect(contentOf(geoJson([{}], [[0, 0]]).replace('Point', 'Polygon'))).rejects.toThrow(
    /Feature 1 .* "Polygon"/,
  );
  await expect(contentOf(geoJson([{}], [[0, 0]]).replace('Point', 'LineString'))).rejects.toThrow(/point or a polygon/);
});

test('columns with other headers are named by the user, who is asked whether they are degrees', async () => {
  const [text, options] = ['u,v,key\n1,2,b\n3,4,007', { xColumn: 'U', yColumn: '2', labelColumn: 'key' }];
  await expect(sites(text, options)).rejects.toThrow(/whether these are degrees/);
  expect(await place(labelled, text, { ...options, space: 'plane' })).toMatchObject({ x: [3, 1], y: [4, 2] });
});

test('refuses coordinates that cannot be right', async () => {
  await expect(sites('id,lon,lat\na,40,-105')).rejects.toThrow(/latitude -105 in row 2, column 3/);
  await expect(sites('id,lon,lat\na,east,5')).rejects.toThrow(/row 2, column 2 holds "east"/);
  await expect(sites('id,u,v\na,1,2')).rejects.toThrow(/lon and lat, or x and y/);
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

test.each([
  ['EPSG:7844', 'geographic'],
  ['urn:ogc:def:crs:EPSG::4674', 'geographic'],
  ['EPSG:6668', 'geographic'],
  ['urn:ogc:def:crs:OGC:1.3:CRS27', 'geographic'],
  ['EPSG:3857', 'plane'],
])('the crs %s is %s', async (name, space) => {
  expect((await contentOf(geoJson([{}], [[15, -33]], { crs: { type: 'name', properties: { name } } }))).space).toBe(
    space,
  );
});

test('a polygon stands at the centre of its area, with its holes, and across 180°', async () => {
  const box = (west, south, east, north) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const features = [
    { type: 'Polygon', coordinates: [box(0, 0, 4, 2), box(2, 0, 4, 2)] },
    { type: 'MultiPolygon', coordinates: [[box(179, 0, 180, 2)], [box(-180, 0, -177, 2)]] },
  ].map((geometry) => ({ type: 'Feature', geometry }));
  const { sites } = await contentOf(JSON.stringify({ type: 'FeatureCollection', features }));
  expect(sites).toMatchObject([
    { x: 1, y: 1 },
    { x: -179, y: 1 },
  ]);
});

test('a cost with one separator follows the other numbers of its table, or is asked about', async () => {
  const costOf = async (text, options) => (await contentOf(text, options)).sites[0].cost;
  expect(await costOf('id;x;y;cost\na;1,5;2,5;1.200 €')).toBe(1200);
  expect(await costOf('id,x,y,cost\na,1.5,2.5,1.200')).toBe(1.2);
  await expect(costOf('id,x,y,cost\na,1,2,"$1,200"')).rejects.toThrow(
    /1200 with a decimal point and 1.2 with a decimal comma/,
  );
  expect(await costOf('id,x,y,cost\na,1,2,"$1,200"', { decimal: 'point' })).toBe(1200);
});

test('degrees may come with minutes and seconds, and z is in metres on the globe', async () => {
  const { sites } = await contentOf(`id;lon;lat;depth\na;3°45'W;40°30'36''N;1500`, { zColumn: 'depth' });
  expect(sites).toMatchObject([{ x: -3.75, y: expect.closeTo(40.51, 12), z: 1.5 }]);
});
