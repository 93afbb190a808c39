// The same three stations, as netCDF4 and pyarrow write them.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { contentOf, datasetFrom } from '../../testing/files';
import { cfClock } from './netcdf/cfTimes';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const SERIES = [
  [1.5, 2, 6, 3.25, 4],
  [2, 2, 8, NaN, 1],
  [7, 5.5, 1, 0.5, 9],
];
const LABELS = ['Lille', 'Nîmes', 'Brest'];
const DAYS = ['2020-02-27', '2020-02-28', '2020-02-29', '2020-03-01', '2020-03-02'];
const read = async (name, options) => {
  const { labels, series, timeline, sites, unit } = await contentOf(fixture(name), options);
  const places = sites?.sites.map(({ x, y }) => [x, y]);
  return { labels, series: series.map((values) => [...values]), times: timeline.texts, places, unit };
};
const NETWORK = {
  ...{ labels: LABELS, series: SERIES, times: DAYS, unit: 'ppb' },
  places: [
    [3.06, 50.63],
    [4.36, 43.84],
    [-4.49, 48.39],
  ],
};

test.each(['records.nc', 'contiguous.nc', 'indexed.nc', 'incomplete.nc', 'flagged.nc', 'stations.tar.gz'])(
  '%s is unpacked, with its fill values, labels, places and unit',
  async (name) => expect(await read(name)).toEqual(NETWORK),
);

test('NetCDF-4 with several series asks which, and keeps its own calendar', async () => {
  await expect(read('compressed.nc')).rejects.toThrow(/several series: "ozone", "wind"/);
  const times = ['2020-02-27', '2020-02-28', '2020-02-29', '2020-02-30', '2020-03-01'];
  expect(await read('compressed.nc', { variable: 'ozone' })).toEqual({ ...NETWORK, times });
  expect((await read('compressed.nc', { variable: 'wind' })).series).toEqual(SERIES.with(0, SERIES[0].with(0, NaN)));
  expect((await datasetFrom(fixture('compressed.nc'), { variable: 'ozone', detrend: true })).rank).toBe(3);
});

test('a condition picks stations by their variables', async () => {
  expect(await read('records.nc', { where: 'zone=1' })).toMatchObject({
    labels: ['Lille', 'Brest'],
    series: [SERIES[0], SERIES[2]],
  });
});

test('Parquet is read with its index, its dates and each compression', async () => {
  expect(await read('wide.parquet')).toEqual({ labels: LABELS, series: SERIES, times: DAYS });
  expect(await read('long.parquet')).toEqual({ ...NETWORK, unit: undefined });
});

// As cftime has them.
test.each([
  ['hours since 1-1-1 00:00:0.0', 'standard', 17698584, '2020-01-16'],
  ['days since 1850-01-01', 'noleap', 62108.5, '2020-02-28T12:00:00'],
  ['days since 1850-01-01', '360_day', 61259, '2020-02-30'],
  ['days since 2000-01-01', 'all_leap', 425, '2001-02-29'],
  ['days since 1500-01-01', 'julian', 59, '1500-02-29'],
  ['days since 1500-01-01', 'proleptic_gregorian', 59, '1500-03-01'],
  ['seconds since 1992-10-8 15:15:42.5 -06:00', '', 17.5, '1992-10-08T21:16:00'],
  ['days since 1582-10-04', 'standard', 1, '1582-10-15'],
  ['days since 1950-01-01', 'gregorian', -1.25, '1949-12-30T18:00:00'],
])('%s in the calendar %j: %d is %s', (units, calendar, value, text) => {
  expect(cfClock(units, calendar)(value).text).toBe(text);
});

test('months are those of the calendar, and a short year keeps step with the seasons', () => {
  expect(cfClock('months since 1960-01-01', '')(25).text).toBe('1962-02-01');
  expect(cfClock('days since 1850-01-01', '360_day')(170 * 360 + 180).days).toBe(Date.UTC(2020, 6, 2) / 864e5);
  expect(() => cfClock('fortnights since 1960-01-01', '')).toThrow(/no unit/);
  expect(() => cfClock('days since 1960-01-01', 'lunar')).toThrow(/"lunar"/);
});

test.each([
  ['vast.nc', () => fixture('vast.nc'), /more than the limit of 50,000,000 cells/],
  ['vast.parquet', () => fixture('vast.parquet'), /more than the limit of 10,000,000 rows/],
  ['JSON of tiny rows', () => `[${'[1],'.repeat(5.1e6)}[1]]`, /JSON has more than the limit of 5,000,000 rows/],
  ['text of tiny rows', () => '1\n'.repeat(10.1e6), /more than the limit of 10,000,000 rows/],
  ['gzip', () => gzipSync(new Uint8Array(201e6), { level: 1 }), /unpacks to more than the limit of 200 MB/],
])('%s is refused before it is read', async (_, make, message) => {
  await expect(contentOf(make())).rejects.toThrow(message);
});

test('gzip with a changed byte, or cut short, is refused, and several streams are one file', async () => {
  const [start, end] = ['4,1\n', '1,3\n'].map((text) => gzipSync(Buffer.from(text), { level: 0 }));
  expect([...(await datasetFrom(Buffer.concat([start, end]))).covariance]).toEqual([4, 1, 1, 3]);
  const changed = start.with(start.indexOf(0x34, 10), 0x35);
  for (const bytes of [Buffer.concat([changed, end]), Buffer.concat([start, end]).subarray(0, -5)])
    await expect(contentOf(bytes)).rejects.toThrow(/gzip file is damaged/);
});

test.each([
  ['GRIB\0\0\0\x02', /GRIB.*cdo/],
  ['RDX3\nX\n\0\0\0\x03', /R data.*write\.csv/],
  ['X\n\0\0\0\x03\0\x04', /R data.*write\.csv/],
  ['\xfd7zXZ\0', /xz archive/],
  ['\xd0\xcf\x11\xe0\xa1\xb1', /old or encrypted Excel/],
  ['\x80\x04\x95\0\0', /pickle, which is never run/],
  ['CDF\x05\0\0', /nccopy/],
  ['<!DOCTYPE html>\n<p>1,2', /web page/],
  ['{"results":[{"value":1,"date":{"utc":"2020-01-01"}},{"value":2,"date":{"utc":"2020-01-02"}}]}', /nested JSON/],
  ['{"latitude":5,"hourly":{"time":["2020-01-01"],"t":[1]}}', /nested JSON/],
])('%j is named, with the way to convert it', async (start, message) => {
  await expect(contentOf(Buffer.from(start, 'latin1'))).rejects.toThrow(message);
});

test('a long JSON list of numbers is read as a short one is, and its damage is found', async () => {
  const text = `[\n${'[1.5, null,\n 2e0], [3,4,NaN],'.repeat(200_000)}[5,6,7]\n]`;
  const { series } = await contentOf(text, { layout: 'wide' });
  expect(series.map((values) => [values.length, ...values.slice(-3)])).toEqual([
    [400_001, 1.5, 3, 5],
    [400_001, NaN, 4, 6],
    [400_001, 2, NaN, 7],
  ]);
  await expect(contentOf(text.slice(0, -1), { layout: 'wide' })).rejects.toThrow(/damaged or cut short/);
});
