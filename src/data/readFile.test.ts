import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../inputError';
import { hasReference, referencePath } from '../testing/reference';
import { readFile } from './readFile';

const read = (text, options) => readFile(new TextEncoder().encode(text), options);
const ENTRIES = [4, 1.5, 0, 1.5, 3, -1, 0, -1, 2];
const NUMBERED = ['1', '2', '3'];
const NAMED = ['a', 'b', 'c'];

describe('a matrix', () => {
  test.each([
    ['bare CSV', '4,1.5,0\n1.5,3,-1\n0,-1,2', NUMBERED],
    ['aligned columns', '  4    1.5  0\n 1.5   3   -1\n  0   -1    2\n', NUMBERED],
    ['Fortran exponents and typeset minus', '4D0 15e-1 0\n1.5 3 −1\n0 -1 +2.', NUMBERED],
    ['a header', 'a,b,c\n4,1.5,0\n1.5,3,-1\n0,-1,2', NAMED],
    ['row labels', 'a\t4\t1.5\t0\nb\t1.5\t3\t-1\nc\t0\t-1\t2', NAMED],
    ['both, with a blank corner', '"","a","b","c"\r\n"a",4,1.5,0\r\n"b",1.5,3,-1\r\n"c",0,-1,2\r\n', NAMED],
    ['both, with a named corner', 'site, a, b, c\na, 4, 1.5, 0\nb, 1.5, 3, -1\nc, 0, -1, 2', NAMED],
    ['both, with no corner', '"a" "b" "c"\n"a" 4 1.5 0\n"b" 1.5 3 -1\n"c" 0 -1 2', NAMED],
    ['rows in another order', ',a,b,c\nc,0,-1,2\na,4,1.5,0\nb,1.5,3,-1', NAMED],
    ['an index beside a header', ',a,b,c\n0,4,1.5,0\n1,1.5,3,-1\n2,0,-1,2', NAMED],
    ['ids with leading zeros', ',007,010,2\n007,4,1.5,0\n010,1.5,3,-1\n2,0,-1,2', ['007', '010', '2']],
    ['ids in a header alone', '11,12,13\n4,1.5,0\n1.5,3,-1\n0,-1,2', ['11', '12', '13']],
    ['ids beside the rows alone', '11,4,1.5,0\n12,1.5,3,-1\n13,0,-1,2', ['11', '12', '13']],
    ['decimal labels', ',0.5,1.5,2.5\n0.5,4,1.5,0\n1.5,1.5,3,-1\n2.5,0,-1,2', ['0.5', '1.5', '2.5']],
    ['semicolons and decimal commas', ';a;b;c\na;4;1,5;0\nb;1,5;3;-1\nc;0;-1;2', NAMED],
    [
      'a title, comments and empty rows',
      'Covariance,,,\n# by "me\n,,,\n,a,b,c,\na,4,1.5,0,\n\nb,1.5,3,-1,\nc,0,-1,2,',
      NAMED,
    ],
    ['sites called x and y, with an index', ',x,y,z\n1,4,1.5,0\n2,1.5,3,-1\n3,0,-1,2', ['x', 'y', 'z']],
    [
      'labels that look like dates',
      ',X1.1.1,X1.1.2,X1.1.3\n1-1-1,4,1.5,0\n1-1-2,1.5,3,-1\n1-1-3,0,-1,2',
      ['X1.1.1', 'X1.1.2', 'X1.1.3'],
    ],
    ['mixed labels', ',11,A3,12\n11,4,1.5,0\nA3,1.5,3,-1\n12,0,-1,2', ['11', 'A3', '12']],
    ['a header written as a comment', '# a,b,c\n4,1.5,0\n1.5,3,-1\n0,-1,2', NAMED],
    ['a remark of as many words', '# my own matrix\n4 1.5 0\n1.5 3 -1\n0 -1 2', NUMBERED],
    ['sites called x and y', ',x,y,z\nx,4,1.5,0\ny,1.5,3,-1\nz,0,-1,2', ['x', 'y', 'z']],
    ['sites called x and y in a header', 'x,y,z\n4,1.5,0\n1.5,3,-1\n0,-1,2', ['x', 'y', 'z']],
    ['sites called time and day', 'time,day,z\n4,1.5,0\n1.5,3,-1\n0,-1,2', ['time', 'day', 'z']],
    ['labels that look like comments', ',#1,#2,#3\n#1,4,1.5,0\n#2,1.5,3,-1\n#3,0,-1,2', ['#1', '#2', '#3']],
  ])('is read from %s', (_, text, labels) => {
    const dataset = read(text);
    expect([dataset.kind, dataset.labels, [...dataset.covariance], dataset.rank]).toEqual([
      'matrix',
      labels,
      ENTRIES,
      3,
    ]);
    expect(dataset.logDet).toBeCloseTo(Math.log(15.5), 12);
  });

  test('is read from UTF-8 with a mark, UTF-16 and Windows-1252', () => {
    const text = 'Zürich,b\n2,1\n1,2';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const bytes of [
      Buffer.from(`\ufeff${text}`),
      utf16,
      Buffer.from(utf16).swap16(),
      utf16.subarray(2),
      Buffer.from(text, 'latin1'),
    ]) {
      expect(readFile(bytes).labels).toEqual(['Zürich', 'b']);
    }
    expect(readFile(Buffer.from('\x80,b\n2,1\n1,2', 'latin1'))).toMatchObject({
      labels: ['€', 'b'],
      notes: [expect.stringContaining('Windows-1252')],
    });
  });

  test.each([
    ['', /empty/],
    ['1,0,0\n0,1,0', /not square: it has 2 rows and 3 columns/],
    ['5,1\n1,5\n2,3', /not square: it has 3 rows and 2 columns/],
    ['1,0,0\n0,1\n0,0,1', /not square.*row 2 has 2 values where others have 3/],
    ['1,0.5\n0.4,1', /not symmetric: row 1, column 2 holds 0.5, but row 2, column 1 holds 0.4/],
    ['1e-9,5e-10\n4e-10,1e-9', /not symmetric/],
    ['# note\n,a,b\na,1,oops\nb,0,1', /row 3, column 3 holds "oops", which is not a number/],
    ['1,oops,0\n0,1,0\n0,0,1', /row 1, column 2 holds "oops"/],
    ['oops,0,0\n0,1,0\n0,0,1', /row 1, column 1 holds "oops"/],
    ['oops,1,2\n1,9,0\n2,0,9', /row 1, column 1 holds "oops"/],
    [',1.5,0\n1.5,3,-1\n0,-1,2', /row 1, column 1 is empty/],
    [',1,,0\n,0,,x', /row 2, column 4 holds "x"/],
    ['date,a\n2020-01-01,1\n2020-01-02,2\nTotal,3', /row 4, column 1 holds "Total", which is not a time/],
    ['1,oops\n0,1', /row 1, column 2 holds "oops"/],
    ['1,0\noops,1', /row 2, column 1 holds "oops"/],
    ['1,NaN\nNaN,1', /row 1, column 2 holds "NaN"/],
    ['1,0\n0,1e999', /row 2, column 2 holds "1e999"/],
    ['1,0\n0,0x10', /row 2, column 2 holds "0x10"/],
    ['1,,0\n0,1,0\n0,0,1', /row 1, column 2 is empty/],
    ['1,234\t0\n0\t1,234', /row 1, column 1 holds "1,234".*decimal point/],
    ['1,0\n0,-1', /indefinite.*site "2", in row 2, column 2, is -1/],
    ['a,b\n1,2\n2,1', /indefinite.*row 2, column 2.*"a" and "b"/],
    ['1,0.9,-0.9\n0.9,1,0.9\n-0.9,0.9,1', /indefinite.*site "3", up to row 3, column 3/],
    ['1,0,0.708\n0,1,0.708\n0.708,0.708,1', /indefinite.*save them with more digits/],
    ['0,0\n0,0', /Every site has variance 0/],
    ['a,a\n1,0\n0,1', /"a" stands both in row 1, column 1 and in row 1, column 2/],
    ['a,"b\n1,0\n0,1', /Row 1 has a quotation mark/],
    ['PK\x03\x04\0\0\0', /neither text nor/],
  ])('refuses %j, naming the cause and the place', (text, message) => {
    expect(() => read(text)).toThrow(message);
    expect(() => read(text)).toThrow(InputError);
  });

  test('may be asymmetric, or indefinite, by the rounding of its last digit', () => {
    const averaged = read('1,0.333333\n0.333334,1');
    expect([averaged.covariance[1], averaged.notes[0]]).toEqual([
      averaged.covariance[2],
      expect.stringContaining('averaged'),
    ]);
    expect(read('1,0,0.707107\n0,1,0.707107\n0.707107,0.707107,1')).toMatchObject({ rank: 2, logDet: null });
  });

  test('has a rank that does not depend on the units of its sites', () => {
    expect(read('1e16,0.5\n0.5,1e-16')).toMatchObject({ rank: 2 });
    expect(read('1e16,1\n1,1e-16')).toMatchObject({ rank: 1, logDet: null });
    expect(read('7')).toMatchObject({ rank: 1, labels: ['1'] });
  });
});

