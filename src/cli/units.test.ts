import { expect, test } from 'vitest';
import { file, json, vantage } from '../testing/commandLine';

const OZONE = ['public/examples/midwest-ozone-1987/observations.csv', '--complete-only'];
const matrix = file('matrix.csv', 'a,b,c,t\n4,1,0,1\n1,3,0,0.5\n0,0,2,0.2\n1,0.5,0.2,1');
const without = (site) => ['--constraints', file(`no-${site}.csv`, `name,sense,limit,${site}\nnot ${site},<=,0,1`)];
const natsIn = (args, pattern) => Number(pattern.exec(vantage(...args).stdout)[1]);

test('under --minimize, the design without the rules has the least log-determinant', () => {
  const args = ['solve', matrix, '--size', '1', '--minimize', '--forbid', 't', ...without('c')];
  const { value, free } = json(...args);
  expect([value, free.value, free.cost]).toEqual([3, 2, 1.5].map((ratio) => expect.closeTo(Math.log(ratio), 12)));
  expect(natsIn(args, /cost ([\d.]+) nats/)).toBeCloseTo(free.cost / 2, 2);
});

test.each([[['--forbid', 't']], [['--targets', 't']]])('nats are half the value in each sentence, with %j', (goal) => {
  const ruled = ['solve', matrix, '--size', '1', ...goal, ...without('a')];
  expect(natsIn(ruled, /\(([\d.]+) nats\)/) / json(...ruled).free.cost).toBeCloseTo(0.5, 1);

  const scored = ['score', matrix, '--design', 'a', ...goal];
  const [{ standInCost }] = json(...scored).losses;
  expect(natsIn(scored, /nats lost by the swap\n.* ([\d.]+)\n/)).toBeCloseTo(standInCost / 2, 4);
});

test('the headline tells half the gap, and the tolerance does not claim to be in nats', () => {
  const args = ['solve', ...OZONE, '--size', '10', '--tolerance', '0.5', '--workers', '1'];
  expect(natsIn(args, /at most ([\d.]+) nats/)).toBeCloseTo(json(...args).gap / 2, 1.5);
  expect(vantage('solve', '--help').stdout).not.toContain('nats');
});

test('a bound that rounds to zero has no sign', () => {
  const args = [
    'solve',
    file('m.csv', '4,3,0,1\n3,4,0,1\n0,0,1,0\n1,1,0,3'),
    '--size',
    'any',
    '--minimize',
    '--best',
    '2',
  ];
  expect(json(...args).bound).toBeLessThan(0);
  expect(vantage(...args).stdout).toMatch(/bound +0\.000000/);
});
