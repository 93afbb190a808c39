// One network, written in every layout that Vantage reads.
import { gzipSync, strToU8, zipSync } from 'fflate';
import { createTar } from 'nanotar';
import { expect, test } from 'vitest';
import { labelKey } from '../common/labels';
import { randomInteger, seededRandom } from '../common/random';
import { contentOfFiles } from '../testing/files';

const HOUR_MS = 3_600_000;
const NAMES = ['Alder Road', 'Birchwick', 'Côte Nord', 'Dune 7', 'Elm (upper)', 'Fern Hill East', 'Gorse', 'Heath'];
const MONTHS = [
  'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec',
  'Januar Februar März April Mai Juni Juli August September Oktober November Dezember',
  'ENE FEB MAR ABR MAY JUN JUL AGO SEP OCT NOV DIC',
  'janv. févr. mars avril mai juin juil. août sept. oct. nov. déc.',
];
const PARTS = [
  'year month day hour',
  'Jahr Monat Tag Stunde',
  'AÑO MES DÍA HORA',
  'année mois jour heure',
  'anno mese giorno ora',
  'jaar maand dag uur',
  'År Månad Dag Timme',
  'YY MM DD hh',
];

/** Whole days of hours, whole months of days, or whole years of months, in the file's own time. */
function drawNetwork(random, step) {
  const pick = (items) => items[randomInteger(random, 0, items.length - 1)];
  const year = pick([1968, 1999, 2016, 2023]);
  const times = [];
  const add = {
    hour: (k) => k < 72 && Date.UTC(year, 1, 27, k + 1),
    day: (k) => Date.UTC(year, 0, k + 1) < Date.UTC(year, 4) && Date.UTC(year, 0, k + 1),
    month: (k) => k < 36 && Date.UTC(year, k),
  }[step];
  while (add(times.length) !== false) times.push(add(times.length));
  const hasIds = random() < 0.5;
  const stations = NAMES.slice(0, randomInteger(random, 3, NAMES.length)).map((name, k) => ({
    label: hasIds ? `0${1000 + 37 * k * k + k}` : name,
    lon: Number((-5 + 10 * random()).toFixed(4)),
    lat: Number((40 + 10 * random()).toFixed(4)),
    // The first station has no gap, so that no time is empty.
    values: times.map(() => (k > 0 && random() < 0.1 ? NaN : Number((5 + 60 * random()).toFixed(1)))),
  }));
  return { step, times, stations, pick };
}

const iso = (time) => new Date(time).toISOString();
const two = (number) => String(number).padStart(2, '0');
const csv = (rows, delimiter = ',') => rows.map((cells) => cells.join(delimiter)).join('\n');
const text = (value, gap = '') => (Number.isNaN(value) ? gap : String(value));
const comma = (value) => text(value).replace('.', ',');
const underscored = (label) => label.replaceAll(' ', '\u00a0');

