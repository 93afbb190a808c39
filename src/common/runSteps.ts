const SHOW_MS = 100;

/** Runs a long computation with a pause now and then, in which a request to stop it can arrive. */
export async function runSteps<Step, Result>(
  run: Generator<Step, Result>,
  show: (step: Step) => unknown,
): Promise<Result> {
  for (let shownAt = -Infinity; ;) {
    const { done, value } = run.next();
    if (done) return value;
    if (performance.now() - shownAt < SHOW_MS) continue;
    show(value);
    await new Promise((resolve) => setTimeout(resolve));
    shownAt = performance.now();
  }
}
