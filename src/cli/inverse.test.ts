import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { file, json, PROGRAM, vantage } from '../testing/commandLine';
import { allDesigns, criteriaOf, gravity, indicator, posteriorOf } from '../testing/inverseInstances';

const forward = file('forward.csv', ',u,v\na,1,0\nb,0,1\n"c, d",3,0');
const sites = file('places.csv', 'id,x,y,status\nb,1,0,\na,0,0,\n"c, d",2,1,forbidden');

test("solves the paper's problem, and counts places from 1 along x", () => {
  const result = json('inverse', '--grid', '10', '--criterion', 'A', '--require', '1,12-13', '--forbid', '2-11');
  expect(Object.keys(result.designs)).toEqual(['sumUp', 'sumUpBlocks', 'hilbert', 'threshold', 'best']);
  for (const { selected, value, criteria } of Object.values(result.designs)) {
    expect(selected.slice(0, 3)).toEqual([1, 12, 13]);
    const weights = indicator(
      gravity(10),
      selected.map((place) => place - 1),
    );
    expect(value).toBeCloseTo(posteriorOf(gravity(10), weights).covariance.trace(), 9);
    expect(criteria).toMatchObject({ A: value, E: 1 });
  }
  expect(json('inverse', '--grid', '10', '--criterion', 'D')).toMatchObject({
    relaxed: expect.closeTo(-12.8176, 3),
    lowerBound: expect.closeTo(-12.8176, 3),
    size: 10,
  });
});

test('takes other models, dimensions and shares', () => {
  const shape = (...flags) => {
    const { places, size, unmeasured } = json('inverse', '--criterion', 'A', ...flags);
    return [places, size, unmeasured];
  };
  expect(shape('--grid', '100', '--dimensions', '1', '--share', '0.29', '--field-grid', '30')).toEqual([100, 29, 30]);
  expect(shape('--grid', '4x3x2', '--model', 'blur', '--width', '0.2', '--size', '5', '--sigma', '2')).toEqual([
    24, 5, 12,
  ]);
  const { points } = json('inverse', '--grid', '9', '--mesh');
  expect(points.map(({ grid }) => grid[0])).toEqual([4, 6, 8, 9]);
});

test('takes a forward matrix with its places, noise and prior', () => {
  const best = (...flags) => json('inverse', '--forward', forward, '--size', '1', ...flags).designs.best;
  expect(best()).toMatchObject({ selected: [3], labels: ['c, d'], value: expect.closeTo(-Math.log(10), 12) });
  expect(best('--sites', sites, '--noise', file('noise.txt', '1 0.5 1'))).toMatchObject({
    labels: ['b'],
    value: expect.closeTo(-Math.log(5), 12),
  });
  expect(best('--prior', file('prior.txt', '1 0\n0 20'))).toMatchObject({
    labels: ['b'],
    value: expect.closeTo(Math.log(20 / 21), 12),
  });
  expect(best('--sites', sites, '--require', 'c, d').labels).toEqual(['c, d']);
  expect(json('inspect', forward, '--as', 'forward')).toMatchObject({ kind: 'forward', sites: 3, unknowns: 2 });
});

test('proves a small D problem, as enumeration does', () => {
  const model = { kind: 'gravity', length: 0.3, grid: [4, 3], fieldGrid: [4, 3] };
  const problem = { ...gravity(1), model, sigma: 0.5, required: [0], forbidden: [5] };
  const values = allDesigns(problem, 4).map(
    (design) => criteriaOf(posteriorOf(problem, indicator(problem, design)).covariance).D,
  );
  const { proof, lowerBound } = json(
    'inverse',
    ...'--grid 4x3 --depth 0.3 --sigma 0.5 --size 4 --require 1 --forbid 6 --prove'.split(' '),
  );
  const optimum = Math.min(...values);
  expect(proof).toMatchObject({
    status: 'optimal',
    design: { value: expect.closeTo(optimum, 9) },
    lowerBound: expect.closeTo(optimum, 5),
  });
  expect(lowerBound).toBeLessThan(optimum - 0.01);
});

test.each([
  ['--depth 0', /depth must be a number above 0, not 0/],
  ['--sigma -1', /σ must be a number above 0, not -1/],
  ['--sigma 1e-14 --grid 10', /raise σ to 1e-9/],
  ['--grid 3', /leaves no sensor/],
  ['--share 0', /share of sensors must be above 0/],
  ['--grid 101', /10,201 cells, more than the limit of 10,000/],
  ['--grid 1000000000', /more than the limit/],
  ['--grid 2.5', /whole number of cells/],
  ['--grid 100 --share 0.5', /5,000 sensors are more than the limit/],
  ['--grid 4x4x4 --field-grid 4x4', /fewer dimensions/],
  ['--model blur --depth 1', /takes --width, not --depth/],
  ['--require 901', /--require: "901" is neither a place from 1 to 900/],
  ['--require 1-3 --forbid 3', /both required and forbidden: "3"/],
  ['--prove', /at most 400 places, not 900/],
  ['--prove --criterion A --grid 5', /Only the D criterion/],
  [`--sites ${sites}`, /--sites needs a matrix from --forward/],
  [
    `--forward ${forward} --size 1 --noise ${file('short.txt', '1\n2')}`,
    /3 rows, .* noise levels for 2 places; .* transposing/,
  ],
  [`--forward ${forward} --size 1 --prior ${file('small.txt', '1')}`, /2 columns, .* the prior is 1 × 1/],
])('refuses %s', (flags, message) => {
  const { status, stdout, stderr } = vantage('inverse', ...flags.split(' '));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('Ctrl-C still gives designs and a bound', async () => {
  const child = spawn(process.execPath, [PROGRAM, 'inverse', '--grid', '80', '--share', '0.01']);
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(output).toMatch(/^These 64 of 6,400 places remove .*, and tell at least .* \(stopped after/);
});
