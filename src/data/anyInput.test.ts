// Whatever a file holds, it gives a result or a named error. A hang would end in the test's time-out.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../common/inputError';
import { contentOf } from '../testing/files';
import { buildSurvey } from './survey';

/** Gives the kinds that came out, so that a test can see that it reached beyond the refusals. */
async function outcomesOf(cases, numRuns) {
  const outcomes = new Set();
  const property = fc.asyncProperty(cases, async ([file, options]) => {
    try {
      const content = await contentOf(file, options);
      const { dataset } = buildSurvey(
        content,
        null,
        content.kind === 'sites' ? { ...options, model: 'matern' } : options,
      );
      expect(dataset.covariance.every(Number.isFinite) && dataset.rank > 0).toBe(true);
      expect(dataset.notes.join()).not.toMatch(/undefined/);
      outcomes.add(content.kind);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|\n/);
      outcomes.add('refusal');
    }
  });
  await fc.assert(property, { seed: 1, numRuns });
  return [...outcomes].sort();
}

const options = fc.oneof(
  fc.constant({}),
  fc.constantFrom(
    ...['matrix', 'wide', 'long', 'across', 'sites'].map((layout) => ({ layout })),
    { repair: true },
    { delimiter: 'fixed' },
    { firstRow: 'data' },
    { triangle: 'without-diagonal' },
    { detrend: true, log: true },
    { minCoverage: 0, correlation: true },
  ),
);

test('any table', async () => {
  const cell = fc.constantFrom(
    '1',
    '0',
    '2.5',
    '-1',
    '',
    'a',
    'b',
    '"',
    'NaN',
    'x',
    'y',
    'date',
    '2020-01-01',
    '3/4/21',
    '#',
    '1,5',
    'id',
    ' ',
  );
  const text = fc.tuple(
    fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 }),
    fc.constantFrom(',', ';', '\t', ' '),
  );
  const cases = fc.tuple(
    text.map(([rows, delimiter]) => rows.map((row) => row.join(delimiter)).join('\n')),
    options,
  );
  expect(await outcomesOf(cases, 15_000)).toEqual(expect.arrayContaining(['matrix', 'observations', 'refusal']));
});

test('any JSON', async () => {
  const key = fc.constantFrom(
    'labels',
    'matrix',
    'index',
    'type',
    'features',
    'geometry',
    'a',
    'x',
    'y',
    '_row',
    '__proto__',
  );
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, 0, null, 'a', 'Feature', true),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(key, tie('json'), { maxKeys: 3 }),
    ),
  }));
  expect(
    await outcomesOf(
      fc.tuple(
        json.map((value) => JSON.stringify(value)),
        options,
      ),
      4000,
    ),
  ).toContain('matrix');
});

const fixture = (name) => readFileSync(new URL(`formats/fixtures/${name}`, import.meta.url));
test.each([
  [
    'wide readings',
    'date,a,b,c\n2020-01-01,1,2,\n2020-01-02,2,NA,1\n2020-01-03,6,8,3\n2020-01-04,-999,1,4\n2020-01-05,3,3,9',
  ],
  [
    'long readings',
    'site,date,lon,lat,value\na,1/2/20,1,2,3\na,1/3/20,1,2,4\nb,1/2/20,3,4,1\nb,1/3/20,3,4,7\nb,1/13/20,3,4,2',
  ],
  ['a triangle', ',a,b,c\na,1\nb,0.5,1\nc,0.1,0.2,1'],
  ['MatrixMarket', '%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 4\n2 1 1.5\n2 2 3\n'],
  [
    'GeoJSON',
    '{"type":"FeatureCollection","features":[{"id":1,"properties":{"cost":2},"geometry":{"type":"Point","coordinates":[1,2]}}]}',
  ],
  ['.npy', fixture('plain.npy')],
  ['.npz', fixture('several.npz')],
  ['.xlsx', fixture('sheets.xlsx')],
  [
    'times across',
    'site,year,Jan,f,Feb,f,Mar,f\na,2020,1,V,2,V,4,N\nb,2020,3,V,<1,V,9,V\na,2021,7,V,2,V,1,V\nb,2021,3,V,8,V,2,V',
  ],
  [
    'rows of sites',
    'Site,a,,b,\nlat,1,,2,\nlon,3,,4,\ndate,x,flag,x,flag\n2020-01-01,1,V,2,V\n2020-01-02,4,V,1,V\n2020-01-03,2,V,7,V\nEnd',
  ],
  [
    'fixed widths',
    'id name      x   y\n-- ------- --- ---\n1  Elm End 1.5 2.5\n2  Oak     3.5 1.0\n3  Ash     2.0 7.0',
  ],
  ['NetCDF', fixture('records.nc')],
  ['ragged NetCDF', fixture('indexed.nc')],
  ['Parquet', fixture('long.parquet')],
  ['a gzipped tar', fixture('stations.tar.gz')],
])('%s with damage', async (kind, original) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('019,\n-.e "')));
  const damaged = fc
    .tuple(fc.array(fc.tuple(fc.nat(), byte), { maxLength: 3 }), fc.option(fc.nat(), { freq: 2 }))
    .map(([changes, cut]) => {
      const bytes = Buffer.from(original);
      for (const [place, value] of changes) bytes[place % bytes.length] = value;
      return cut === null ? bytes : bytes.subarray(0, cut % bytes.length);
    });
  const cases = fc.tuple(
    damaged,
    options.map((some) => (/xlsx|npz/.test(kind) ? { ...some, sheet: 'Matrix', variable: 'dense' } : some)),
  );
  const outcomes = await outcomesOf(cases, 800);
  expect([outcomes.includes('refusal'), outcomes.length > 1]).toEqual([true, true]);
});

test.each(['"', ' ', '1', '1,', '[', '(', '#\n', 'a ', '-', '1 ', '{"a":', '1/'])('a megabyte of %j', async (piece) => {
  const flood = piece.repeat(1e6 / piece.length);
  const cases = fc
    .constantFrom(flood, `date,a\n2020-01-01,1\n2020-01-02,${flood}x`, `${flood},x,y\n1,2,3`)
    .map((text) => [text, {}]);
  expect(await outcomesOf(cases, 6)).toContain('refusal');
});
