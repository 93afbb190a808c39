import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { contentOf, contentOfFiles } from '../testing/files';
import { buildSurvey } from './survey';

const rows = (header, year, ...lines) => [header, ...lines.map((line, t) => `${year}-01-0${t + 1},${line}`)].join('\n');
const stationsOf = async (files, options) => {
  const { labels, series } = await contentOfFiles(files, options);
  return Object.fromEntries(labels.map((label, k) => [label, [...series[k]]]));
};

test('a file for each station and year goes by its name without the year, or by its folder', async () => {
  const own = (year, ...values) => rows('date,ozone', year, ...values);
  const expected = { a: [1, 2, 3, 4], b: [5, 6, 7, 9] };
  const contents = [own(2019, 1, 2), own(2020, 3, 4), own(2019, 5, 6), own(2020, 7, 9)];
  for (const names of [
    ['a_2019.csv', 'a_2020.csv', 'b_2019.csv', 'b_2020.csv'],
    ['a/2019.csv', 'a/2020.csv', 'b/2019.csv', 'b/2020.csv'],
  ])
    expect(await stationsOf(Object.fromEntries(names.map((name, k) => [name, contents[k]])))).toEqual(expected);
});

test('years may have other stations, and spell a space otherwise', async () => {
  const files = {
    'x.csv': rows('date,a\u00a0b,c', 2019, '1,2', '3,4'),
    'y.csv': rows('date,d,a b', 2020, '5,6', '7,8'),
  };
  expect(await stationsOf(files)).toEqual({ 'a b': [1, 3, 6, 8], c: [2, 4, NaN, NaN], d: [NaN, NaN, 5, 7] });
});

test('files of different things are never averaged', async () => {
  const wide = { 'no2.csv': rows('date,a,b', 2020, '1,2', '3,4'), 'o3.csv': rows('date,a,b', 2020, '5,6', '7,9') };
  await expect(contentOfFiles(wide)).rejects.toThrow(/no2.csv and o3.csv have different readings of "a"/);
  const long = (kind, ...values) =>
    rows('date,site,parameter,value', 2020, ...values.map((value) => `a,${kind},${value}`));
  const files = { 'x.csv': long('no2', 1, 2), 'y.csv': long('o3', 5, 7) };
  const { choices } = await contentOfFiles(files).catch((error) => error);
  expect(await stationsOf(files, choices[1].options)).toEqual({ a: [5, 7] });
  expect((await contentOfFiles(files, choices[1].options)).notes.join()).toContain(
    'No row meets the condition in "x.csv"',
  );
});

test('an error names its file, also within an archive', async () => {
  const files = { 'a.csv': rows('date,a', 2020, 1, 2), 'b.csv': rows('date,b', 2020, 1, 'oops') };
  await expect(contentOfFiles(files)).rejects.toThrow(/^b.csv: The cell in row 3, column 2/);
  const zip = zipSync({ in: { 'a.csv': strToU8(files['a.csv']), 'b.csv': strToU8(files['b.csv']) } });
  await expect(contentOf(zip)).rejects.toThrow(/^in\/b.csv: The cell in row 3/);
  await expect(contentOfFiles({ 'a.csv': files['a.csv'], 'c.csv': '2,1\n1,2' })).rejects.toThrow(
    /c.csv holds a covariance matrix/,
  );
});

test('the limit holds for all that archives unpack to, together', async () => {
  const zip = zipSync({ 'a.csv': new Uint8Array(70e6) }, { level: 1 });
  await expect(contentOf(zipSync({ 'a.zip': zip, 'b.zip': zip, 'c.zip': zip }))).rejects.toThrow(
    /unpacks to more than the limit/,
  );
});

test('tables of sites add up, and a label may not stand for two places', async () => {
  const files = { 'a.csv': 'id,x,y,cost\np,1,2,5\nq,3,4,6', 'b.csv': 'id,x,y,status\nq,3,4,required\nr,5,6,' };
  expect((await contentOfFiles(files)).sites).toMatchObject([
    { label: 'p' },
    { label: 'q', cost: 6, status: 'required' },
    { label: 'r' },
  ]);
  await expect(contentOfFiles({ ...files, 'c.csv': 'id,x,y\np,9,9' })).rejects.toThrow(
    /"p" stands for one place in a.csv and for another in c.csv/,
  );
  await expect(contentOfFiles({ ...files, 'c.csv': 'id,lon,lat\nz,9,9' })).rejects.toThrow(
    /plane coordinates in a.csv, but degrees in c.csv/,
  );
});

test('a table of sites overrules the coordinates in the readings, which serve for the rest', async () => {
  const lines = ['a,1,1', 'b,2,2'].flatMap((site, k) =>
    [1, 2, 3].map((t) => `${site},2020-01-0${t},${(t * t + k) % 5}`),
  );
  const content = await contentOf(`site,lon,lat,date,value\n${lines.join('\n')}`);
  const { details } = buildSurvey(content, await contentOf('id,lon,lat\nb,7,8'), {});
  expect([details.x, details.y, details.notes.join()]).toEqual([
    [1, 7],
    [1, 8],
    expect.stringContaining('except for "a"'),
  ]);
});
