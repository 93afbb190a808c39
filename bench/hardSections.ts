import { baselineProgram } from './baseline';
import { type Measurement, PROGRAM, runInNode } from './commandLine';
import type { HardProblem } from './hardProblems';

/** One run can be a third slower than the next on a shared machine. */
const TURNS = 3;

type Run = Measurement & { status: string };

function solve({ name, args }: HardProblem, program: string): Run {
  const { output, megabytes } = runInNode(['solve', ...args, '--workers', '2'], program);
  const run = { ...(output as Run), megabytes };
  if (run.status !== 'optimal' && run.status !== 'within-tolerance')
    throw new Error(`${name} ended with ${run.status}.`);
  return run;
}

/** The baseline and the working tree take turns, and each keeps its quickest run. */
export function benchSideBySide(problems: HardProblem[], baseline?: string): void {
  const programs = [baselineProgram(baseline), PROGRAM];
  const pairs = problems.map((problem) => {
    const turns = Array.from({ length: TURNS }, () => programs.map((program) => solve(problem, program)));
    return programs.map((_, side) => turns.map((turn) => turn[side]).reduce((a, b) => (b.seconds < a.seconds ? b : a)));
  });
  console.table(
    pairs.map(([before, now], k) => ({
      problem: problems[k].name,
      seconds: `${before.seconds.toFixed(2)}, now ${now.seconds.toFixed(2)}`,
      speed: (before.seconds / now.seconds).toFixed(2),
      nodes: `${before.nodes}, now ${now.nodes}`,
      MB: `${Math.round(before.megabytes)}, now ${Math.round(now.megabytes)}`,
      'change of value': (now.value - before.value).toFixed(6),
    })),
  );
  const logs = pairs.map(([before, now]) => Math.log(before.seconds / now.seconds));
  const mean = Math.exp(logs.reduce((sum, each) => sum + each) / logs.length);
  console.log(`In the geometric mean, the speed is ${mean.toFixed(2)} times the baseline's.`);
}
