import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, json, PROGRAM, vantage } from '../testing/commandLine';
import { hasReference, referencePath } from '../testing/reference';

const OZONE = ['public/examples/midwest-ozone-1987/observations.csv', '--complete-only'];
const matrix = file('matrix.csv', 'a,b,"c, d",e\n4,3,0,0\n3,4,0,0\n0,0,3,0\n0,0,0,1');
const twins = file('twins.csv', 'a,b,c\n1,1,0\n1,1,0\n0,0,1');
const sites = file('sites.csv', 'id,name,x,y\na,Alpha\x1b[2J,0,0\nb,Beta,1,1');

test('solve proves the example', () => {
  expect(json('solve', ...OZONE, '--size', '10', '--workers', '2')).toMatchObject({
    status: 'optimal',
    value: expect.closeTo(53.300694, 6),
    bound: expect.closeTo(53.300694, 5),
    selected: expect.arrayContaining(['170310032']),
    nodes: expect.any(Number),
    seconds: expect.any(Number),
  });
});

test('sites go by label, and the size counts the required ones', () => {
  expect(json('solve', matrix, '--size', '2', '--require', 'e', '--forbid', 'a,"c, d"')).toMatchObject({
    selected: ['b', 'e'],
    value: expect.closeTo(Math.log(4), 9),
  });
  expect(json('solve', file('bare.txt', '1 0\n0 2'), '--size', '1').selected).toEqual(['2']);
});

