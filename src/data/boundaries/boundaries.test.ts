import { geoArea, geoContains } from 'd3-geo';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { seeds } from '../../testing/instances';
import { Area } from './area';
import { loadCountries, loadLand, namedRegion, regionNames } from './atlas';
import { readBoundary } from './boundaryFile';
import { cellsOf, finestPoints } from './lattice';

const bytesOf = (json) => new TextEncoder().encode(JSON.stringify(json));
const box = (west, south, east, north) => [
  [west, south],
  [west, north],
  [east, north],
  [east, south],
  [west, south],
];
const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings });
const read = (json) => readBoundary(bytesOf(json), 'park.geojson');
const holds = (area, x, y) => area.testAt(y)(x);

/** One polygon, by the ESRI specification. */
function shapefile(ring) {
  const view = new DataView(new ArrayBuffer(156 + 16 * ring.length));
  [
    [0, 9994],
    [24, view.byteLength / 2],
    [100, 1],
    [104, (view.byteLength - 108) / 2],
  ].forEach(([at, value]) => view.setInt32(at, value));
  [
    [28, 1000],
    [32, 5],
    [108, 5],
    [144, 1],
    [148, ring.length],
  ].forEach(([at, value]) => view.setInt32(at, value, true));
  ring.flat().forEach((value, k) => view.setFloat64(156 + 8 * k, value, true));
  return new Uint8Array(view.buffer);
}
const UTM_13 =
  'PROJCS["WGS_1984_UTM_Zone_13N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",-105],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["Meter",1]]';

test('several polygons count once where they overlap, without their holes and cuts', async () => {
  const features = [polygon(box(0, 0, 4, 4), box(1, 1, 2, 2)), polygon(box(3, 0, 6, 2)), polygon(box(20, 20, 21, 21))];
  const boundary = await read({
    type: 'FeatureCollection',
    features: features.map((geometry) => ({ type: 'Feature', geometry })),
  });
  const area = new Area('plane', boundary);
  expect([boundary.name, area.size()]).toEqual(['the area of park.geojson', expect.closeTo(15 + 4 + 1, 8)]);
  expect(
    [
      [1.5, 1.5],
      [5, 1],
      [5, 3],
      [20.5, 20.5],
      [0, 4],
    ].map(([x, y]) => holds(area, x, y)),
  ).toEqual([false, true, false, true, true]);
  expect(
    new Area('plane', { ...boundary, parts: [...boundary.parts, { rings: [box(2, -1, 5, 1)], isCut: true }] }).size(),
  ).toBeCloseTo(17, 8);

  const { x, y, share } = cellsOf(area, 500);
  const meanOf = (values) => values.reduce((sum, value, k) => sum + value * share[k], 0);
  expect([meanOf(x), meanOf(y)]).toEqual([
    expect.closeTo((32 - 1.5 + 20 + 20.5) / 20, 1),
    expect.closeTo((32 - 1.5 + 4 + 20.5) / 20, 1),
  ]);
  const { points } = finestPoints(area, 200, null);
  expect([points.length > 150 && points.length <= 200, points.every(([u, v]) => holds(area, u, v))]).toEqual([
    true,
    true,
  ]);
});

test.each([
  ['in one ring', polygon(box(170, -20, -170, -10))],
  ['past 180', polygon(box(170, -20, 190, -10))],
  ['cut in two', { type: 'MultiPolygon', coordinates: [[box(170, -20, 180, -10)], [box(-180, -20, -170, -10)]] }],
])('a boundary across 180°, %s, is the short way round', async (_, json) => {
  const area = new Area('geographic', await read(json));
  expect([175, -175, 185, 0, 160].map((x) => holds(area, x, -15))).toEqual([true, true, true, false, false]);
  expect(area.size() / (6371 ** 2 * (Math.PI / 9) * (Math.sin(Math.PI / 9) - Math.sin(Math.PI / 18)))).toBeCloseTo(
    1,
    5,
  );
  expect(area.east - area.west).toBe(20);
});

test.each([
  [100, 290],
  [-100, 100],
])('a side from %i to %i runs as the file gives it', async (west, east) => {
  const area = new Area('geographic', await read(polygon(box(west, -20, east, 20))));
  expect([area.west, area.east]).toEqual([west, east]);
});

