// What could pass for a network and is none, and what must not be dropped without a word.
import { describe, expect, test } from 'vitest';
import { contentOf, datasetFrom } from '../testing/files';
import { readStoredFiles } from './readFile';

const range = (count) => [...Array(count).keys()];
const value = (t, k) => ((37 * t * t + 11 * k * k * t + 5 * k) % 89) + 0.5;
const day = (t) => `2020-01-${String(t + 1).padStart(2, '0')}`;
const table = (header, row, count = 20) =>
  [header, ...range(count).map(row)].map((cells) => [cells].flat(2).join()).join('\n');
const readings = (t, count) => range(count).map((k) => value(t, k));
const HOURS = range(24).map((hour) => `H${String(hour + 1).padStart(2, '0')}`);
const seriesOf = async (text, options) => (await contentOf(text, options)).series.map((values) => [...values]);
const questionOf = (text, options) =>
  contentOf(text, options).then(
    () => null,
    (error) => error,
  );

describe('stations that make no sense', () => {
  test.each([
    [table(['date', HOURS], (t) => [day(t), readings(t, 24)]), /"H01".* named like hours/],
    [table('date,Jan,Feb,Mar,Apr,May,Jun', (t) => [day(t), readings(t, 6)]), /named like months/],
    [table('date,latitude,a,b', (t) => [day(t), readings(t, 3)]), /"latitude" is named like coordinates/],
    [table('date,a,elevation', (t) => [day(t), readings(t, 2)]), /"elevation" is named like coordinates/],
    [table('no,east_m,north_m', (t) => [t + 1, readings(t, 2)]), /named like coordinates/],
    [table('date,a,b,giorno', (t) => [day(t), readings(t, 2), t + 1]), /"giorno" is named like parts of a date/],
    [table('district,date,a,b', (t) => [28, day(t), readings(t, 2)]), /"district" is constant, like an identifier/],
    [table('date,wmo,a,b', (t) => [day(t), '06260', readings(t, 2)]), /"wmo" is constant/],
  ])('are asked about, even as a wide table: %#', async (text, message) => {
    for (const options of [{}, { layout: 'wide' }]) expect((await questionOf(text, options))?.message).toMatch(message);
    expect((await contentOf(text, { acceptLabels: true })).notes.join()).toContain('count as stations all the same');
  });

  test.each([
    'date,H1,H2,H3,H4,H5',
    'date,Jan,May,Mar,Ana,Eva',
    'date,DEN,ORA,MES,DIA,QC',
    'date,north,south,east,west,centre',
    'date,Status Road,Red Flag,Marseille,Lat,Data',
    `date,${range(24).map((k) => k + 1)}`,
  ])('are not suspected in %s', async (header) => {
    const labels = header.split(',').slice(1);
    const text = table(header, (t) => [
      day(t),
      readings(t, labels.length).map((each, k) => (k === 1 ? 0 : Math.ceil(each / 4))),
    ]);
    expect((await contentOf(text)).labels).toEqual(labels);
  });

  test('in a study of an earlier release are read as they were, with a note', async () => {
    const text = table(['date,parameter', HOURS], (t) => [day(t >> 1), t % 2 ? 'no2' : 'o3', readings(t, 24)]);
    const { labels, notes } = await readStoredFiles([{ name: 'a', bytes: Buffer.from(text) }], { layout: 'wide' });
    expect([labels, notes.filter((note) => note.includes('goes on as it was saved')).length]).toEqual([HOURS, 2]);
  });
});

