/** Runs a computation in steps to its end. */
export function finish<Result>(run: Generator<unknown, Result>): Result {
  for (;;) {
    const { done, value } = run.next();
    if (done) return value;
  }
}
