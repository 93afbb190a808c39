// One field of 6 times, 3 latitudes and 4 longitudes with one masked cell, as netCDF4, numpy, scipy and h5py write it.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { covarianceOf, factorOf } from '../../network/network';
import { contentOf, contentOfFiles, datasetFrom } from '../../testing/files';
import { seeds } from '../../testing/instances';
import { hasReference, referencePath } from '../../testing/reference';
import { parseRegion } from '../models/region';

const fixture = (name) => readFileSync(new URL(`../formats/fixtures/field-${name}`, import.meta.url));
const seriesAt = (i, j) => seeds(6).map((t) => ((t * t * (j + 1) + 7 * i * t + j) % 11) + 100 * i + 10 * j);
const CELLS = seeds(3).flatMap((i) => seeds(4).flatMap((j) => (i === 0 && j === 1 ? [] : [[i, j]])));
const fieldOf = (labelOf) => Object.fromEntries(CELLS.map(([i, j]) => [labelOf(i, j), seriesAt(i, j)]));
const FIELD = fieldOf((i, j) => `${60 - 30 * i}N ${['0E', '90E', '180E', '90W'][j]}`);
const byLabel = ({ labels, series }) => Object.fromEntries(labels.map((label, k) => [label, [...series[k]]]));
const read = async (name, options) => byLabel(await contentOf(fixture(name), options));
const pick = (...labels) => Object.fromEntries(labels.map((label) => [label, FIELD[label]]));

test.each(['records.nc', 'turned.nc', 'unnamed.nc', 'cyclic.nc'])('%s is read as the field', async (name) => {
  expect(await read(name)).toEqual(FIELD);
});

test.each(['fortran.npy', 'last.mat', 'hdf5.mat'])('the mask of %s shows which dimension is the time', async (name) => {
  expect(await read(name)).toEqual(fieldOf((i, j) => `x${j} y${i}`));
  expect(Object.values(await read(name, { timeAxis: 2 }))[0]).toHaveLength(name === 'last.mat' ? 4 : 3);
});

test('plane axes are kept, and cells count by their area', async () => {
  expect(await read('plane.nc')).toEqual(fieldOf((i, j) => `x${90 * j} y${60 - 30 * i}`));
  expect(new Set((await datasetFrom(fixture('plane.nc'))).areas).size).toBe(1);
  const { labels, areas, unit } = await datasetFrom(fixture('records.nc'));
  expect(areas[labels.indexOf('60N 0E')] / areas[labels.indexOf('0N 90W')]).toBeCloseTo(0.5, 12);
  expect(unit).toBe('K');
});

test('a file for each period makes one field, unless the grids differ', async () => {
  const files = { 'a.nc': fixture('early.nc'), 'b.nc': fixture('late.nc') };
  const joined = await contentOfFiles(files);
  expect([byLabel(joined), joined.sites.grid.y.low]).toEqual([FIELD, [-15, 15, 45]]);
  await expect(contentOfFiles({ ...files, 'b.nc': fixture('plane.nc') })).rejects.toThrow(/degrees|same grid/);
});

test('the variable and the level are asked for, and a mask keeps its cells', async () => {
  await expect(read('levels.nc')).rejects.toThrow(/several series: "sst", "air"/);
  const question = await read('levels.nc', { variable: 'air' }).catch((error) => error);
  expect(question.message).toMatch(/2 levels along "level".*"850", "500"/);
  expect(await read('levels.nc', { variable: 'air', ...question.choices[1].options })).toEqual(FIELD);
  await expect(read('levels.nc', { variable: 'air', where: 'level=3' })).rejects.toThrow(/"850", "500"/);
  expect(await read('levels.nc', { variable: 'sst', where: 'mask=1' })).toEqual(pick('30N 0E', '30N 180E', '60N 0E'));
  expect((await contentOf(fixture('levels.nc'), { variable: 'sst' })).notes.join()).toMatch(/"mask" is not used/);
  await expect(read('levels.nc', { variable: 'sst', where: 'depth=1' })).rejects.toThrow(/no level or mask "depth"/);
});

test('a region crops across 0° and across 180°, and cells and times can be thinned', async () => {
  expect(await read('records.nc', { region: parseRegion('-100,20,10,40') })).toEqual(pick('30N 90W', '30N 0E'));
  expect(await read('turned.nc', { region: parseRegion('170,-5,-80,5') })).toEqual(pick('0N 180E', '0N 90W'));
  await expect(read('records.nc', { region: parseRegion('10,10,20,20') })).rejects.toThrow(
    /No cell .* within the boundary/,
  );
  expect(await read('turned.nc', { thin: 2 })).toEqual(pick('0N 0E', '0N 180E', '60N 0E', '60N 180E'));
  expect((await read('records.nc', { thinTimes: 4 }))['30N 90E']).toEqual([0, 4].map((t) => seriesAt(1, 1)[t]));
});