describe('advice', () => {
  test.each([
    ['ids and coordinates', table([], (t) => [3270 + t * t, 50 + t / 7, 8 + t / 9]).trim(), 'sites', 20],
    ['names and coordinates', table([], (t) => [`s${t}`, 50 + t / 7, 8 + t / 9], 5).trim(), 'sites', 5],
    [
      'a name and its readings',
      table([], (k) => [`s${k}`, range(30).map((t) => value(t, k))], 4).trim(),
      'observations',
      4,
    ],
    [
      'two pollutants in a wide table',
      table('date,parameter,a,b,c', (t) => [day(t >> 1), t % 2 ? 'no2' : 'o3', readings(t, 3)]),
      'observations',
      3,
    ],
  ])('on %s leads to the right reading', async (_, text, kind, count) => {
    const { remedy, choices } = await questionOf(text);
    expect(remedy).not.toContain('--layout wide');
    for (const { options } of choices) {
      const content = await contentOf(text, options);
      expect([content.kind, (content.labels ?? content.sites).length]).toEqual([kind, count]);
    }
    expect(choices.length).toBeGreaterThan(0);
  });

  test('on hours across asks for the pollutant, and adds to the conditions that are there', async () => {
    const row = (t) => [t % 2 ? 'a' : 'b', t & 2 ? 8 : 14, t & 4 ? 2 : 10, day(t >> 3), readings(t, 24)];
    const text = table(['site,MAGNITUD,height,date', HOURS], row, 16);
    const [first] = (await questionOf(text)).choices;
    const [second] = (await questionOf(text, first.options)).choices;
    expect(second.options.where).toEqual(['MAGNITUD=14', 'height=10']);
    expect(await seriesOf(text, second.options)).toEqual(
      [0, 1].map((k) => [...readings(k, 24), ...readings(k + 8, 24)]),
    );
  });
});

describe('an option that has no effect', () => {
  const [matrix, wide, sites] = [
    'a,b\n2,1\n1,2',
    table('date,a,b', (t) => [day(t), readings(t, 2)]),
    'id,x,y\na,1,2\nb,3,5',
  ];
  test.each([
    [matrix, { where: 'a=2' }],
    ...['sheet', 'variable', 'timeColumn', 'xColumn', 'groupColumn'].map((name) => [matrix, { [name]: 'a' }]),
    ...['log', 'deseason', 'completeOnly'].map((name) => [matrix, { [name]: true }]),
    [matrix, { missing: ['-9'] }],
    [matrix, { range: 3 }],
    ['[[2,1],[1,2]]', { decimal: 'comma' }],
    [wide, { triangle: 'with-diagonal' }],
    [wide, { logOffset: 1 }],
    [wide, { belowLimit: 'zero' }],
    [wide, { invalidFlags: ['N'] }],
    [wide, { labelColumn: 'a' }],
    [wide, { valueColumn: 'a' }, { layout: 'wide' }],
    [wide, { minCoverage: 0.5 }, { completeOnly: true }],
    [sites, { dateOrder: 'dmy' }, { model: 'matern' }],
    [sites, { smoothness: 2.5 }, { model: 'gaussian' }],
  ])('gets a note: %#', async (text, option, others = {}) => {
    const flag = Object.keys(option)[0].replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    const idle = async (options) =>
      (await datasetFrom(text, options)).notes.filter((note) => note.includes('no effect'));
    expect([await idle({ ...option, ...others }), await idle(others)]).toEqual([
      [expect.stringContaining(`--${flag} `)],
      [],
    ]);
  });
});

test('a condition applies to sites, and before their limit', async () => {
  const text = table('id,x,y,state', (k) => [`s${k}`, k, k % 7, k % 2000 ? 'TX' : '08'], 6000);
  expect((await datasetFrom(text, { model: 'exponential', where: 'state=8' })).labels).toEqual([
    's0',
    's2000',
    's4000',
  ]);
  await expect(datasetFrom(text, { model: 'exponential' })).rejects.toMatchObject({
    remedy: expect.stringContaining('--where'),
  });
  await expect(contentOf(text, { where: 'state=CO' })).rejects.toThrow(/No row has "CO" .* only "08", "TX"/);
});

test.each([
  ['with gaps in it', '2020-01-01,,,,1,\n2020-01-02,1,2,3,4,5\n2020-01-03,2,1,5,3,3', 3],
  ['with a clock and a flag', '2020-01-01,01:00,1.5,ok\n2020-01-01,02:00,2.5,ok\n2020-01-01,03:00,2,ok', 3],
  ['of whole numbers', '2020-01-01,1,2\n2020-01-02,4,3', 2],
])('a first row %s stays a row of readings', async (_, text, count) => {
  expect((await contentOf(text)).timeline.texts).toHaveLength(count);
});