describe('readings', () => {
  test('give the sample covariance', () => {
    const dataset = read('date,a,b\n2020-01-01,1,2\n2020-01-02,2,2\n2020-01-03,6,8');
    expect([dataset.kind, dataset.labels, [...dataset.covariance]]).toEqual([
      'observations',
      ['a', 'b'],
      [7, 9, 9, 12],
    ]);
  });

  test('with gaps are never cut down in silence', () => {
    const text = 'date,a,b\n2020-01-01,1,2\n2020-01-02,2,NA\n2020-01-03,6,8';
    expect(() => read(text)).toThrow(/gaps at 1 of 2 stations, the first in row 3, column 3/);
    expect(read(text, { completeOnly: true })).toMatchObject({ labels: ['a'], covariance: Float64Array.of(7) });
  });

  test('with a row for each station and time are refused by name', () => {
    expect(() => read('site,date,lon,lat,value\na,2020-01-01,1,2,3\na,2020-01-02,1,2,4')).toThrow(
      /a column for each station/,
    );
  });
});

test('any text gives a result or a named error', () => {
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
    '#',
    '1,5',
    'id',
    ' ',
  );
  const table = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 });
  const outcomes = new Set();
  const property = fc.property(table, fc.constantFrom(',', ';', '\t', ' '), (rows, delimiter) => {
    try {
      outcomes.add(read(rows.map((row) => row.join(delimiter)).join('\n')).kind);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).not.toMatch(/undefined|\n/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
  expect(outcomes).toContain('matrix');
});

test.skipIf(!hasReference).each([
  ['r_writecsv_cor.csv', 18, -13.98662137],
  ['r_writecsv_norownames_cov.csv', 4, -33.49936012],
  ['pandas_cor_sensors.csv', 20, -30.48388067],
  ['numpy_savetxt_cov.txt', 12, -23.47962049],
])('reads %s as its owner saved it', (file, rank, logDet) => {
  expect(readFile(readFileSync(referencePath('data/files', file)))).toMatchObject({
    rank,
    logDet: expect.closeTo(logDet, 6),
  });
});
