// The build that the working tree is compared with.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROGRAM } from './commandLine';

/** The release on which the hard problems were found, and a later one that has the least error. */
export const BASELINES = { entropy: '6438cd7', error: '292e0f1' };

/** The command of the commit that `VANTAGE_BASELINE` names, which is built apart once. The variable may also name a built command. */
export function baselineProgram(usual: string = BASELINES.entropy): string {
  const wanted = process.env.VANTAGE_BASELINE ?? usual;
  if (wanted.endsWith('.js')) return wanted;
  const commit = execFileSync('git', ['rev-parse', '--verify', `${wanted}^{commit}`], { encoding: 'utf8' }).trim();
  const folder = join(tmpdir(), `vantage-baseline-${commit}`);
  if (!existsSync(folder)) build(commit, folder);
  console.log(`The baseline is commit ${commit.slice(0, 7)}.`);
  return join(folder, PROGRAM);
}

/** The folder gets its name last, so that a build which failed is never taken for whole. */
function build(commit: string, folder: string): void {
  const cwd = `${folder}.partial`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  execFileSync('tar', ['-x'], { cwd, input: execFileSync('git', ['archive', commit], { maxBuffer: Infinity }) });
  for (const args of [
    ['ci', '--ignore-scripts'],
    ['run', 'build'],
  ])
    execFileSync('npm', args, { cwd, stdio: 'pipe' });
  renameSync(cwd, folder);
}
