import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, json, vantage } from '../testing/commandLine';

const points = (flags) => json('points', ...flags.split(' '));

test("solves the paper's problem, and counts candidates from 1", () => {
  const cbf = join(folder, 'program.cbf');
  const { relaxedLogDet, designs, stages } = points(`--kernel brownian --domain interval --size 15 --cbf ${cbf}`);
  expect(relaxedLogDet).toBeCloseTo(41.98075, 4);
  expect(Object.keys(designs)).toEqual(['convex', 'sequential', 'pGreedy', 'fekete', 'best']);
  expect(designs.pGreedy).toMatchObject({ maxPower: expect.closeTo(0.1763, 4), condition: expect.any(Number) });
  expect([designs.pGreedy.selected.at(-1), designs.pGreedy.points.at(-1)]).toEqual([250, [1]]);
  expect(stages.map(({ length }) => length)).toEqual([4, 4, 4, 3]);
  expect(readFileSync(cbf, 'utf8')).toMatch(/for 15 of 250 candidates/);
});

test('keeps points on and off the grid, and follows a schedule', () => {
  const kept = file('kept.csv', 'x,y\n0.123,0.456\n1.00001,-1');
  const result = points(`--domain square --resolution 5 --size 7 --keep 2-3 --keep-file ${kept} --schedule 5,6`);
  expect(result).toMatchObject({
    candidates: 26,
    kept: [26, 5, 2, 3],
    stages: [[expect.any(Number)], [expect.any(Number)], [expect.any(Number)]],
  });
  for (const { selected } of Object.values(result.designs))
    expect(selected).toEqual(expect.arrayContaining(result.kept));
});

test('takes a polygon, candidates in any units or in degrees, and a curve', () => {
  const inTriangle = points('--kernel matern --polygon 10,10,14,10,10,14 --resolution 5 --size 3');
  expect(inTriangle.candidates).toBe(15);
  const scaled = (unit) => file(`own${unit}.txt`, [0, 1, 3, 4, 7, 9, 10].map((x) => x * unit).join('\n'));
  const [near, far] = [1, 1000].map((unit) => points(`--candidates ${scaled(unit)} --size 3`).designs.best);
  expect([far.selected, far.maxPower]).toEqual([near.selected, expect.closeTo(near.maxPower, 9)]);
  const globe = file('globe.csv', 'lon,lat\n0,0\n10,0\n180,0\n90,45');
  expect(points(`--kernel inverse-multiquadric --candidates ${globe} --size 2`).designs.fekete.points).toEqual([
    [1, 0, 0],
    [-1, 0, 0],
  ]);
  expect(points('--domain interval --size 3 --curve').points.map(({ size }) => size)).toEqual([1, 2, 3]);
});

test('names points by their labels, in the degrees of their file', () => {
  const buoys = file('buoys.csv', 'id,lon,lat\nNorth,179.5,71\nEast,-178,70\n1,177,70\n4711,180,69\nMid,179.75,70');
  const flags = `--candidates ${buoys} --size 3 --keep East,4711,1`;
  const { designs, kept, keptLabels, notes } = points(flags);
  const written = [
    [179.5, 71],
    [-178, 70],
    [180, 69],
  ];
  expect([kept, keptLabels]).toEqual([
    [2, 4, 1],
    ['East', '4711', 'North'],
  ]);
  expect(designs.best).toMatchObject({
    selected: [1, 2, 4],
    labels: ['North', 'East', '4711'],
    points: written,
    lonLat: written,
  });
  expect(notes.join('\n')).toMatch(/with the label "1", give 3\.\nLongitude and latitude are projected/);
  expect(points(`${flags} --kernel inverse-multiquadric`).designs.best.lonLat).toEqual(written);
  expect(points(`${flags} --curve`).notes.join()).toMatch(/are projected/);
  expect(vantage('points', ...flags.split(' ')).stdout).toMatch(/candidate +lon +lat +label\n +1 +179.5 +71 +North/);
  expect(vantage('points', ...`${flags},West`.split(' ')).stderr).toMatch(
    /--keep: "West" is neither .* Nor is it a label/,
  );
});

test('solves anew, and once only, a study that took degrees as flat', () => {
  const text = readFileSync('src/study/fixtures/v4/interpolation-flat-degrees.vantage.json', 'utf8');
  const study = file('flat.vantage.json', text);
  const [first, second] = [json('run', study), json('run', study)];
  const candidates = file('arctic.csv', JSON.parse(text).files.candidates.text);
  const direct = points(
    `--candidates ${candidates} --size 6 --keep-file ${file('two.csv', 'lon,lat\n12,69\n15.5,70.25')}`,
  );
  expect(first).toEqual({
    ...direct,
    seconds: first.seconds,
    notes: [expect.stringMatching(/chosen anew/), ...direct.notes],
  });
  expect(second).toMatchObject({ seconds: first.seconds, notes: direct.notes, keptLabels: ['S8', 'kept 1'] });
});

test.each([
  ['--size 530', /530 points are more than the 529 candidates/],
  ['--size 0', /whole number of at least 1, not 0/],
  ['--size 3 --epsilon 0', /ε must lie between 0.001 and 100, not 0/],
  ['--size 3 --kernel inverse-multiquadric --gamma 1', /γ must lie between/],
  ['--size 3 --kernel brownian --domain disk', /brownian kernel needs the interval/],
  ['--size 3 --resolution 101', /from 3 to 100, not 101/],
  ['--size 3 --polygon 0,0,1,1', /at least three corners/],
  ['--size 2 --keep 1-3', /3 points are to be kept/],
  ['--size 9 --schedule 4,4', /whole numbers that rise/],
  [`--size 2 --candidates ${file('twice.csv', 'x,y\n0,0\n1,2\n0,0')}`, /Candidate 3, at \(0, 0\), repeats number 1/],
  [`--size 2 --keep-file ${file('line.csv', 'x\n0.5')}`, /Kept point 1 has 1 coordinate, but the candidates have 2/],
])('refuses %s', (flags, message) => {
  const { status, stdout, stderr } = vantage('points', ...flags.split(' '));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});