test('a station may start with #, and a date that does is a comment', async () => {
  expect((await contentOf('date,#1,#2\n2020-01-01,1,2\n2020-01-02,4,3')).labels).toEqual(['#1', '#2']);
  expect(
    (await contentOf('site,date,value,flag\n#1,2020-01-01,1,ok\n#1,2020-01-02,,ok\n#1,2020-01-03,2,ok')).rowCount,
  ).toBe(3);
  expect(await seriesOf('date,a\n2020-01-01,1\n#2020-01-02,9\n2020-01-03,2')).toEqual([[1, 2]]);
});

test.each([
  [{}, [0.025, 0.3, 9, 0.1]],
  [{ belowLimit: 'zero' }, [0, 0.3, 9, 0]],
  [{ belowLimit: 'limit' }, [0.05, 0.3, 9, 0.2]],
  [{ missing: ['<0,05'] }, [0.3, 9, 0.1]],
])('a reading beyond a limit counts, with %j', async (options, values) => {
  const rows = ['<0,05;', '0,3;', '>9;', '0,2;<'].map((cells, t) => `a;${day(t)};${cells}`);
  expect(await seriesOf(`site;date;value;qualifier\n${rows.join('\n')}`, options)).toEqual([values]);
});

test('a low reading without its limit is asked about', async () => {
  const text = 'date,a\n2020-01-01,ND\n2020-01-02,3';
  expect((await questionOf(text)).remedy).toContain('--below-limit zero');
  expect(await seriesOf(text, { belowLimit: 'zero' })).toEqual([[0, 3]]);
});

test('N makes a gap only where it stands against V, and the user may list other flags', async () => {
  const flagged = (flags) => table('site,date,value,flag', (t) => ['a', day(t), t, flags[t]], 4);
  expect(await seriesOf(flagged('VNVS'))).toEqual([[0, 2, 3]]);
  expect(await seriesOf(flagged('YNYN'))).toEqual([[0, 1, 2, 3]]);
  expect(await seriesOf(flagged('VNVS'), { invalidFlags: ['S'] })).toEqual([[0, 1, 2]]);
  expect(await seriesOf(flagged('VNVS'), { invalidFlags: ['none'] })).toEqual([[0, 1, 2, 3]]);
});

test('a listed gap code is found in single precision too', async () => {
  expect(
    await seriesOf('date,a\n2020-01-01,-7.7699998\n2020-01-02,-7.78\n2020-01-03,1', { missing: ['-7.77'] }),
  ).toEqual([[-7.78, 1]]);
});

test('more times than there can be sites may run across', async () => {
  const hours = range(6000).map((t) => new Date(3.6e6 * t).toISOString());
  const { labels, series } = await contentOf(
    table(['site', hours], (k) => [`s${k}`, hours.map((_, t) => value(t, k))], 2),
  );
  expect([labels, series[1].length, series[1][5999]]).toEqual([['s0', 's1'], 6000, value(5999, 1)]);
});

describe('noise around a variance of 0', () => {
  test('is cleared, also where it is positive and contradicts itself', async () => {
    expect(await datasetFrom('1e-15,4e-15,0\n4e-15,2e-15,0\n0,0,5')).toMatchObject({ rank: 1 });
  });
  test('of single precision is asked about, and a site in a small unit stays', async () => {
    const text = '-2e-7,0,1e-7\n0,0.001,0\n1e-7,0,5';
    expect((await datasetFrom(text).catch((error) => error)).remedy).toContain('--repair');
    expect([...(await datasetFrom(text, { repair: true })).covariance]).toEqual([0, 0, 0, 0, 0.001, 0, 0, 0, 5]);
  });
});

