import { expect, test } from 'vitest';
import { datasetFrom } from '../testing/files';
import { checkedDataset } from './dataset';

const INDEFINITE = '4,1.8,0.4\n1.8,1,0.9\n0.4,0.9,1';

test('a repair is offered with its size, keeps the variances, and agrees with numpy', async () => {
  await expect(datasetFrom(INDEFINITE)).rejects.toMatchObject({
    message: expect.stringMatching(/indefinite.*would change correlations by at most 0.12/),
    choices: [{ options: { repair: true } }],
  });
  const { covariance, rank, notes } = await datasetFrom(INDEFINITE, { repair: true });
  expect([...covariance.subarray(0, 3), rank]).toEqual([
    4,
    expect.closeTo(2 * 0.78457271, 7),
    expect.closeTo(2 * 0.231317167, 7),
    3,
  ]);
  expect(notes).toEqual([expect.stringMatching(/^Repaired .* at most 0.12/)]);
});

test('a sound matrix is left as it is', async () => {
  expect(await datasetFrom('2,1\n1,2', { repair: true })).toMatchObject({
    covariance: Float64Array.of(2, 1, 1, 2),
    notes: ['The matrix needed no repair.'],
  });
});

test('a large matrix is shrunk by little more than its least eigenvalue asks for', () => {
  const n = 520;
  // Its least eigenvalue is 1 − 1.2 cos(π/521).
  const entries = new Float64Array(n * n).map((_, k) => [1, 0.6][Math.abs(Math.floor(k / n) - (k % n))] ?? 0);
  const { covariance, rank } = checkedDataset(
    { entries, order: n, labels: null, notes: ['The matrix needed no repair.'], placeOf: () => '' },
    'matrix',
    { repair: true },
  );
  expect([rank, covariance[0]]).toEqual([n, 1]);
  expect(covariance[1]).toBeGreaterThan(0.48);
});
