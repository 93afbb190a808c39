// The built API, as a program would use it.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { file, json } from '../testing/commandLine';

const api = await import(pathToFileURL(resolve('dist/cli/index.js')).href);
const { InputError, merge, read, run, solve, split } = api;

const [READINGS, STATIONS] = ['observations', 'stations'].map(
  (name) => `public/examples/midwest-ozone-1987/${name}.csv`,
);
const ozone = await read(readFileSync(READINGS), { completeOnly: true, sites: readFileSync(STATIONS, 'utf8') });
const FLAGS = [READINGS, '--complete-only', '--sites', STATIONS];
const [first, second, third] = ozone.labels;
const MATRIX = {
  covariance: [
    [4, 3, 0],
    [3, 4, 0],
    [0, 0, 1],
  ],
  labels: ['a', 'b', 'c'],
};
const ENDLESS = { size: 25, bound: 'eigenvalue', timeLimit: Infinity };

const timeless = (result) => JSON.parse(JSON.stringify(result, (key, value) => (key === 'seconds' ? 0 : value)));
const flagsOf = (options) =>
  Object.entries(options).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
    ...(value === true ? [] : [String(value)]),
  ]);

test('exports a function for each command and one error class, and nothing else', () => {
  const commands = [
    'bound',
    'curve',
    'inspect',
    'inverse',
    'merge',
    'points',
    'run',
    'score',
    'solve',
    'split',
    'validate',
  ];
  expect(Object.keys(api).sort()).toEqual(['InputError', 'read', ...commands].sort());
});

describe('a result is what --json prints', () => {
  test.each([
    ['inspect', {}],
    ['solve', { size: 4, workers: 1, best: 3, require: [first], minDistance: 150, quota: ['-90,40,-80,45<=1'] }],
    ['solve', { size: 2, workers: 1, targets: [first, second] }],
    ['solve', { size: 'any', minimize: true, workers: 1 }],
    ['solve', { size: 2, minDistance: 9000 }],
    ['bound', { size: 5, bound: 'linx' }],
    ['curve', { maxSize: 4, forbid: third }],
    ['score', { design: [first, second], workers: 1 }],
    ['validate', { size: 3, workers: 1, design: [first, second], shrinkage: undefined }],
  ])('for %s with %j', async (command, options) => {
    const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
    expect(timeless(await api[command](ozone, options))).toStrictEqual(
      timeless(json(command, ...FLAGS, ...flagsOf(given))),
    );
  });

  test.each([
    ['inverse', { grid: 6, criterion: 'D', size: 3, require: [1] }],
    ['inverse', { grid: 8, mesh: true }],
    ['points', { size: 6, domain: 'interval', keep: [1, 2] }],
    ['points', { size: 4, domain: 'interval', curve: true }],
  ])('for %s with %j', async (command, options) => {
    expect(timeless(await api[command](options))).toStrictEqual(timeless(json(command, ...flagsOf(options))));
  });
});

test('takes a matrix in memory, text, bytes and a Blob, read or not', async () => {
  const text = 'a,b,c\n4,3,0\n3,4,0\n0,0,1';
  const bytes = new TextEncoder().encode(text);
  const typed = { ...MATRIX, covariance: MATRIX.covariance.map((row) => Float64Array.from(row)) };
  for (const input of [MATRIX, typed, text, bytes, bytes.buffer, new Blob([text])])
    for (const network of [input, await read(input)])
      expect(await solve(network, { size: 2 })).toMatchObject({
        selected: ['a', 'b'],
        value: expect.closeTo(Math.log(7), 12),
      });
});