/** Each gives `files` by name, and may give `options`, or say that it `hasPlaces` or `lacksLabels`. */
function layoutsOf({ step, times, stations, pick }) {
  const stamp = (time) => (step === 'hour' ? iso(time).slice(0, 16).replace('T', ' ') : iso(time).slice(0, 10));
  const labels = stations.map(({ label }) => label);
  // An hour goes by its end, from 1 to 24.
  const partsOf = (time) => {
    const date = new Date(step === 'hour' ? time - HOUR_MS : time);
    const parts = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours() + 1];
    return parts.slice(0, { month: 2, day: 3, hour: 4 }[step]);
  };
  const partNames = pick(PARTS).split(' ').slice(0, partsOf(0).length);
  const wideRows = (cell = text) =>
    times.map((time, t) => [stamp(time), ...stations.map(({ values }) => cell(values[t]))]);
  const wide = [['date', ...labels], ...wideRows()];
  const longRows = (row) =>
    stations.flatMap((station) => times.map((time, t) => row(station, time, station.values[t])));
  const ownRows = (station, row) => times.map((time, t) => row(time, station.values[t]));
  const one = (content, more = {}) => ({ files: { 'data.csv': content }, ...more });
  const each = (name, content) => Object.fromEntries(stations.map((station) => [name(station), content(station)]));
  const ownFiles = each(
    ({ label }) => `${label}.csv`,
    (station) => csv([['date', 'value'], ...ownRows(station, (time, value) => [stamp(time), text(value)])]),
  );
  const bytesOf = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, strToU8(content)]));
  const siteList = csv([['id', 'lon', 'lat'], ...stations.map(({ label, lon, lat }) => [label, lon, lat])]);
  const half = times.length / 2;

  const width = { hour: 24, day: 31, month: 12 }[step];
  const acrossNames = {
    hour: pick([(k) => `H${two(k)}`, (k) => `${two(k)}:00`, (k) => `hour_${k}`, String]),
    day: pick([(k) => `D${two(k)}`, (k) => `Day ${k}`, (k) => `VALUE${k}`, String]),
    month: ((names) => pick([(k) => names[k - 1], (k) => `M${two(k)}`, String]))(pick(MONTHS).split(' ')),
  }[step];
  const acrossHeader = (cells) => Array.from({ length: width }, (_, k) => cells(acrossNames(k + 1), k + 1)).flat();
  const acrossRows = (station, cells) => {
    const rows = new Map();
    times.forEach((time, t) => {
      const parts = partsOf(time);
      const key = String(parts.slice(0, -1));
      // A day that the month does not have holds a value too.
      if (!rows.has(key)) rows.set(key, [parts.slice(0, -1), ...Array(width).fill(cells(0))]);
      rows.get(key)[parts.at(-1)] = cells(station.values[t]);
    });
    return [...rows.values()].map((row) => row.flat());
  };
  const flagged = (value) => (Number.isNaN(value) ? [0, 'N'] : [value, 'V']);

  return {
    wide: one(csv(wide)),
    'wide, with decimal commas': one(csv([wide[0], ...wideRows(comma)], ';')),
    'wide, without a header': one(csv(wideRows()), { lacksLabels: true }),
    'wide, with a header behind #': one(`# Invented values\n#${csv([wide[0]])}\n#\n${csv(wideRows())}`),
    'wide, between spaces': one(
      csv(
        [
          ['date', ...labels.map(underscored)],
          ...wideRows((value) => text(value, 'NA')).map((row) => row.with(0, row[0].replace(' ', 'T'))),
        ],
        ' ',
      ),
    ),
    'wide, at fixed widths': one(
      csv(
        wide.map((row) => row.map((cell) => cell.padStart(18))),
        '',
      ),
    ),
    'wide, with a preamble and a footer': one(
      `Agency,Invented\nExported,2024-01-01\n\n${csv(wide)}\n\nMean${',1'.repeat(labels.length)}\nEnd`,
    ),
    'wide, with a header on each page': one(csv([...wide.slice(0, 11), ['Page 2'], wide[0], ...wide.slice(11)])),
    'wide, with a gap code in single precision': one(
      csv([wide[0], ...wideRows((value) => text(value, Math.fround(-999.9).toFixed(6)))]),
    ),
    'wide, with the parts of the date': one(
      csv([[...partNames, ...labels], ...times.map((time, t) => [...partsOf(time), ...wide[t + 1].slice(1)])]),
    ),
    'wide, with years of two digits': one(
      csv([
        [...partNames, ...labels],
        ...times.map((time, t) => [...partsOf(time).map((part) => two(part % 100)), ...wide[t + 1].slice(1)]),
      ]),
    ),
    'wide, of two pollutants': one(
      csv([
        ['date', 'code', ...labels],
        ...wideRows().flatMap(([date, ...cells]) => [
          [date, 8, ...cells],
          [date, 14, ...cells.map(() => 1)],
        ]),
      ]),
      { options: { where: 'code=8' } },
    ),
    'wide, with a flag for each station': one(
      csv([
        ['date', ...labels.flatMap((label) => [label, `${label}_flag`])],
        ...wideRows((value) => (Number.isNaN(value) ? '3,invalid' : `${value},ok`)),
      ]),
    ),
    'wide, below rows of sites': one(
      csv([
        ['Status: V=Verified'],
        ...[
          ['Site Name', 'label'],
          ['Latitude', 'lat'],
          ['Longitude', 'lon'],
        ].map(([key, field]) => [key, ...stations.flatMap((station) => [station[field], ''])]),
        ['Date', ...labels.flatMap(() => ['Ozone', 'Status'])],
        ...wideRows((value) => (Number.isNaN(value) ? 'No data,' : `${value},V ugm-3`)),
      ]),
      { hasPlaces: true },
    ),
    'wide, above rows of coordinates': one(
      csv([
        wide[0],
        ...['lon', 'lat'].map((axis) => [axis, ...stations.map((station) => station[axis])]),
        ...wideRows(),
      ]),
      { hasPlaces: true },
    ),
    'wide, with two quantities below each site': one(
      csv([
        ['', ...labels.flatMap((label) => [label, ''])],
        ['Date', ...labels.flatMap(() => ['NO2', 'O3'])],
        ...wideRows((value) => `1,${text(value)}`),
      ]),
      { options: { valueColumn: 'O3' } },
    ),
    long: one(
      csv([
        ['site', 'date', 'value', 'lon', 'lat'],
        ...longRows(({ label, lon, lat }, time, value) => [label, stamp(time), text(value), lon, lat]),
      ]),
      { hasPlaces: true },
    ),
    'long, without a header': one(csv(longRows(({ label }, time, value) => [label, stamp(time), text(value)])), {
      options: { stationColumn: '1' },
    }),
    'long, with the parts of the date and a column of validity': one(
      csv([
        ['STN', ...partNames, 'ozone', 'Validity'],
        ...longRows(({ label }, time, value) => [
          label,
          ...partsOf(time),
          text(value, '0'),
          Number.isNaN(value) ? -1 : 1,
        ]),
      ]),
    ),
    'long, in blocks with format rows': one(
      stations
        .map((station, k) => {
          const header = [
            [`# Gauge ${k}`],
            ['site_no', 'datetime', `${k + 71}_00060`, `${k + 71}_00060_cd`],
            ['15s', '20d', '14n', '10s'],
          ];
          return csv(
            [...header, ...ownRows(station, (time, value) => [station.label, stamp(time), text(value), 'A'])],
            '\t',
          );
        })
        .join('\n'),
    ),
    'blocks below the titles of their stations': one(
      stations.map(({ label }) => `Station: ${label}\n${ownFiles[`${label}.csv`]}`).join('\n\n'),
      { options: { stationColumn: 'block' } },
    ),
    'JSON records': one(
      JSON.stringify(longRows(({ label }, time, value) => ({ station: label, time: stamp(time), value }))),
    ),
    'a row for each station': one(
      csv([
        ['station', 'lat', 'lon', ...times.map(stamp)],
        ...stations.map(({ label, lon, lat, values }) => [label, lat, lon, ...values.map((value) => text(value))]),
      ]),
      { hasPlaces: true },
    ),
    'times across': one(
      csv([
        ['Station', ...partNames.slice(0, -1), ...acrossHeader((name) => name), 'Mean'],
        ...stations.flatMap((station) => acrossRows(station, text).map((row) => [station.label, ...row, 30.5])),
      ]),
    ),
    'times across, with a flag beside each value': one(
      csv(
        [
          [
            'ESTACION',
            'MAGNITUD',
            ...partNames.slice(0, -1),
            ...acrossHeader((name, k) => [name, step === 'month' ? 'flag' : `V${two(k)}`]),
          ],
          ...stations.flatMap((station) => acrossRows(station, flagged).map((row) => [station.label, 8, ...row])),
        ],
        ';',
      ),
    ),
    'a file for each station': { files: ownFiles },
    'a file for each station, with several quantities': {
      files: each(
        ({ label }) => `in/${label}.txt`,
        (station) =>
          csv([['date', 'NO2', 'O3'], ...ownRows(station, (time, value) => [stamp(time), 1.5, text(value)])]),
      ),
      options: { valueColumn: 'O3' },
    },
    'a file for each station, which its titles name': {
      files: each(
        ({ lat }) => `${lat}.csv`,
        ({ label, lon, lat }) =>
          `# Station: ${label}\n# Latitude: ${lat}\n# Longitude: ${lon}\n${ownFiles[`${label}.csv`]}`,
      ),
      hasPlaces: true,
    },
    'a file for each period': {
      files: {
        'late.csv': csv([wide[0], ...wide.slice(half)].map(([date, ...cells]) => [date, ...cells.toReversed()])),
        'early.csv': csv(wide.slice(0, half + 3)),
      },
    },
    'a zip with the sites and a read-me': {
      files: {
        'all.zip': zipSync(
          bytesOf({ ...ownFiles, 'sites.csv': siteList, 'README.txt': 'Invented values.', '__MACOSX/._a': '\0' }),
        ),
      },
      hasPlaces: true,
    },
    gzip: one(gzipSync(strToU8(csv(wide)))),
    'a gzipped tar': one(gzipSync(createTar(Object.entries(ownFiles).map(([name, data]) => ({ name, data }))))),
  };
}

