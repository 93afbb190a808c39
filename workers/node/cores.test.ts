import { expect, test } from 'vitest';
import { shareOfCores } from './cores';

const version2 = (group, files) => ({ '/proc/self/cgroup': `0::${group}\n`, ...files });
const version1 = (quota) => ({
  '/proc/self/cgroup': '5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a\n',
  '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': `${quota}\n`,
  '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
});

test.each([
  ['no limit', {}, {}, 64],
  ['a container', {}, version2('/', { '/sys/fs/cgroup/cpu.max': '400000 100000\n' }), 4],
  ['half a core', {}, version2('/', { '/sys/fs/cgroup/cpu.max': '50000 100000\n' }), 1],
  ['a container without a quota', {}, version2('/', { '/sys/fs/cgroup/cpu.max': 'max 100000\n' }), 64],
  [
    'a quota further up',
    {},
    version2('/a/b', { '/sys/fs/cgroup/a/cpu.max': '300000 100000', '/sys/fs/cgroup/a/b/cpu.max': 'max 100000' }),
    3,
  ],
  ['an older container', {}, version1(200000), 2],
  ['an older container without a quota', {}, version1(-1), 64],
  ['a Slurm task', { SLURM_CPUS_PER_TASK: '4', SLURM_CPUS_ON_NODE: '16' }, {}, 4],
  ['a job over several machines', { NSLOTS: '200' }, {}, 64],
  ['variables that are no counts', { NCPUS: '', NSLOTS: 'many' }, {}, 64],
])('the cores under %s', (_, variables, files, expected) => {
  expect(shareOfCores({ cores: 64, variables, read: (path) => files[path] ?? '' })).toBe(expected);
});
