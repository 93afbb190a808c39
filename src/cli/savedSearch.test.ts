import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { givesNetwork } from '../api/studies';
import { identityOf, isSameIdentity } from '../network/saved/identity';
import { defaultSettings } from '../network/settings';
import { file, folder, json, vantage } from '../testing/commandLine';
import { datasetOf } from '../testing/instances';

const FAULTS = 'src/testing/faults';
const solve = (study, ...args) =>
  JSON.parse(vantage('solve', ...args, '--size', '2', '--save', join(folder, study), '--json').stdout);
const filesOf = (rows, options = {}) => ({ main: { name: 'm.csv', options, blob: new Blob([rows.join('\n')]) } });

test('the proof for a matrix is not taken up after an edit', () => {
  expect(solve('edit.json', `${FAULTS}/edit-before.csv`).value).toBeCloseTo(-0.174353, 6);
  expect(solve('edit.json', `${FAULTS}/edit-after.csv`)).toMatchObject({
    status: 'optimal',
    value: expect.closeTo(-0.01005, 6),
    notes: [expect.stringContaining('began anew')],
  });
  expect(json('run', join(folder, 'edit.json')).value).toBeCloseTo(-0.01005, 6);
});

test('a tiny nugget makes another problem, and other line endings do not', () => {
  const text = readFileSync(`${FAULTS}/sums.csv`, 'utf8');
  const isAnew = (...args) => solve('nugget.json', ...args).notes.some((note) => note.includes('began anew'));
  expect(isAnew(`${FAULTS}/sums.csv`)).toBe(false);
  expect(isAnew(file('windows.csv', text.replaceAll('\n', '\r\n')))).toBe(false);
  expect(isAnew(`${FAULTS}/sums.csv`, '--noise', '1e-7')).toBe(true);
  expect(isAnew(`${FAULTS}/sums.csv`, '--noise', '1e-7')).toBe(false);
});

test('none of thousands of structured edits passes for the same problem', async () => {
  const n = 9;
  const base = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? 1 : 0.25)));
  const cells = base.flatMap((_, i) => base.slice(0, i + 1).map((_, j) => [i, j]));
  const identity = (rows) => identityOf(datasetOf(rows), defaultSettings(2, 1));
  const [original, saved] = [identity(base), filesOf(base)];
  let count = 0;
  for (const [k, first] of cells.entries())
    for (const second of cells.slice(0, k))
      for (const changes of [
        [0.125, 0.125],
        [0.125, -0.125],
        [1e-7, 1e-7],
        [3e-16, 3e-16],
      ]) {
        const rows = structuredClone(base);
        [first, second].forEach(([i, j], at) => (rows[i][j] = rows[j][i] = base[i][j] + changes[at]));
        const name = `${first} and ${second} by ${changes}`;
        expect(await givesNetwork(saved, filesOf(rows), datasetOf(rows)), name).toBe(false);
        // The identity alone notices all but the last bits, as it must if a release reads a file differently.
        expect(isSameIdentity(identity(rows), original), name).toBe(changes[0] < 1e-15);
        count++;
      }
  expect(count).toBeGreaterThan(3000);
  expect(await givesNetwork(saved, filesOf(base, { delimiter: 'comma' }), datasetOf(base))).toBe(true);
});
