import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { file, folder, json, PROGRAM, vantage } from '../testing/commandLine';

const FIXTURES = 'src/study/fixtures';
const FROZEN = `${FIXTURES}/v1`;
const OZONE = ['public/examples/midwest-ozone-1987/observations.csv', '--complete-only'];
const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const copyOf = (name, as = name) => file(`${as}.vantage.json`, readFileSync(`${FROZEN}/${name}.vantage.json`, 'utf8'));
const answerOf = ({ status, selected, value }) => [status, selected, value.toFixed(6)];

function expectRefusal(args, reason) {
  const { status, stdout, stderr } = vantage(...args);
  expect([status, stdout, stderr.trim().split('\n').length], stderr).toEqual([2, '', 1]);
  expect(stderr).toMatch(reason);
}

describe('run', () => {
  test.each([
    'v1/network-stopped',
    'v1/network-proved',
    'v1/inverse',
    'v1/interpolation',
    'v2/network-stopped',
    'v2/network-proved',
    'v3/network-stopped',
  ])('gives for the frozen study %s what solving it anew gives', (name) => {
    const [kept, fresh] = [[], ['--fresh']].map((flags) =>
      json('run', `${FIXTURES}/${name}.vantage.json`, '--no-save', ...flags),
    );
    expect(kept.notes.join()).not.toContain('began anew');
    if (name.includes('network')) expect(answerOf(kept)).toEqual(['optimal', ...answerOf(fresh).slice(1)]);
    else
      expect(kept.designs.best.value ?? kept.designs.best.maxPower).toBeCloseTo(
        fresh.designs.best.value ?? fresh.designs.best.maxPower,
        6,
      );
  });

  test.each(['SIGINT', 'SIGKILL'])('goes on after %s, with another method, to the same optimum', async (signal) => {
    const study = join(folder, `${signal}.vantage.json`);
    const problem = [...OZONE, '--size', '10'];
    // This bound would never finish.
    const child = spawn(process.execPath, [
      PROGRAM,
      'solve',
      ...problem,
      '--bound',
      'eigenvalue',
      '--order',
      'depth-first',
      '--save',
      study,
    ]);
    await vi.waitFor(() => expect(read(study).result.search.nodes).toBeGreaterThan(10), { timeout: 60_000 });
    child.kill(signal);
    await once(child, 'exit');
    const { ending, nodes, open } = read(study).result.search;
    expect([ending, open.length > 0]).toEqual([signal === 'SIGKILL' ? 'searching' : 'stopped', true]);

    const resumed = json('solve', ...problem, '--save', study);
    expect(answerOf(resumed)).toEqual(['optimal', ...answerOf(json('solve', ...problem)).slice(1)]);
    expect(resumed.nodes).toBeGreaterThan(nodes);
    const finished = readFileSync(study, 'utf8');
    expect(json('run', study)).toMatchObject({ status: 'optimal', nodes: resumed.nodes });
    expect(readFileSync(study, 'utf8')).toBe(finished);
  });

  test('begins anew, and says so, if the setup has changed under a finished search', () => {
    const study = read(`${FROZEN}/network-proved.vantage.json`);
    const [best] = json('run', `${FROZEN}/network-proved.vantage.json`, '--no-save').selected.filter(
      (site) => !study.setup.required.includes(site),
    );
    study.setup.forbidden.push(best);
    const path = file('changed.vantage.json', JSON.stringify(study));
    const { stdout, stderr } = vantage('run', path, '--json');
    const { status, selected, notes } = JSON.parse(stdout);
    expect([stderr, read(`${path}.bak1`)]).toEqual([expect.stringContaining('held other work'), study]);
    expect([status, selected.includes(best), notes.join()]).toEqual([
      'optimal',
      false,
      expect.stringContaining('began anew'),
    ]);
  });

  test.each([
    [{ goal: 'coverage' }, /no goal "coverage", so use a newer one/],
    [{ bound: 'future' }, /no bound "future"/],
    [{ goalOptions: { weights: 'people' } }, /no option "weights"/],
  ])('names what it lacks for a study of a later release with %j', (later, reason) => {
    const study = read(`${FIXTURES}/v2/network-stopped.vantage.json`);
    Object.assign(study.setup, later);
    expectRefusal(['run', file('later.vantage.json', JSON.stringify(study))], reason);
  });

  test('saves beside a file that something else has written meanwhile', async () => {
    const study = join(folder, 'shared.vantage.json');
    const child = spawn(process.execPath, [
      PROGRAM,
      'solve',
      ...OZONE,
      '--size',
      '30',
      '--bound',
      'eigenvalue',
      '--save',
      study,
    ]);
    await vi.waitFor(() => expect(read(study).result).not.toBeNull(), { timeout: 60_000 });
    copyOf('network-proved', 'shared');
    child.kill('SIGTERM');
    await once(child, 'exit');
    expect([read(study).name, read(`${study}.copy1`).setup.size]).toEqual(['Nine stations', 30]);
  });

  test('refuses what is damaged or newer and leaves it as it is, and writes over no other file', () => {
    const text = readFileSync(`${FROZEN}/network-stopped.vantage.json`, 'utf8');
    for (const [content, reason] of [
      [text.slice(0, -99), /damaged/],
      [text.replace('"version": 1', '"version": 9'), /version 9/],
    ]) {
      const path = file('bad.vantage.json', content);
      for (const command of ['run', 'inspect']) expectRefusal([command, path], reason);
      expectRefusal(['solve', ...OZONE, '--size', '2', '--save', path], reason);
      expect(readFileSync(path, 'utf8')).toBe(content);
    }
    expectRefusal(['solve', ...OZONE, '--size', '2', '--save', file('mine.csv', '1')], /exists and is not a study/);
    expectRefusal(['solve', ...OZONE, '--size', '2', '--save', join(folder, 'no/where.json')], /folder does not exist/);
    expectRefusal(['solve', copyOf('inverse'), '--size', '2'], /use vantage run/);
  });
});

