import { describe, expect, test } from 'vitest';
import { contentOf, datasetFrom as read } from '../../testing/files';
import { parseDate } from '../tables/dates';

const wide = (times, header = 'date,a,b') =>
  [header, ...['1,2', '2,2', '6,8'].map((row, t) => `${times[t]},${row}`)].join('\n');
const DAYS = ['2020-01-13', '2020-01-14', '2020-02-01'];
const long = (header, row) =>
  [
    header,
    ...[
      ['a', [1, 2, 6]],
      ['b', [2, 2, 8]],
    ].flatMap(([station, values]) => values.map((value, t) => row(station, DAYS[t], value))),
  ].join('\n');
const seriesOf = async (text, options) => (await contentOf(text, options)).series.map((values) => [...values]);

test.each([
  ['a column for each station', wide(DAYS)],
  ['the latest row first', 'Date,a,b\n2020-02-01,6,8\n2020-01-14,2,2\n2020-01-13,1,2'],
  ['the date last', 'a,b,When\n1,2,2020-01-13\n2,2,2020-01-14\n6,8,2020-02-01'],
  [
    'an index from R',
    wide(
      DAYS.map((day, t) => `"${t + 1}",${day}`),
      '"","date","a","b"',
    ),
  ],
  ['dates as row names', wide(DAYS, 'a,b')],
  ['year, month and day', wide(['2020,1,13', '2020,1,14', '2020,2,1'], 'Year, Month, Day,a,b')],
  ['a date and a clock', wide(['2020-01-13,09:00', '2020-01-13,10:00', '2020-01-13,11:00'], 'date,time,a,b')],
  ['a column of remarks', wide(['2020-01-13,ok', '2020-01-14,', '2020-02-01,wet'], 'date,remark,a,b')],
  ['a last row of totals', `${wide(DAYS)}\nTotal,9,12`],
  ['a row for each station', `site,${DAYS}\na,1,2,6\nb,2,2,8`],
  ['a row of units', wide(DAYS, 'date,a,b\n,ppb,ppb')],
  ['steps for times', wide([1, 2, 3], 't,a,b')],
  ['months that come round again', wide([12, 1, 12], 'month,a,b')],
  [
    'parts of the calendar beside the date',
    wide(['2020-01-13,2020,1', '2020-01-14,2020,1', '2020-02-01,2020,2'], 'date,year,month,a,b'),
  ],
  ['dates without separators', wide([20200113, 20200114, 20200201], 'MESS_DATUM,a,b')],
  ['hours as 0, 100, 200', wide(['2020-01-13,0', '2020-01-13,100', '2020-01-13,200'], 'date,time,a,b')],
  [
    'a date beside a finer one',
    wide(
      [1, 2, 3].map((hour) => `2020-01-13,2020-01-13 0${hour}:00`),
      'date,stamp,a,b',
    ),
  ],
  ["the header of pandas' pivot", wide(DAYS, ',value,value\nstation,a,b\ndate,,')],
  ['JSON Lines', DAYS.map((date, t) => JSON.stringify({ date, a: [1, 2, 6][t], b: [2, 2, 8][t] })).join('\n')],
  ['a code of quality', long('code,location,date,value', (...cells) => `${cells[2] > 1 ? 'P' : 'V'},${cells}`)],
  ['an empty row of readings', `${wide(DAYS)}\n2020-03-01,NA,`],
  ['a row for each station and time', long('Station ID,DATE,Value', (...cells) => cells.join())],
  ['a melted table', long('date,variable,value', (station, day, value) => [day, station, value].join())],
  ['headers in another language', long('Ort;Tag;Ozon', (...cells) => cells.join(';'))],
  [
    'long rows with their own ids',
    long('id,site,date,flag,pm25', (station, day, value) => [station + day, station, day, 'ok', value].join()).replace(
      'pm25',
      'value',
    ),
  ],
  ['JSON records', JSON.stringify(DAYS.map((date, t) => ({ date, a: [1, 2, 6][t], b: [2, 2, 8][t] })))],
])('readings with %s give the sample covariance', async (_, text) => {
  expect(await seriesOf(text)).toEqual([
    [1, 2, 6],
    [2, 2, 8],
  ]);
  expect(await read(text)).toMatchObject({
    kind: 'observations',
    labels: ['a', 'b'],
    covariance: Float64Array.of(7, 9, 9, 12),
  });
});

