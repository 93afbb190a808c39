// How many cores this process may use. Node counts those that it may run on, but no quota and no allocation.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

/** Of Slurm, PBS Pro, Torque, Grid Engine and LSF. */
const SCHEDULER_VARIABLES = [
  'SLURM_CPUS_PER_TASK',
  'SLURM_CPUS_ON_NODE',
  'NCPUS',
  'PBS_NUM_PPN',
  'NSLOTS',
  'LSB_DJOB_NUMPROC',
];
const GROUPS = '/sys/fs/cgroup';

export interface Machine {
  cores: number;
  variables: Partial<Record<string, string>>;
  /** Empty for a file that cannot be read. */
  read: (path: string) => string;
}

export function countCores(): number {
  return shareOfCores({ cores: availableParallelism(), variables: process.env, read: textOf });
}

export function shareOfCores({ cores, variables, read }: Machine): number {
  const limits = [...SCHEDULER_VARIABLES.map((name) => Number(variables[name])), ...quotas(read)];
  return Math.ceil(Math.min(cores, ...limits.filter((limit) => limit > 0)));
}

/** In cores, of the process's control group and of each above it. A group without one gives no positive number. */
function quotas(read: Machine['read']): number[] {
  return [...read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)].flatMap(([, controllers, group]) => {
    const folders = [group];
    while (folders[0] !== '/') folders.unshift(posix.dirname(folders[0]));
    return folders.map((folder) => {
      const fileOf = (version1: string, name: string): string => read(posix.join(GROUPS, version1, folder, name));
      const [quota, period] = controllers.split(',').includes('cpu')
        ? ['cpu.cfs_quota_us', 'cpu.cfs_period_us'].map((name) => fileOf('cpu', name))
        : fileOf('', 'cpu.max').split(' ');
      return Number(quota) / Number(period);
    });
  });
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
