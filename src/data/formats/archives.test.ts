import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { datasetFrom as read } from '../../testing/files';

// Written by numpy and openpyxl.
const [npy, npz, xlsx] = ['plain.npy', 'several.npz', 'sheets.xlsx'].map((name) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url)),
);
const ENTRIES = [4, 1.5, 0, 1.5, 3, -1, 0, -1, 2];
const entriesOf = async (bytes, options) => [...(await read(bytes, options)).covariance];

test('reads numpy arrays of each width and byte order, with their labels', async () => {
  expect(await entriesOf(npy)).toEqual(ENTRIES);
  expect(await entriesOf(npz, { variable: 'single' })).toEqual(ENTRIES);
  expect(await entriesOf(npz, { variable: 'whole' })).toEqual(ENTRIES.map((entry) => 2 * entry));
  expect((await read(npz, { variable: 'dense' })).labels).toEqual(['a', 'b', 'ç']);
  await expect(read(npz)).rejects.toThrow(/several square matrices: "dense", "single"/);
  await expect(read(npz, { variable: 'complex' })).rejects.toThrow(/"c16".*real numbers/);
  await expect(read(npy.subarray(0, -8))).rejects.toThrow(/8 of its 9 numbers/);
});

test('takes an array in column order for readings, on request', async () => {
  await expect(read(npz, { variable: 'readings' })).rejects.toThrow(/not square.*3 × 2/);
  expect(await entriesOf(npz, { variable: 'readings', layout: 'wide' })).toEqual([7, 9, 9, 12]);
});

test('asks which sheet, among those that hold numbers', async () => {
  await expect(read(xlsx)).rejects.toThrow(/several sheets with numbers: "Matrix", "Readings"\./);
  expect(await read(xlsx, { sheet: 'Matrix' })).toMatchObject({
    labels: ['007', 'b', 'c'],
    covariance: Float64Array.from(ENTRIES),
  });
  expect(await read(xlsx, { sheet: '3' })).toMatchObject({
    kind: 'observations',
    covariance: Float64Array.of(7, 9, 9, 12),
  });
  await expect(read(xlsx, { sheet: 'Other' })).rejects.toThrow(/no sheet "Other"/);
});

test('refuses a sheet whose one far cell would fill the memory', async () => {
  const parts = unzipSync(xlsx);
  const path = 'xl/worksheets/sheet1.xml';
  parts[path] = strToU8(strFromU8(parts[path]).replace('r="A1"', 'r="XFD1048576"'));
  await expect(read(zipSync(parts))).rejects.toThrow(/1,048,576 rows and 16,384 columns, more than the limit/);
});

test('refuses an archive that unpacks past the limit, whatever size it declares', async () => {
  const archive = Buffer.from(zipSync({ 'a.npy': new Uint8Array(201e6) }, { level: 1 }));
  await expect(read(archive)).rejects.toThrow(/unpacks to more than the limit of 200 MB/);
  const directory = archive.lastIndexOf('PK\x01\x02');
  for (const at of [22, directory + 24]) archive.writeUInt32LE(100, at);
  await expect(read(archive)).rejects.toThrow(/unpacks to more than the limit of 200 MB/);
});
