import { describe, expect, test } from 'vitest';
import { InputError } from '../common/inputError';
import { datasetFrom as read } from '../testing/files';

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
    [
      'R at its console',
      '     [,1] [,2] [,3]\n[1,]  4.0  1.5    0\n[2,]  1.5  3.0   -1\n[3,]  0.0 -1.0    2',
      NUMBERED,
    ],
    ['numpy at its console', '[[ 4.   1.5  0. ]\n [ 1.5  3.  -1. ]\n [ 0.  -1.   2. ]]', NUMBERED],
    ["numpy's repr", 'array([[ 4. ,  1.5,  0. ],\n       [ 1.5,  3. , -1. ],\n       [ 0. , -1. ,  2. ]])', NUMBERED],
    ["Excel's declared delimiter, and a footnote", 'sep=;\na;b;c\n4;1.5;0\n1.5;3;-1\n0;-1;2\nSource: our own', NAMED],
    ['a lower triangle', '4\n1.5 3\n0 -1 2', NUMBERED],
    ['a lower triangle under a title', 'Covariances\n4,,\n1.5,3,\n0,-1,2', NUMBERED],
    ['a lower triangle with row labels', 'a,4,,\nb,1.5,3,\nc,0,-1,2', NAMED],
    ['a lower triangle with both labels', ',a,b,c\na,4,NA,NA\nb,1.5,3,NA\nc,0,-1,2', NAMED],
    ['a lower triangle with ids', ',11,12,13\n11,4\n12,1.5,3\n13,0,-1,2', ['11', '12', '13']],
    ['an upper triangle', '4 1.5 0\n3 -1\n2', NUMBERED],
    ['an upper triangle between tabs', '4\t1.5\t0\n\t3\t-1\n\t\t2', NUMBERED],
    ['an upper triangle with a header', 'x,y,z\n4,1.5,0\n,3,-1\n,,2', ['x', 'y', 'z']],
    ['an upper triangle with both labels', 'site,a,b,c\na,4,1.5,0\nb,,3,-1\nc,,,2', NAMED],
    ['JSON rows', '[[4,1.5,0],[1.5,3,-1],[0,-1,2]]', NUMBERED],
    ['JSON with labels', '{"labels":["a","b","c"],"matrix":[[4,1.5,0],[1.5,3,-1],[0,-1,2]]}', NAMED],
    ["pandas' JSON", '{"a":{"a":4,"b":1.5,"c":0},"b":{"a":1.5,"b":3,"c":-1},"c":{"a":0,"b":-1,"c":2}}', NAMED],
    [
      "pandas' split JSON",
      '{"columns":[7,8,9],"index":[7,8,9],"data":[[4,1.5,0],[1.5,3,-1],[0,-1,2]]}',
      ['7', '8', '9'],
    ],
    [
      "R's JSON",
      '[{"a":4,"b":1.5,"c":0,"_row":"a"},{"a":1.5,"b":3,"c":-1,"_row":"b"},{"a":0,"b":-1,"c":2,"_row":"c"}]',
      NAMED,
    ],
    ['JSON columns', '{"a":[4,1.5,0],"b":[1.5,3,-1],"c":[0,-1,2]}', NAMED],
    [
      'a sparse MatrixMarket',
      '%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 5\n1 1 4\n2 1 1.5\n2 2 3\n3 2 -1\n3 3 2\n',
      NUMBERED,
    ],
    [
      'a dense MatrixMarket',
      '%%MatrixMarket matrix array real general\n3 3\n4\n1.5\n0\n1.5\n3\n-1\n0\n-1\n2',
      NUMBERED,
    ],
    [
      'a dense symmetric MatrixMarket',
      '%%MatrixMarket matrix array real symmetric\n3 3\n4\n1.5\n0\n3\n-1\n2',
      NUMBERED,
    ],
  ])('is read from %s', async (_, text, labels) => {
    const dataset = await read(text);
    expect([dataset.kind, dataset.labels, [...dataset.covariance], dataset.rank]).toEqual([
      'matrix',
      labels,
      ENTRIES,
      3,
    ]);
    expect(dataset.logDet).toBeCloseTo(Math.log(15.5), 12);
  });

  test('is read from UTF-8 with a mark, UTF-16 and Windows-1252', async () => {
    const text = 'Zürich,b\n2,1\n1,2';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const bytes of [
      Buffer.from(`\ufeff${text}`),
      utf16,
      Buffer.from(utf16).swap16(),
      utf16.subarray(2),
      Buffer.from(text, 'latin1'),
    ]) {
      expect((await read(bytes)).labels).toEqual(['Zürich', 'b']);
    }
    expect(await read(Buffer.from('\x80,b\n2,1\n1,2', 'latin1'))).toMatchObject({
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
    ['PK\x03\x04\0\0\0', /zip archive.*damaged/],
    ['\x89PNG\0\0\0', /neither text nor/],
    ['[[1,0],\n[0,1]', /JSON is damaged or cut short/],
    ['{"a":1}', /JSON holds no table/],
    ['[[1,null],[0,1]]', /row 1, column 2 is empty/],
    ['{"C":[[1]],"R":[[2]]}', /several tables: "C", "R"/],
    ['%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 0', /only real or integer/],
    ['%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1', /cut short: it has 1 of its 2/],
    ['%%MatrixMarket matrix coordinate real general\n2 2 1\n3 1 1', /Row 3 names an entry outside/],
    ['%%MatrixMarket matrix coordinate real general\n9000 9000 0', /9,000 sites, more than the limit of 5,000/],
    [',a,b\na,,1\nb,1,3', /row 2, column 2 is empty/],
    ['0,1\n1,2', /"1" has no variance, but a covariance in row 1, column 2/],
    ['4\n1.5 3\n0 x 2', /row 3, column 2 holds "x"/],
  ])('refuses %j, naming the cause and the place', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
    await expect(read(text)).rejects.toThrow(InputError);
  });

  test('may be asymmetric, or indefinite, by the rounding of its last digit', async () => {
    const averaged = await read('1,0.333333\n0.333334,1');
    expect([averaged.covariance[1], averaged.notes[0]]).toEqual([
      averaged.covariance[2],
      expect.stringContaining('averaged'),
    ]);
    expect(await read('1,0,0.707107\n0,1,0.707107\n0.707107,0.707107,1')).toMatchObject({ rank: 2, logDet: null });
  });

  test('has a rank that does not depend on the units of its sites', async () => {
    expect(await read('1e16,0.5\n0.5,1e-16')).toMatchObject({ rank: 2 });
    expect(await read('1e16,1\n1,1e-16')).toMatchObject({ rank: 1, logDet: null });
    expect(await read('7')).toMatchObject({ rank: 1, labels: ['1'] });
  });

  test.each([
    ['a header', 'a,b,c\n0.5\n-0.2,0.3'],
    ['both labels', ',a,b,c\na,,,\nb,0.5,,\nc,-0.2,0.3,'],
    ['dashes on the diagonal', ',a,b,c\na,-,0.5,-0.2\nb,,-,0.3\nc,,,-'],
    ['labels as papers print them', ',a,b\nb,0.5,\nc,-0.2,0.3'],
    ['row labels', 'a\nb 0.5\nc -0.2 0.3'],
  ])('of correlations is read from a triangle without its diagonal, with %s', async (_, text) => {
    const { labels, covariance } = await read(text);
    expect([labels, [...covariance]]).toEqual([NAMED, [1, 0.5, -0.2, 0.5, 1, 0.3, -0.2, 0.3, 1]]);
  });

  test('in a bare triangle is asked about if it could be one of two sizes', async () => {
    const either = '0.5\n0.25 0.5\n0.125 0.25 0.5';
    await expect(read(either)).rejects.toThrow(/covariances of 3 sites, or the correlations of 4/);
    expect((await read(either, { triangle: 'with-diagonal' })).rank).toBe(3);
    expect((await read(either, { triangle: 'without-diagonal' })).rank).toBe(4);
    expect((await read('0.1\n0.5 -0.2\n0.1 0.2 0.3')).rank).toBe(4);
    expect((await read('1\n0.5 1\n0.1 0.2 1')).rank).toBe(3);
  });

  test('with zeros for one triangle is mirrored only on request', async () => {
    const text = '4,0,0\n1.5,3,0\n0,-1,2';
    await expect(read(text)).rejects.toMatchObject({ remedy: expect.stringContaining('--triangle with-diagonal') });
    expect([...(await read(text, { triangle: 'with-diagonal' })).covariance]).toEqual(ENTRIES);
  });

  test('has separators of thousands only where they are clear or declared', async () => {
    const variance = async (text, options) => (await read(text, options)).covariance[0];
    expect(await variance('1,234.5\t0\n0\t1,000')).toBe(1234.5);
    expect(await variance('1.234,5;0\n0;1.000')).toBe(1234.5);
    expect(await variance('1,234\t0\n0\t1', { decimal: 'point' })).toBe(1234);
    expect(await variance('1,234\t0\n0\t1', { decimal: 'comma' })).toBe(1.234);
  });
});