describe('files as they come', () => {
  const hour = (t, shift = 0) => new Date(Date.UTC(2021, 0, 1, t + shift)).toISOString().slice(0, 16).replace('T', ' ');
  const digits = (t) => hour(t).replace(/\D/g, '');
  const parts = (t) => [2021, 1, 1 + Math.floor(t / 24), t % 24];
  const wide = (header, lead) => table([header, 'a', 'b'], (t) => [lead(t), readings(t, 2)], 40);
  const long = (header, row) => table(header, (i) => row(i % 2 ? 'b' : 'a', i >> 1, value(i >> 1, i % 2)), 80);
  const lines = wide('time', hour).split('\n');

  test.each([
    [
      'a column of zones',
      long('site,datetime,tz_cd,value', (site, t, x) => [
        site,
        site === 'a' ? [hour(t), 'EST'] : [hour(t, -1), 'CST'],
        x,
      ]),
    ],
    [
      'zones in the time',
      long('site,datetime,value', (site, t, x) => [site, site === 'a' ? `${hour(t)} CET` : `${hour(t, 1)} EET`, x]),
    ],
    [
      'local times beside UTC',
      long('site,Date Local,Time Local,Date GMT,Time GMT,value', (site, t, x) => [
        site,
        hour(t, site === 'a' ? -5 : -6).split(' '),
        hour(t).split(' '),
        x,
      ]),
    ],
    ['the start and the end of each period', wide('TIMESTAMP_START,TIMESTAMP_END', (t) => [digits(t), digits(t + 1)])],
    ['digits under a French header', wide('AAAAMMJJHH', (t) => digits(t).slice(0, 10))],
    ['parts in short German', wide('JJJJ,MM,TT,SS', parts)],
    ['parts in a language that is not listed', wide('Év,Hónap,Nap,Óra', parts)],
    ['a clock in quotes', wide('Datum,Uhrzeit', (t) => hour(t).replace(/ (.*)/, ",'$1'"))],
    [
      'two rows below the header, and statistics at the end',
      [lines[0], ',NO2,NO2', ',ppb,ppb', ...lines.slice(1), 'Minimum,1,2', 'Data[%],100,100'].join('\n'),
    ],
    [
      'remarks to the right',
      [
        'from,to,Latitude,Longitude',
        '2008-01-01,2021-03-01,59,18',
        ...lines.map((line, k) => (k < 3 ? `${line},,Remark:` : line)),
      ].join('\n'),
    ],
    ['a word behind the last rows', lines.map((line, k) => (k > 38 ? `${line},Provisional` : line)).join('\n')],
    [
      'rows of text in another language',
      ['Nr,1,2', 'Kod stacji,a,b', 'Wskaźnik,PM10,PM10', 'Czas,1g,1g', ...lines.slice(1)].join('\n'),
    ],
  ])('with %s', async (_, text) => {
    expect((await contentOf(text)).labels).toEqual(['a', 'b']);
    expect(await seriesOf(text)).toEqual([0, 1].map((k) => range(40).map((t) => value(t, k))));
  });

  test('with labels that look like readings are asked about', async () => {
    const text = long('km,step,depth', (site, t, x) => [site === 'a' ? 10.5 : 12.25, t, x]);
    const { labels, series } = await contentOf(text, (await questionOf(text)).choices[0].options);
    expect([labels, series[1][7]]).toEqual([['10.5', '12.25'], value(7, 1)]);
  });

  test('with a mark in a cell are asked about', async () => {
    const text = 'date,a\n2020-01-01,23.7*\n2020-01-02,3\n2020-01-03,4';
    const { choices } = await questionOf(text);
    expect(await Promise.all(choices.map(({ options }) => seriesOf(text, options)))).toEqual([
      [[23.7, 3, 4]],
      [[3, 4]],
    ]);
  });

  test('keep stations such as MO and HR, whose counts could be months and hours', async () => {
    expect(
      (await contentOf(table('date,MO,HR,MN', (t) => [day(t), readings(t, 3).map((x) => Math.ceil(x / 8))]))).labels,
    ).toEqual(['MO', 'HR', 'MN']);
  });

  test('have 99 for a gap only if it comes again, far from all else', async () => {
    const gapsIn = async (...values) =>
      (await seriesOf(table('date,a,b', (t) => [day(t), values[t], t], values.length)))[0].filter(Number.isNaN).length;
    expect([await gapsIn(3, 99, 7, 99), await gapsIn(3, 99, 7, 5), await gapsIn(3, 99, 80, 99)]).toEqual([2, 0, 0]);
  });
});

test('a last row of totals is no site, and two spellings of a station are pointed out', async () => {
  expect((await contentOf('id;lon;lat;cost\na;1.5;50.5;1,200\nb;2.5;51.5;800\nTotal;4;102;2,000')).sites).toMatchObject(
    [{ cost: 1200 }, { cost: 800 }],
  );
  expect((await contentOf(table('date,Elm,ELM', (t) => [day(t), readings(t, 2)]))).notes.join()).toContain(
    'nearly alike: "Elm" and "ELM"',
  );
});