describe('split and merge', () => {
  const partsOf = (study, name) =>
    json('split', study, '--parts', '3', '--out', join(folder, name), '--time-limit', '1e-9').parts;
  const hasParallel = spawnSync('parallel', ['--version']).status === 0;

  test('claim the proof only with every part there and finished, by GNU parallel if there is one', () => {
    const study = copyOf('network-stopped', 'whole');
    const parts = partsOf(study, 'parts');
    expect(json('run', parts[0])).toMatchObject({ status: 'stopped', part: { number: 1, of: 3, finished: true } });
    expect(json('merge', ...parts)).toMatchObject({ status: 'stopped', missing: [], unfinished: [2, 3] });

    const rest = join(folder, 'rest.vantage.json');
    json('merge', ...parts, '--save', rest);
    if (hasParallel)
      expect(spawnSync('parallel', [process.execPath, PROGRAM, 'run', '--workers', '1', ':::', ...parts]).status).toBe(
        0,
      );
    else for (const part of parts) json('run', part);
    const merged = json('merge', ...parts);
    expect(merged.status).toBe('optimal');
    for (const other of [json('run', rest), json('run', study, '--fresh', '--no-save')])
      expect(answerOf(other)).toEqual(answerOf(merged));

    // As on Windows, where no shell expands it.
    expect(answerOf(json('merge', join(folder, 'parts', 'part-*.vantage.json')))).toEqual(answerOf(merged));
    expectRefusal(['merge', join(folder, 'parts', 'none-*.json')], /No file matches/);

    const fewer = json('merge', parts[0], parts[2]);
    expect(fewer).toMatchObject({ status: 'stopped', missing: [2] });
    expect(fewer.bound).toBeGreaterThan(merged.value);
    expectRefusal(['merge', parts[0], '--save', join(folder, 'none.vantage.json')], /parts 2, 3 are missing/);
    expect(existsSync(join(folder, 'none.vantage.json'))).toBe(false);
    expectRefusal(['merge', ...parts, parts[1]], /both part 2/);
    expectRefusal(['merge', ...parts.slice(1), partsOf(copyOf('network-proved'), 'other')[0]], /of another problem/);
    expectRefusal(['merge', ...parts.slice(1), partsOf(rest, 'again')[0]], /different runs of vantage split/);
    expectRefusal(['merge', study], /not a part/);
    expectRefusal(['split', study, '--parts', '2', '--out', join(folder, 'parts')], /holds parts already/);
  });

  test('a part whose setup has changed is refused, and a frozen one still runs', () => {
    const part = read(`${FROZEN}/network-part.vantage.json`);
    expect(json('run', copyOf('network-part'))).toMatchObject({
      part: { finished: true },
      notes: [expect.stringContaining('This is part 2 of 2')],
    });
    expect(json('run', `${FIXTURES}/v2/network-part.vantage.json`, '--no-save').part.finished).toBe(true);
    expectRefusal(['run', copyOf('network-part'), '--fresh'], /is a part/);
    part.setup.size++;
    expectRefusal(['run', file('resized.vantage.json', JSON.stringify(part))], /this part cannot be used/);
  });
});
