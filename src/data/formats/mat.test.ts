import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../common/inputError';
import { datasetFrom } from '../../testing/files';

// Written by scipy.io.savemat, and the last by h5py. The second is compressed, as MATLAB's -v7 is.
const [plain, several, logical, hdf5] = ['plain', 'several', 'logical', 'hdf5'].map((name) =>
  readFileSync(new URL(`fixtures/${name}.mat`, import.meta.url)),
);
const ENTRIES = [4, 1.5, 0, 1.5, 3, -1, 0, -1, 2];
const entriesOf = async (bytes, variable) => [...(await datasetFrom(bytes, { variable })).covariance];

test('finds the one square matrix among other variables', async () => {
  expect(await entriesOf(plain)).toEqual(ENTRIES);
});

test('reads double, single, integer and sparse variables', async () => {
  for (const name of ['dense', 'single', 'sparse']) expect(await entriesOf(several, name)).toEqual(ENTRIES);
  expect(await entriesOf(several, 'whole')).toEqual(ENTRIES.map((entry) => 2 * entry));
});

test('reads big-endian files', async () => {
  const bytes = Buffer.alloc(128 + 64);
  bytes.write('MATLAB 5.0 MAT-file');
  bytes.write('MI', 126);
  [14, 56, 6, 8, 6, 0, 5, 8, 1, 1, 0x10001, 0x43000000, 9, 8].forEach((word, i) =>
    bytes.writeUInt32BE(word, 128 + 4 * i),
  );
  bytes.writeDoubleBE(2.5, 184);
  expect(await entriesOf(bytes)).toEqual([2.5]);
});

test.each([
  [undefined, /several square matrices: "dense", "single"/],
  ['absent', /no numeric variable "absent"/],
  ['wide', /not square: the variable "wide" is 2 × 3/],
  ['complex', /complex/],
  ['skew', /row 1, column 2 holds 0.5, but row 2, column 1 holds 0.1/],
  ['holed', /row 2, column 1 holds NaN/],
])('refuses the variable %s with the reason', async (variable, message) => {
  await expect(entriesOf(several, variable)).rejects.toThrow(message);
});

test('reads a v7.3 file, whose dimensions are stored in reverse', async () => {
  for (const name of ['dense', 'sparse']) expect(await entriesOf(hdf5, name)).toEqual(ENTRIES);
  expect([...(await datasetFrom(hdf5, { variable: 'readings', layout: 'wide' })).covariance]).toEqual([7, 9, 9, 12]);
  await expect(entriesOf(hdf5)).rejects.toThrow(/several square matrices: "dense", "sparse";?/);
  await expect(entriesOf(hdf5.subarray(0, 3000), 'dense')).rejects.toThrow(/damaged, cut short/);
  await expect(entriesOf(Buffer.from('MATLAB 7.3 MAT-file'.padEnd(600, '\0')))).rejects.toThrow(/'-v7'/);
});

test('reads a sparse logical matrix, whose bytes MATLAB tags as doubles', async () => {
  expect(await entriesOf(logical)).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1]);
});

test('damage gives a named error, and in a compressed file never other numbers', async () => {
  let refusals = 0;
  const damage = fc.asyncProperty(
    fc.boolean(),
    fc.nat(),
    fc.integer({ min: 1, max: 255 }),
    fc.boolean(),
    async (isCompressed, place, bits, cuts) => {
      const bytes = Uint8Array.from(isCompressed ? several : plain);
      const at = 128 + (place % (bytes.length - 128));
      bytes[at] ^= bits;
      try {
        const entries = await entriesOf(cuts ? bytes.subarray(0, at) : bytes, isCompressed ? 'sparse' : undefined);
        if (isCompressed) expect(entries).toEqual(ENTRIES);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refusals++;
      }
    },
  );
  await fc.assert(damage, { seed: 1, numRuns: 1500 });
  expect(refusals).toBeGreaterThan(500);
});