const SEEDS = 24;
const STEPS = ['hour', 'day', 'month'];
const networks = Array.from({ length: SEEDS }, (_, seed) => drawNetwork(seededRandom(seed), STEPS[seed % 3]));
const written = networks.map(layoutsOf);

test.each(Object.keys(written[0]))('a network comes back the same from: %s', async (layout) => {
  for (const [seed, { times, stations }] of networks.entries()) {
    const { files, options, hasPlaces, lacksLabels } = written[seed][layout];
    const { labels, series, timeline, sites, notes } = await contentOfFiles(files, options);
    const read = labels.map((label, k) => {
      const site = sites?.sites.find((each) => each.label === label);
      return [labelKey(label), { values: [...series[k]], place: site && [site.x, site.y] }];
    });
    const expected = stations.map(({ label, lon, lat, values }, k) => [
      lacksLabels ? String(k + 1) : label,
      { values, place: hasPlaces ? [lon, lat] : undefined },
    ]);
    expect(Object.fromEntries(read), `seed ${seed}`).toEqual(Object.fromEntries(expected));
    expect(
      [...timeline.positions].map((days) => Math.round(days * 86_400) * 1000),
      `seed ${seed}`,
    ).toEqual(times);
    expect(notes.join(), `seed ${seed}`).not.toContain('no effect');
  }
});
