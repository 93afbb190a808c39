// Files in the layouts of real downloads. Each row of their index gives the flags and the right reading.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { json, vantage } from '../testing/commandLine';

const FOLDER = 'src/testing/downloads';
const ROWS = readFileSync(`${FOLDER}/index.tsv`, 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

const inFolder = (word) => (/^[\w-]+(\.[a-z]+)+$/.test(word) ? `${FOLDER}/${word}` : word);
const distance = ([a, b], [c, d]) => Math.hypot(a - c, b - d);

/** For the rows whose right reading is told in words. */
const IN_WORDS = {
  'sites_3d.csv': (args) => {
    const [flat, deep] = [[], ['--z-column', 'Z']].map((more) =>
      json('inspect', ...args, '--range', '100', '--nugget', '0', ...more),
    );
    expect([flat.sites, flat.rank, flat.notes.join()]).toEqual([9, 3, expect.stringContaining('"Z (m)" is not used')]);
    expect(deep.rank).toBe(9);
    const column = json('inspect', ...args, '--range', '100', '--nugget', '0', '--z-column', 'Z', '--where', 'X=8.4');
    expect(column.logDet).toBeCloseTo(2 * Math.log(1 - Math.exp(-2)), 10);
  },
  'candidates.csv': (args) => {
    const both = [args[0], args[2], ...args.slice(3)];
    for (const each of [args, both])
      expect(json('solve', ...each).selected).toEqual(expect.arrayContaining(['old0', 'old1']));
    expect(json('inspect', ...args.slice(0, -2)).sites).toBe(10);
  },
  'waterml.json': (args) => refuses(args, /nested JSON holds no table.*CSV.*RDB/),
  'below_limit.csv': (args) => {
    expect(json('inspect', ...args).notes.join()).toMatch(/15 readings below a detection limit for half/);
    expect(json('inspect', ...args, '--below-limit', 'gap').readings.missing).toBeCloseTo(15 / 200, 12);
  },
  'stratum_readings.csv': (args) => {
    const { selected } = json('solve', ...args);
    expect([selected.length, selected.filter((label) => /Alder|Elm|Kelp/.test(label)).length]).toEqual([3, 2]);
  },
  'existing_close.csv': (args) => {
    const [{ selected, notes }, { labels, coordinates }] = [json('solve', ...args), json('inspect', args[0])];
    const places = selected.map((label) => coordinates[labels.indexOf(label)]);
    const tooNear = places.flatMap((a, i) => places.slice(0, i).filter((b) => distance(a, b) < 10));
    expect([selected.slice(0, 2), selected.length, tooNear.length]).toEqual([['s0', 's1'], 4, 1]);
    expect(notes.join()).toContain('does not apply between two required sites');
  },
  'kriged_covariance.csv': (args) => {
    for (const own of [args, args.slice(0, 1)]) expect(json('inspect', ...own)).toMatchObject({ sites: 6, rank: 4 });
    expect(json('solve', ...args, '--size', '4').value).toBeCloseTo(10.855812, 5);
  },
  'frame.rda': (args) => refuses(args, /R data.*write\.csv/),
  'costs.csv': (args) => expect(json('inspect', ...args).costs).toEqual([1200, 800.5, 950, 1500]),
  'exported-plane.geojson': (args) => expect(json('inspect', ...args).space).toBe('plane'),
  'nbsp.csv': (args) =>
    expect(json('inspect', ...args).labels).toEqual(['North Hill', 'Southgate', 'West Bay', 'Eastfield']),
  'chartsheet.xlsx': isTheWorkbook,
  'date1904true.xlsx': isTheWorkbook,
  'no-r.xlsx': isTheWorkbook,
  'pandas-labels.npz': (args) => {
    const { rank, notes } = json('inspect', ...args);
    expect([rank, notes.join()]).toEqual([3, expect.stringContaining('astype(str)')]);
  },
  'tall.mtx': (args) => refuses(args, /10,000,000 × 5 with only 1 value/),
};

function refuses(args, message) {
  const { status, stderr } = vantage('inspect', ...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
}

/** As openpyxl and numpy read each of the three. */
function isTheWorkbook(args) {
  expect(json('inspect', ...args)).toMatchObject({
    labels: ['north', 'south', 'west'],
    readings: { times: 14, first: '2024-06-01' },
    logDet: expect.closeTo(7.607781, 5),
  });
}

/** The facts of a reading such as "stations=5; times=40; logdet=14.2". */
function factsOf(reading) {
  const number = (name) => Number(new RegExp(`\\b${name}=([\\d.]+)`).exec(reading)?.[1]);
  const [stations, times, missing, logDet, sites] = ['stations', 'times', 'missing', 'logdet', 'sites'].map(number);
  const [, label, x, y] = /first=(\S+) at ([-\d.]+), ([-\d.]+)/.exec(reading) ?? [];
  return {
    ...(stations > 0 && {
      sites: stations,
      readings: { stations, times, missing: expect.closeTo(missing / stations / times, 9) },
    }),
    ...(logDet > 0 && { logDet: expect.closeTo(logDet, 5) }),
    ...(sites > 0 && { sites, space: /plane/.test(reading) ? 'plane' : 'geographic' }),
    ...(label && { first: [label, Number(x), Number(y)] }),
  };
}

test.each(ROWS)('%s: %s', (files, _, flags, reading) => {
  const given = flags.includes('--sites') ? files.split(' ').slice(0, 1) : files.split(' ');
  const args = [...given, ...(flags === 'none' ? [] : flags.split(' '))].map(inFolder);
  const [facts, inWords] = [factsOf(reading), IN_WORDS[given[0]]];
  expect(Boolean(inWords) || 'sites' in facts).toBe(true);
  inWords?.(args);
  if (!('sites' in facts)) return;
  if (flags === '--deseason') expect(json('inspect', ...args).notes[0]).toContain('removing the season');
  const result = json('inspect', ...args.filter((word) => word !== '--deseason'));
  expect({ ...result, first: [result.labels[0], ...(result.coordinates?.[0] ?? [])] }).toMatchObject(facts);
});