test.each(['date,HR,MO', 'year,HR,MO', 'date,well,n', 'date,Sensor (1),Sensor (2)'])(
  'the stations of %s stay stations',
  async (header) => {
    const rows = [2001, 2002, 2003, 2004].map(
      (year, t) => `${header.startsWith('date') ? `${year}-01-01` : year},${[31, 31, 40, 55][t]},${t + 0.5}`,
    );
    expect((await contentOf([header, ...rows].join('\n'))).labels).toEqual(header.split(',').slice(1));
  },
);

test('numbers between semicolons that could all be thousands are asked about', async () => {
  const text = 'date;a\n2020-01-01;1.165\n2020-01-02;989';
  await expect(contentOf(text)).rejects.toThrow(/1.165 with a decimal point and 1165 with a decimal comma/);
  expect(await seriesOf(text, { decimal: 'comma' })).toEqual([[1165, 989]]);
});

test('a tall table without times is readings if it has a header, and otherwise on request', async () => {
  const rows = Array.from({ length: 20 }, (_, t) => `${t % 3},${t / 2}`).join('\n');
  expect(await read(`a,b\n${rows}`)).toMatchObject({
    labels: ['a', 'b'],
    notes: [/20 readings/, /No column gives the time/].map((note) => expect.stringMatching(note)),
  });
  await expect(read(rows)).rejects.toMatchObject({ remedy: expect.stringContaining('--layout wide') });
  expect((await contentOf(rows, { layout: 'wide' })).timeline.texts).toHaveLength(20);
});

test('repeats of one station and time are averaged, however the time is spelled', async () => {
  const readings = await contentOf(
    'site,date,value\na,2020-01-13,1\na,13/01/2020,2\na,2020-01-13,6\na,2020-01-14,5\na,2020-01-14,NA',
  );
  expect([[...readings.series[0]], readings.notes.at(-1)]).toEqual([
    [3, 5],
    expect.stringMatching(/Averaged .* 1 case/),
  ]);
  expect(await seriesOf(wide(['2020-01-13', '2020-01-13', '2020-01-14']))).toEqual([
    [1.5, 6],
    [2, 8],
  ]);
});

test('long readings bring their coordinates, and the EPA numbers sites within a county', async () => {
  const header = 'State Code,County Code,Site Num,Latitude,Longitude,Date Local,Arithmetic Mean,AQI';
  const text = long(header, (station, day, value) =>
    station === 'a' ? `1,3,10,30.5,-87.9,${day},${value},9` : `01,005,0010,31,-85,${day},${value},9`,
  );
  expect(await contentOf(text)).toMatchObject({
    labels: ['010030010', '010050010'],
    sites: { sites: [{ x: -87.9, y: 30.5 }, { x: -85 }] },
  });
});

test.each([
  [
    long('site,date,o3,no2', (...cells) => `${cells},1`),
    /which column holds the value: it could be "o3", "no2"/,
    { valueColumn: 'O3' },
  ],
  [
    long('wmo,date,o3', (station, ...cells) => `${station === 'a' ? 71 : 72},${cells}`),
    /which column holds the station/,
    { stationColumn: '1' },
  ],
  [
    long('site,date,value,parameter', (...cells) => `${cells},o3\n${cells}9,no2`),
    /several kinds: "o3", "no2"/,
    { where: 'parameter=o3' },
  ],
  [
    long('site,date,value,depth', (...cells) => `${cells},0\n${cells}9,5`),
    /"depth" shows readings of several kinds/,
    { where: 'depth=0' },
  ],
  [`${wide(DAYS)}\n2020-03-01,M,M`, /row 5, column 2 holds "M"/, { missing: ['m'] }],
])('what is ambiguous is asked, and each answer reads the file: %#', async (text, message, answer) => {
  const question = await contentOf(text).catch((error) => error);
  expect(question.message).toMatch(message);
  expect(await seriesOf(text, answer)).toEqual([
    [1, 2, 6],
    [2, 2, 8],
  ]);
  for (const { options } of question.choices) expect((await contentOf(text, options)).kind).toBe('observations');
});

