// Points as users type them: one to a line.

/** What is no number becomes NaN, for the checks to report. */
export function parsePointList(text: string): number[][] {
  const lines = text.split('\n').map((line) =>
    line
      .replaceAll('−', '-')
      .split(/[\s,;()]+/)
      .filter(Boolean),
  );
  return lines.filter(({ length }) => length > 0).map((words) => words.map(Number));
}

export function pointListText(points: number[][]): string {
  // Rounding leaves 6e-17 where a sine should be 0.
  const shortened = (point: number[]): number[] =>
    point.map((at) => (Math.abs(at) < 1e-14 * Math.hypot(...point) ? 0 : Number(at.toPrecision(12))));
  return points.map((point) => shortened(point).join(', ')).join('\n');
}
