const daily = (time: number): string => new Date(Date.UTC(2000, 0, 1 + time)).toISOString().slice(0, 10);

/** The stations are s1, s2 and so on. NaN is a gap. */
export function wideCsv(rows: number[][], dateOf: (time: number) => string = daily): string {
  const header = ['date', ...rows[0].map((_, station) => `s${station + 1}`)];
  return [header, ...rows.map((row, time) => [dateOf(time), ...row])].join('\n');
}