test.each([
  [`${wide(DAYS)}\nTotal,9,12\n2020-03-01,1,1`, /row 5, column 1 holds "Total", which is not a time/],
  [`${wide(DAYS)}\n2020-03-01,1`, /Row 5 has 2 cells, but the header has 3/],
  [wide(DAYS, 'date,a,a'), /"a" stands both/],
  ['site,date,value\na,2020-01-01,1\na,2020-01-02,3\nb,2020-01-03,2\nb,2020-01-04,4', /hardly ever/],
  [
    ['date', ...Array(300_001).keys()].join() + `\n2020-01-01${',1'.repeat(300_001)}`.repeat(2),
    /300,001 sites, more than the limit of 300,000/,
  ],
])('faulty readings are refused with the place: %#', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

describe('codes for a gap', () => {
  const coded = (code) => `${wide(DAYS)}\n2020-03-01,${code},3`;
  test('are taken for gaps, with a note, if they lie far from all readings', async () => {
    for (const code of [-999, -9999, -99.9, 9999, 9.96921e36]) {
      const { series, notes } = await contentOf(coded(code));
      expect([series[0][3], notes]).toEqual([NaN, [expect.stringContaining(`1 reading of ${code}`)]]);
    }
  });
  test('are only pointed out among readings of their size, and the user has the last word', async () => {
    expect(await contentOf(`${coded(-999)}\n2020-03-02,-2000,3`)).toMatchObject({
      notes: [expect.stringMatching(/^Kept 1 reading of -999/)],
    });
    expect((await seriesOf(coded(-999), { missing: ['none'] }))[0][3]).toBe(-999);
    expect((await seriesOf(coded('-1.0'), { missing: ['-1'] }))[0][3]).toBe(NaN);
  });
});

describe('dates', () => {
  const day = Date.UTC(2021, 2, 14) / 864e5;
  test.each([
    '2021-03-14',
    '2021/3/14',
    '20210314',
    '14.03.2021',
    '14/3/21',
    '14-Mar-21',
    '14 March 2021',
    'Mar 14, 2021',
    'Sunday, March 14th, 2021',
    '2021年3月14日',
    '2021-03-14T01:00:00+01:00',
    '2021-03-13 24:00',
    '14/03/2021 12:00 AM',
  ])('%s is understood', (text) => {
    expect(parseDate(text, 'dmy')).toBe(day);
  });
  test('may be months, and must exist', () => {
    expect(['2021-03', 'Mar 2021', 'Mar-21', '03/2021'].map((text) => parseDate(text, 'dmy'))).toEqual(
      Array(4).fill(day - 13),
    );
    expect(['2021-02-30', '3/14/2021', '1.5', '06-001-0007'].map((text) => parseDate(text, 'dmy'))).toEqual(
      Array(4).fill(NaN),
    );
  });
  test('with day and month in doubt are asked about only when it matters', async () => {
    const text = wide(['01/03/2020', '02/02/2020', '03/01/2020']);
    expect((await read(text)).rank).toBe(2);
    await expect(read(text, { detrend: true })).rejects.toThrow(
      /"0[13]\/0[13]\/2020" could have the day or the month first/,
    );
    expect((await seriesOf(text, { dateOrder: 'mdy' }))[0]).toEqual([1, 2, 6]);
    expect((await seriesOf(text, { dateOrder: 'dmy' }))[0]).toEqual([6, 2, 1]);
  });
});