test('a long and thin area still gets its points', () => {
  const area = new Area('plane', {
    name: '',
    parts: [
      {
        rings: [
          [
            [0, 0],
            [1000, 1000],
            [1000, 1000.5],
            [0, 0.5],
          ],
        ],
      },
    ],
  });
  expect(cellsOf(area, 2500).x.length).toBeLessThan(4000);
  expect(finestPoints(area, 400, null).points.length).toBeGreaterThan(50);
});

test('a projected shapefile serves sites in degrees, and sites in its own plane', async () => {
  const shapes = shapefile(box(500_000, 4_400_000, 510_000, 4_420_000));
  const boundary = await readBoundary(
    zipSync({ 'a/b.shp': shapes, 'a/b.prj': new TextEncoder().encode(UTM_13) }),
    null,
  );
  expect(new Area('plane', boundary).size()).toBeCloseTo(2e8, 0);
  const area = new Area('geographic', boundary);
  expect([area.west, area.south, area.size()]).toEqual([
    expect.closeTo(-105, 6),
    expect.closeTo(39.75, 2),
    expect.closeTo(200, 0),
  ]);
  expect(() => new Area('geographic', { name: '', parts: boundary.projected })).toThrow(/latitude beyond/);
  await expect(readBoundary(zipSync({ 'b.shp': shapes.subarray(0, 170) }), null)).rejects.toThrow(
    /damaged or cut short/,
  );
  await expect(readBoundary(zipSync({ 'a.shp': shapes, 'b.shp': shapes }), null)).rejects.toThrow(/several shapefiles/);
});

test.each([
  [
    polygon([
      [0, 0],
      [1, 1],
      [0, 0],
    ]),
    /Polygon 1 has fewer than three corners/,
  ],
  [
    polygon([
      [0, 0],
      [2, 2],
      [2, 0],
      [0, 2],
      [0, 0],
    ]),
    /Polygon 1 crosses itself/,
  ],
  [
    polygon(box(0, 0, 4, 4), [
      [1, 1],
      [2, null],
      [2, 2],
    ]),
    /Hole 1 of polygon 1 has no pair of numbers as its corner 2/,
  ],
  [{ type: 'LineString', coordinates: box(0, 0, 1, 1) }, /"LineString", so turn its lines into polygons/],
  [{ type: 'FeatureCollection', features: [] }, /holds no polygon/],
  [[1, 2], /must be GeoJSON or a zipped shapefile/],
])('a broken boundary is told: %j', (json, message) => expect(read(json)).rejects.toThrow(message));

test('a very fine boundary is thinned, and keeps its area', async () => {
  const ring = seeds(100_000).map((k) => [Math.cos, Math.sin].map((wave) => 1000 * wave((2 * Math.PI * k) / 100_000)));
  const boundary = await read(polygon(ring));
  expect(boundary.parts[0].rings[0].length).toBeLessThanOrEqual(20_000);
  expect(new Area('plane', boundary).size() / 1e6).toBeCloseTo(Math.PI, 3);
});

test('countries and states go by name, with the area and the places that d3 gives them', async () => {
  const [{ features }, random] = [await loadCountries(), seededRandom(1)];
  for (const name of ['Fiji', 'Russia', 'South Africa', 'Antarctica']) {
    const [area, feature] = [
      new Area('geographic', await namedRegion(name)),
      features.find(({ properties }) => properties.name === name),
    ];
    expect(area.size() / (geoArea(feature) * 6371 ** 2), name).toBeCloseTo(1, 1);
    const places = seeds(60).map(() => [
      area.west + random() * (area.east - area.west),
      area.south + random() * (area.north - area.south),
    ]);
    expect(places.filter((place) => holds(area, ...place) !== geoContains(feature, place)).length, name).toBeLessThan(
      2,
    );
  }
  expect(await regionNames()).toEqual(
    expect.arrayContaining(['Colorado', 'Georgia (US state)', 'Georgia (country)', 'South Sudan']),
  );
  expect((await namedRegion('usa')).name).toBe('United States of America');
  await expect(namedRegion('Georgia')).rejects.toThrow(/there is "Georgia \(country\)"/);
  expect(() => new Area('plane', { name: 'Fiji', parts: [], isInDegrees: true })).toThrow(/is in degrees/);
});

test('the land has no sea and no large lake', async () => {
  const land = new Area('geographic', await loadLand());
  const places = [
    [-89, 42],
    [-87, 43],
    [-40, 30],
    [178, -17.8],
    [0, -85],
    [51, 42],
    [-175, 67],
  ];
  expect(places.map(([x, y]) => holds(land, x, y))).toEqual([true, false, false, true, true, false, true]);
});
