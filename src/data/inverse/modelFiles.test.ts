import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { matchFiles } from './matchFiles';
import { guessRole, MODEL_READERS } from './modelFiles';

const read = (role, file, options = {}) =>
  MODEL_READERS[role](typeof file === 'string' ? new TextEncoder().encode(file) : file, options);
const npz = readFileSync(new URL('../formats/fixtures/several.npz', import.meta.url));
const ENTRIES = [1.5, 2, 3, 4, 5, 6];

test.each([
  ['bare numbers', '1.5 2\n3 4\n5 6', null],
  ['a header', 'u,v\n1.5,2\n3,4\n5,6', null],
  ['labels beside', 'a,1.5,2\nb,3,4\nc,5,6', ['a', 'b', 'c']],
  ['both, with decimal commas', ';u;v\na;1,5;2\nb;3;4\nc;5;6', ['a', 'b', 'c']],
  ['ids under a heading', 'id,u,v\n11,1.5,2\n12,3,4\n13,5,6', ['11', '12', '13']],
  ['a row of totals', 'a,1.5,2\nb,3,4\nc,5,6\nTotal,9.5,12', ['a', 'b', 'c']],
  ['ids under any heading', 'tag,u,v\n11,1.5,2\n12,3,4\n13,5,6', ['11', '12', '13']],
  ['a named index', 'geophone,0,1\na,1.5,2\nb,3,4\nc,5,6', ['a', 'b', 'c']],
  ['depths for a header', 'place,0.1,0.2\na,1.5,2\nb,3,4\nc,5,6', ['a', 'b', 'c']],
  ['pandas', ',0,1\n0,1.5,2\n1,3,4\n2,5,6', null],
  ['pandas without its index', '0,1\n1.5,2\n3,4\n5,6', null],
  ["R's write.table", '"V1" "V2"\n"1" 1.5 2\n"2" 3 4\n"3" 5 6', ['1', '2', '3']],
  ['JSON', '{"F": [[1.5, 2], [3, 4], [5, 6]]}', null],
  ['MatrixMarket', '%%MatrixMarket matrix array real general\n3 2\n1.5\n3\n5\n2\n4\n6', null],
])('reads a forward matrix as %s', async (_, text, rowLabels) => {
  expect(await read('forward', text)).toMatchObject({
    rows: 3,
    columns: 2,
    entries: Float64Array.from(ENTRIES),
    rowLabels,
  });
});

test('a first row of whole numbers is data, and an array is picked by its name', async () => {
  expect((await read('forward', '0,1\n1,0')).rows).toBe(2);
  expect(await read('forward', npz, { variable: 'readings' })).toMatchObject({ rows: 3, columns: 2 });
  await expect(read('forward', npz)).rejects.toMatchObject({ message: /several arrays/, remedy: /--variable/ });
});

test.each([
  ['x\n1\n2', [[1, 2]]],
  ['1 2 3 4 5', [[1, 2, 3, 4, 5]]],
  [
    '1 2 3\n4 5 6',
    [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
  ],
  [
    'name,z,y,x\na,3,2,1\nb,6,5,4',
    [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
  ],
  [
    'id,lat,lon,elevation\n7,2,1,900\n8,5,4,800',
    [
      [1, 4],
      [2, 5],
    ],
  ],
])('reads the coordinates in %j', async (text, axes) => {
  expect((await read('places', text)).coordinates.map((axis) => [...axis])).toEqual(axes);
});

test.each([
  ['forward', '1,2\n3,x\n5,6', /row 2, column 2 holds "x"/],
  ['forward', '1,2,3\n4,5\n6,7,8', /Row 2 has 2 values where others have 3/],
  ['forward', '0,0\n0,0', /only zeros/],
  ['forward', 'a,1\na,2', /"a" stands both in row 1, column 1 and in row 2/],
  ['places', 'u,v\n1,2', /Row 1 names no coordinate columns/],
  ['places', '1,2,3,4\n5,6,7,8', /4 columns without a header/],
  ['places', 'x,y,noise\n1,2,1\n3,4,0', /noise in row 3, column 3 is 0/],
  ['noise', '1,2\n3,4', /not 2 × 2 numbers/],
  ['noise', '1 -2 3', /row 1, column 2 is -2/],
  ['noise', 'id,variance\na,4', /standard deviation/],
  ['prior', '-1', /variance of unknown "1"/],
  ['prior', '1,2\n2,1', /indefinite/],
  ['prior', '1,0,0\n0,1,0', /not square/],
])('refuses the %s %j', async (role, text, message) => {
  await expect(read(role, text)).rejects.toThrow(message);
});

test('files are matched by label where both have labels', async () => {
  const forward = await read('forward', ',u,v\na,1,2\nb,3,4');
  const places = await read('places', 'id,x,noise,status\nc,9,9,required\nb,20,2,forbidden\na,10,1,');
  const prior = await read('prior', ',v,u\nv,5,1\nu,1,7');
  const floats = (...values) => Float64Array.from(values);
  expect(matchFiles({ forward, places, prior })).toMatchObject({
    labels: ['a', 'b'],
    coordinates: [floats(10, 20)],
    noise: floats(1, 2),
    prior: floats(7, 1, 1, 5),
    required: [],
    forbidden: [1],
  });
  expect(
    matchFiles({ forward, places, noise: await read('noise', 'noise,id,remark\n4,b,old\n3,a,new') }).noise,
  ).toEqual(floats(3, 4));
  const [partly, other] = [await read('places', 'id,x\na,1\nz,2'), await read('places', 'id,x\np,1\nq,2')];
  expect(() => matchFiles({ forward, places: partly })).toThrow(/lacks 1 label of the forward matrix: "b"/);
  expect(matchFiles({ forward, places: other }).notes.join()).toMatch(/matched in order/);
});

test.each([',x,std_dev\n102,5,2\n101,6,1', 'x,name,noise sigma\n5,102,2\n6,101,1'])(
  'finds the labels and the noise in %j',
  async (text) => {
    const forward = await read('forward', 'id,u\n101,1\n102,2');
    expect(matchFiles({ forward, places: await read('places', text) }).noise).toEqual(Float64Array.of(1, 2));
  },
);

test.each([
  ['survey.csv', 'id,x,y\na,1,2', 'places'],
  ['recovery_matrix.csv', '1,2', 'forward'],
  ['sensor_response.csv', '1,2', 'forward'],
  ['cov.txt', '1', 'prior'],
])('takes a dropped %s for what it is', async (name, text, role) => {
  expect(await guessRole(name, new TextEncoder().encode(text))).toBe(role);
});