test('a vast field is refused with the way out, and a crop comes before the limit', async () => {
  const refusal = await read('vast.nc').catch((error) => error);
  expect([refusal.message, refusal.remedy]).toEqual([
    expect.stringMatching(/6,480,000 cells at 40 times.*crop/),
    'pass --region, or --thin 5',
  ]);
  const { labels, series } = await contentOf(fixture('vast.nc'), { region: parseRegion('-0.5,0,0.5,2') });
  expect([labels.length, labels[0], series[0][1]]).toEqual([50, '0.05N 0.05E', 100 ** 2 % 17]);
});

test('a field without times, and options that are not for it, are told', async () => {
  await expect(read('once.nc')).rejects.toThrow(/"sst" runs along "lat", "lon", with no time axis/);
  expect((await contentOf('a,b\n2,1\n1,2', { thin: 2 })).notes.join()).toMatch(/--thin has no effect/);
  expect((await contentOf(fixture('records.nc'), { timeAxis: 1, xColumn: 'a' })).notes.join()).toMatch(
    /--time-axis has no.*--x-column has no/,
  );
});

test.each(['beside.nc', 'mapped.nc', 'curved.nc', 'vectors.mat', 'vectors.npz'])(
  '%s has its longitudes and latitudes elsewhere than in its axes',
  async (name) => {
    expect(await read(name)).toEqual(FIELD);
    expect(await read(name, { region: parseRegion('-100,20,10,40') })).toEqual(pick('30N 90W', '30N 0E'));
    const { labels, areas } = await datasetFrom(fixture(name), { model: 'exponential' });
    expect(areas[labels.indexOf('60N 0E')] / areas[labels.indexOf('0N 0E')]).toBeCloseTo(
      0.5,
      name === 'curved.nc' ? 0.7 : 6,
    );
  },
);

test('an axis may have a gap, or a single cell', async () => {
  const { labels, sites } = await contentOf(fixture('seam.nc'));
  expect([labels.slice(0, 4), sites.grid.x.low, sites.grid.x.high]).toEqual([
    ['0N 20W', '0N 10W', '0N 0E', '0N 10E'],
    [335, 345, 355, 365],
    [345, 355, 365, 375],
  ]);
  expect(await read('column.nc')).toEqual(pick('0N 0E', '30N 0E', '60N 0E'));
});

test('a file for each time makes one field', async () => {
  const field = byLabel(await contentOfFiles({ a: fixture('next.nc'), b: fixture('once.nc') }));
  expect(field).toEqual(
    Object.fromEntries(Object.entries(FIELD).map(([label, values]) => [label, values.slice(0, 2)])),
  );
});

test('a wide table of over 5,000 stations is kept as a factor', async () => {
  const random = seededRandom(1);
  const rows = seeds(9).map((t) => [
    `2020-01-0${t + 1}`,
    ...seeds(5200).map(() => (Math.sin(t) + random()).toFixed(3)),
  ]);
  const text = [['date', ...seeds(5200).map((k) => `well${k}x`)], ...rows].join('\n');
  const dataset = await datasetFrom(text, { shrinkage: 0.2 });
  const [a, b] = [1, 5200].map((column) =>
    rows.map((row) => row[column] - rows.reduce((sum, each) => sum + each[column] / 9, 0)),
  );
  expect(factorOf(dataset).width).toBe(9);
  expect(covarianceOf(dataset).block([0], [5199])[0]).toBeCloseTo(
    (0.8 * a.reduce((sum, value, t) => sum + value * b[t], 0)) / 8,
    12,
  );
  await expect(datasetFrom(text, { model: 'exponential' })).rejects.toThrow(/model|coordinates/);
});

describe('real fields have their right readings', () => {
  const expectReading = async (path, ...reading) => {
    const bytes = readFileSync(path);
    const [{ timeline }, dataset] = [await contentOf(bytes), await datasetFrom(bytes)];
    const mean =
      covarianceOf(dataset)
        .diagonal()
        .reduce((sum, variance) => sum + variance) / dataset.labels.length;
    expect([timeline.texts.length, dataset.labels.length, mean.toFixed(6)]).toEqual(reading);
  };
  test('the winds', () => expectReading('public/examples/navy-winds-monthly/wind.nc', 132, 7056, '5.835119'));
  test.skipIf(!hasReference).each([
    ['pacific-sst.nc', 348, 3941, '1.282896'],
    ['sst_ndjfm_anom.nc', 50, 450, '0.291970'],
  ])('%s', (name, ...reading) => expectReading(referencePath('data/fields', name), ...reading));
});