test('the summary opens with a sentence, and passes no control character to the terminal', () => {
  const { stdout } = vantage('solve', matrix, '--size', '2', '--forbid', 'b', '--sites', sites);
  expect(stdout).toMatch(
    /^These 2 of 4 sites are the best possible choice for entropy under your rules \(proved in .* s\)\.\n {2}a {2}Alpha \[2J\n/,
  );
});

test('a preset runs its own method, and a flag overrides a part of it', () => {
  const nodes = (...flags) =>
    json('solve', ...OZONE, '--size', '3', '--workers', '1', '--preset', 'ko-lee-queyranne', ...flags).nodes;
  const ofPreset = nodes();
  expect(ofPreset).toBe(nodes('--bound', 'eigenvalue', '--branching', 'least-index', '--order', 'fifo'));
  expect(ofPreset).toBeGreaterThan(nodes('--bound', 'scaled-linx'));
});

test('bound gives the named bound at the root', () => {
  expect(json('bound', matrix, '--size', '2', '--bound', 'eigenvalue').bound).toBeCloseTo(Math.log(7 * 3), 9);
  expect(json('bound', matrix, '--size', '2', '--bound', 'eigenvalue', '--forbid', 'b').bound).toBeCloseTo(
    Math.log(4 * 3),
    9,
  );
});

test('the complementary bound of a singular matrix is true, and comes with a warning', () => {
  const { bound, notes } = json('bound', twins, '--size', '2', '--bound', 'complementary-factorization');
  expect(bound).toBeGreaterThanOrEqual(0);
  expect(notes).toContainEqual(expect.stringContaining('has no inverse'));
});

test('the least entropy and a free size are told with their own signs', () => {
  expect(json('solve', matrix, '--size', '2', '--minimize')).toMatchObject({
    status: 'optimal',
    selected: ['c, d', 'e'],
    value: expect.closeTo(Math.log(3), 9),
  });
  expect(json('bound', matrix, '--size', '2', '--minimize').bound).toBeLessThanOrEqual(Math.log(3));
  const mixed = file('mixed.csv', 'a,b,c\n4,0,0\n0,0.5,0\n0,0,2');
  expect(json('solve', mixed, '--size', 'any')).toMatchObject({
    selected: ['a', 'c'],
    value: expect.closeTo(Math.log(8), 9),
  });
  expect(json('solve', mixed, '--size', 'any', '--minimize')).toMatchObject({
    selected: ['b'],
    bound: expect.closeTo(Math.log(0.5), 5),
  });
});

test('the best designs come in order, with how often each site is among them', () => {
  const { status, designs, frequency, othersBound } = json('solve', matrix, '--size', '2', '--best', '3');
  expect([status, designs.map(({ value }) => Math.round(Math.exp(value)))]).toEqual(['optimal', [12, 12, 7]]);
  expect(frequency).toEqual(['a', 'b', 'c, d'].map((site) => ({ site, count: 2, share: 2 / 3 })));
  expect(othersBound).toBeCloseTo(Math.log(7), 5);
});

test('inspect tells the three kinds apart', () => {
  expect(json('inspect', matrix)).toMatchObject({
    kind: 'matrix',
    sites: 4,
    rank: 4,
    logDet: expect.closeTo(Math.log(21), 9),
    notes: [],
  });
  expect(json('inspect', twins)).toMatchObject({ rank: 2, logDet: null });
  expect(json('inspect', ...OZONE)).toMatchObject({ kind: 'observations', sites: 67 });
  expect(json('inspect', sites)).toMatchObject({ kind: 'sites', sites: 2 });
  expect(json('inspect', OZONE[0])).toMatchObject({ sites: 152, rank: 152, readings: { stations: 153, times: 89 } });
  expect(json('inspect', matrix, '--sites', sites).notes).toEqual([expect.stringContaining('"c, d", "e"')]);
});

test('a status sets a rule, and a flag overrules it', () => {
  const ruled = file('ruled.csv', 'id,x,y,status\na,0,0,forbidden\nb,1,0,\n"c, d",2,0,\ne,3,0,required');
  expect(json('solve', matrix, '--size', '2', '--sites', ruled).selected).toEqual(['b', 'e']);
  expect(json('solve', matrix, '--size', '2', '--sites', ruled, '--forbid', 'e').selected).toEqual(['b', 'c, d']);
});

test('a network is extended from its coordinates alone, to the far corner of the region', () => {
  const flags = ['--model', 'exponential', '--range', '3', '--grid-spacing', '1', '--region', '0,0,4,4'];
  expect(json('solve', sites, ...flags, '--keep-existing', '--size', '3')).toMatchObject({
    selected: ['a', 'b', 'new-16'],
    coordinates: [
      [0, 0],
      [1, 1],
      [3.5, 3.5],
    ],
  });
});

test('rules hold together, and the result says which bind and what they cost', () => {
  const priced = file('priced.csv', 'id,x,y,cost,group\na,0,0,5,hill\nb,1,0,5,hill\n"c, d",9,0,5,\ne,9,5,,');
  const rows = file('rows.csv', 'name,sense,limit,a,b\nno a before b,<=,0,1,-1');
  const flags = ['--size', '2', '--sites', priced, '--default-cost', '1', '--constraints', rows];
  expect(json('solve', matrix, ...flags, '--budget', '6', '--quota', 'hill>=1', '--min-distance', '2')).toMatchObject({
    status: 'optimal',
    selected: ['b', 'e'],
    rules: expect.arrayContaining([
      { name: 'budget of 6', sense: '<=', limit: 6, used: 6, binds: true },
      expect.objectContaining({ name: 'at least 2 apart', binds: false }),
    ]),
    free: { status: 'optimal', cost: expect.closeTo(Math.log(3), 9) },
  });
  expect(
    json('solve', matrix, ...flags, '--budget', '99', '--quota', '0,0,1,1=2', '--min-distance', '2'),
  ).toMatchObject({
    status: 'infeasible',
    value: null,
    selected: [],
    conflict: ['exactly 2 in 0,0,1,1', 'at least 2 apart'],
  });
});

test('targets get the sites that tell most about them', () => {
  expect(json('solve', matrix, '--size', '1', '--targets', 'a')).toMatchObject({
    selected: ['b'],
    value: expect.closeTo(Math.log(16 / 7), 9),
    mutualInformation: expect.closeTo(Math.log(16 / 7) / 2, 9),
    targets: [{ site: 'a', before: 4, after: expect.closeTo(1.75, 9) }],
  });
  expect(json('solve', twins, '--size', '1', '--targets', 'a', '--noise', '0.1').selected).toEqual(['b']);
});

test('curve, score and validate say what a design is worth', () => {
  expect(json('curve', matrix, '--max-size', '2').points).toMatchObject(
    [4, 12].map((determinant, k) => ({ size: k + 1, value: expect.closeTo(Math.log(determinant), 9) })),
  );
  expect(json('score', matrix, '--design', 'a,e')).toMatchObject({
    value: expect.closeTo(Math.log(4), 9),
    best: { status: 'optimal', value: expect.closeTo(Math.log(12), 9) },
    losses: [
      { site: 'a', standIn: 'b' },
      { site: 'e', standIn: 'c, d', standInCost: expect.closeTo(-Math.log(3), 9) },
    ],
  });
  const { early, late, designs } = json('validate', ...OZONE, '--size', '4');
  expect([early.times, late.times, designs.best.selected.length]).toEqual([67, 22, 4]);
  expect(designs.best.error).toBeLessThan(designs.best.withoutSensors);
});

test
  .skipIf(!hasReference)
  .each([
    'examples/midwest-ozone-1987',
    'examples/colorado-tmax-monthly',
    'networks/noaa-tmax-daily',
    'networks/nadp-sulfate-residuals',
  ])('%s is solved from its two files by default', (network) => {
  const [readings, stations] = ['observations.csv', 'stations.csv'].map((name) => referencePath('data', network, name));
  const { value, bound, coordinates } = json(
    'solve',
    readings,
    '--sites',
    stations,
    '--size',
    '10',
    '--time-limit',
    '1',
  );
  expect([bound >= value, coordinates.flat().filter(Number.isFinite).length]).toEqual([true, 20]);
});

test.each([
  [['solve', matrix, '--size', '0'], /from 1 to 4, not 0/],
  [['solve', matrix, '--size', '5'], /from 1 to 4, not 5/],
  [['solve', matrix, '--size', '1.5'], /whole number/],
  [['solve', matrix, '--size', 'two'], /--size.*not a number/],
  [['solve', matrix], /--size/],
  [['solve', twins, '--size', '3'], /rank 2/],
  [['solve', twins, '--size', '2', '--minimize'], /"b" is constant or determined/],
  [['solve', matrix, '--size', '2', '--best', '0'], /number of designs/],
  [['solve', matrix, '--size', 'any', '--targets', 'a'], /without targets/],
  [['solve', matrix, '--size', '2', '--minimize', '--bound', 'linx'], /not for the least entropy/],
  [['solve', twins, '--size', '2', '--require', 'a,b'], /required site "b" is determined exactly/],
  [['solve', twins, '--size', '2', '--forbid', 'c'], /allowed have rank 1/],
  [['solve', matrix, '--size', '2', '--require', 'a', '--forbid', 'a'], /both required and forbidden: "a"/],
  [['solve', matrix, '--size', '1', '--require', 'a,b'], /2 sites are required/],
  [['solve', matrix, '--size', '3', '--forbid', 'a,b'], /leaves 2, fewer than the 3/],
  [['solve', matrix, '--size', '2', '--require', 'z'], /--require names "z"/],
  [['solve', matrix, '--size', '2', '--tolerance', '-1'], /tolerance/],
  [['solve', matrix, '--size', '2', '--time-limit', '0'], /time limit/],
  [['solve', matrix, '--size', '2', '--workers', '0'], /workers/],
  [['solve', matrix, '--size', '2', '--tolerence', '1'], /unknown option/],
  [['bound', matrix, '--size', '2', '--bound', 'best'], /Allowed choices are auto, shifted, eigenvalue, scaled-linx/],
  [['solve', sites, '--size', '1'], /pass it with --sites/],
  [['inspect', OZONE[0], '--log'], /station "\d+" has 0 at .*--log-offset 1/],
  [['inspect', file('bent.csv', '1,2\n2,1')], /indefinite.*at most.*--repair/],
  [['inspect', matrix, '--sites', file('marks.tsv', 'id\tx\ty\na\t1,234\t0')], /marks\.tsv: .*--sites-decimal point/],
  [['inspect', matrix, '--model', 'gaussian'], /needs the coordinates.*--sites/],
  [['solve', twins, '--size', '1', '--targets', 'a'], /target "a" is determined exactly.*--noise/],
  [['solve', matrix, '--size', '1', '--budget', '3'], /needs a cost for "a"/],
  [['solve', matrix, '--size', '1', '--min-distance', '3'], /needs the coordinates/],
  [['validate', matrix, '--size', '1'], /needs a file of readings/],
  [['inspect', file('skew.csv', '1,0\n0.5,1')], /skew\.csv: The matrix is not symmetric/],
  [['inspect', join(folder, 'absent.csv')], /absent\.csv: There is no such file/],
  [['inspect', folder], /folder/],
  [['slove'], /unknown command 'slove'/],
  [['--port', '70000'], /port/],
])('bad input exits 2 with one line: %#', (args, message) => {
  const { status, stdout, stderr } = vantage(...args);
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});

test('progress goes to stderr, and Ctrl-C gives the best design so far', async () => {
  const child = spawn(process.execPath, [PROGRAM, 'solve', ...OZONE, '--size', '25', '--bound', 'eigenvalue']);
  let stdout = '';
  child.stdout.on('data', (piece) => (stdout += piece));
  expect(String(await once(child.stderr, 'data'))).toMatch(/best .*, gap /);
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(0);
  expect(stdout).toMatch(/^These 25 of 67 sites are at most [\d.]+ nats from the best for entropy \(stopped after/);
});

test('a quota for a polygon across 180° takes the sites inside it', () => {
  const flags = ['--model', 'exponential', '--range', '500', '--size', '2'];
  const quota = '170,-20,170,-10,-170,-10,-170,-20>=2';
  expect(json('solve', 'src/testing/faults/fiji.csv', ...flags, '--quota', quota).selected).toEqual(['Suva', 'Tonga']);
});