describe('bad input', () => {
  const indefinite = {
    covariance: [
      [1, 2],
      [2, 1],
    ],
  };

  test.each([
    [() => solve(ozone, { size: 0 }), /whole number from 1 to 67, not 0/],
    [() => solve(ozone, { size: '3' }), /size must be a number or one of any/],
    [() => solve(ozone, {}), /solve needs `size`, or `maxError`/],
    [() => solve(ozone), /options of solve must be an object/],
    [() => solve(ozone, { size: 3, timelimit: 1 }), /no option "timelimit"/],
    [() => solve(ozone, { size: 3, require: [0] }), /require must be a string/],
    [() => solve(ozone, { size: 3, require: '--x' }), /^`require` names "--x"/],
    [() => solve(ozone, { size: 3, deseason: true }), /give the option deseason to read/],
    [() => solve(ozone, { size: 3, save: 'study.json' }), /save must be a function/],
    [() => solve({ ...ozone }, { size: 3 }), /the object that read returned/],
    [() => api.bound(ozone, { size: 2, minDistance: 9000 }), /No choice of 2 sites keeps this rule/],
    [() => read('readings.csv'), /looks like the name of a file/],
    [() => read(null), /content of a file/],
    [() => read('1,0\n0,1', { sites: 'id,x\n1' }), /^sites: /],
    [() => read(new File(['1,0\n0,x'], 'mine.csv')), /^mine.csv: /],
    [() => read({ covariance: [[1, 0], [0]] }), /covariance\[1\] has a length of 1/],
    [
      () =>
        read({
          covariance: [
            [1, NaN],
            [0, 1],
          ],
        }),
      /covariance\[0\]\[1\] holds NaN/,
    ],
    [() => read({ ...MATRIX, labels: ['a', 'b', 'a'] }), /"a" is given twice/],
    [() => read(MATRIX, { sheet: 'one' }), /sheet is for a file/],
    [() => api.inverse({ size: 3, share: 0.5 }), /cannot be used together/],
    [() => run('{}'), /not a Vantage study/],
    [() => merge([]), /needs a list/],
  ])('is an InputError that names the cause (%#)', async (call, cause) => {
    const error = await call().catch((thrown) => thrown);
    expect([error.constructor, error.message]).toEqual([InputError, expect.stringMatching(cause)]);
  });

  test('carries a remedy that works', async () => {
    const { message, remedy, choices } = await read(indefinite).catch((thrown) => thrown);
    expect([remedy, message.endsWith(`; ${remedy}.`)]).toEqual(['pass `repair` to accept that', true]);
    expect((await read(indefinite, choices[0].options)).notes.join()).toContain('Repaired');
  });
});

describe('a signal', () => {
  test('stops a search, which keeps its design and has reported true bounds', async () => {
    const [controller, reports] = [new AbortController(), []];
    const onProgress = (progress) => reports.push(progress) > 2 && controller.abort();
    const result = await solve(ozone, { ...ENDLESS, signal: controller.signal, onProgress });
    expect(result).toMatchObject({ status: 'stopped', selected: expect.objectContaining({ length: 25 }) });
    expect(reports).toHaveLength(3);
    for (const { value, bound, gap } of reports)
      expect([value <= result.value, bound > result.value, gap]).toEqual([true, true, bound - value]);
  });

  test('that is aborted already gives the first result, or else its reason', async () => {
    const signal = AbortSignal.abort(new Error('Enough.'));
    expect(await solve(ozone, { ...ENDLESS, signal })).toMatchObject({ status: 'stopped', nodes: 0 });
    expect((await api.inverse({ grid: 12, signal })).status).toBe('stopped');
    expect((await api.curve(ozone, { signal })).notes.at(-1)).toContain('was stopped');
    await expect(read(MATRIX, { signal })).rejects.toThrow('Enough.');
    await expect(api.bound(ozone, { size: 3, signal })).rejects.toThrow('Enough.');
  });

  test.each(['onProgress', 'save'])('is not needed to end a search whose %s throws', async (option) => {
    const fail = () => {
      throw new Error('Mine.');
    };
    await expect(solve(ozone, { ...ENDLESS, [option]: fail })).rejects.toThrow('Mine.');
  });
});

describe('a study', () => {
  const saved = async (network, options) => {
    let study;
    const result = await solve(network, { ...options, save: async (text) => (study = await text) });
    return { study, result };
  };

  test('goes on, in parts too, and on the command line', async () => {
    const { study } = await saved(ozone, { size: 10, signal: AbortSignal.abort() });
    const { parts } = await split(study, { parts: 2 });
    const finished = [];
    for (const [k, part] of parts.entries()) await run(part, { save: (text) => (finished[k] = text) });
    const resumed = await solve(ozone, { size: 10, resume: study });
    for (const result of [await merge(finished), resumed, json('run', file('api.vantage.json', study))]) {
      expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(53.300694, 6) });
      expect(result.notes.join()).not.toContain('began anew');
    }
  });

  test.each([[MATRIX.labels], [['3', '1', '2']], [['date', 'lon', 'lat']], [['#1', 'a, "b"', 'NA']], [undefined]])(
    'keeps a matrix from memory with the labels %j, whatever becomes of the original',
    async (labels) => {
      const covariance = structuredClone(MATRIX.covariance);
      const network = await read({ covariance, labels }, { noise: 0.1 });
      covariance[2][2] = 99;
      const { study, result } = await saved(network, { size: 2 });
      // A study holds the matrix as a file, whose reader may add a note.
      expect(timeless({ ...(await run(study)), notes: [] })).toEqual(timeless({ ...result, notes: [] }));
      const edited = await solve({ covariance, labels }, { size: 2, noise: 0.1, resume: study });
      expect([edited.selected[1], edited.notes.at(-1)]).toEqual([
        network.labels[2],
        expect.stringContaining('began anew'),
      ]);
    },
  );
});
