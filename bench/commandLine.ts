import { spawnSync, type SpawnSyncReturns } from 'node:child_process';

export interface Task {
  /** Null for the ozone example. */
  file: string | null;
  size: number;
  workers: number;
}

export interface Measurement {
  value: number;
  nodes: number;
  seconds: number;
  /** Peak resident memory of the process that searched. */
  megabytes: number;
}

export const EXAMPLE = ['public/examples/midwest-ozone-1987/observations.csv', '--complete-only'];
export const PROGRAM = 'dist/cli/vantage.js';
const REPORT_MEMORY =
  'data:text/javascript,import { isMainThread } from "node:worker_threads";' +
  'if (isMainThread) process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

/** A fresh process, so the time includes starting the threads and warming up. */
export function runInNode(args: string[], program = PROGRAM): { output: unknown; megabytes: number } {
  const { stdout, stderr, status, megabytes } = spawnCommand(args, program);
  if (status !== 0) throw new Error(stderr);
  return { output: JSON.parse(stdout), megabytes };
}

/** The whole process, whether it reads the files or refuses them. */
export function inspectInNode(args: string[]): { status: number | null; seconds: number; megabytes: number } {
  const start = performance.now();
  return { ...spawnCommand(['inspect', ...args], PROGRAM), seconds: (performance.now() - start) / 1000 };
}

function spawnCommand(args: string[], program: string): SpawnSyncReturns<string> & { megabytes: number } {
  const run = spawnSync(process.execPath, ['--import', REPORT_MEMORY, program, ...args, '--json'], {
    encoding: 'utf8',
  });
  return { ...run, megabytes: (Number(run.stderr.trim().split('\n').at(-1)) * 1024) / 1e6 };
}

export function solveInNode({ file, size, workers }: Task): Measurement {
  const args = ['solve', ...(file ? [file] : EXAMPLE), '--size', String(size), '--workers', String(workers)];
  const { output, megabytes } = runInNode(args);
  const result = output as Measurement & { status: string };
  if (result.status !== 'optimal') throw new Error(`${args.join(' ')} ended with ${result.status}.`);
  return { ...result, megabytes };
}
