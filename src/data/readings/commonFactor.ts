import { countReadings } from './readings';

export interface Filled {
  /** Without gaps, and with mean 0. */
  columns: Float64Array[];
  means: number[];
  /** For each station, the sum of squares that the filled values lack by lying exactly on a line. */
  lostSquares: number[];
}

const SWEEPS = 4;

/**
 * Fills the gaps of standardised series from the one signal that the stations share most, by alternating least squares.
 * That is where EM starts: a station that ran only in cold years gets its level from the others at once.
 */
export function fillFromCommonFactor(series: Float64Array[]): Filled {
  const times = series[0].length;
  let lines = series.map(() => ({ level: 0, slope: 1, scatter: 0 }));
  let factor = new Float64Array(times);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    // The 1 is the factor's own variance, which draws it towards 0 at times with few readings.
    const [sums, weights] = [new Float64Array(times), new Float64Array(times).fill(1)];
    series.forEach((values, station) => {
      const { level, slope } = lines[station];
      for (let t = 0; t < times; t++) {
        if (Number.isNaN(values[t])) continue;
        sums[t] += slope * (values[t] - level);
        weights[t] += slope * slope;
      }
    });
    const raw = sums.map((sum, t) => sum / weights[t]);
    const size = Math.sqrt(raw.reduce((sum, value) => sum + value * value, 0) / times) || 1;
    factor = raw.map((value) => value / size);
    lines = series.map((values) => fitLine(factor, values));
  }

  const means: number[] = [];
  const columns = series.map((values, station) => {
    const { level, slope } = lines[station];
    const column = values.slice();
    let sum = 0;
    for (let t = 0; t < times; t++)
      sum += Number.isNaN(column[t]) ? (column[t] = level + slope * factor[t]) : column[t];
    for (let t = 0; t < times; t++) column[t] -= sum / times;
    means.push(sum / times);
    return column;
  });
  const lostSquares = series.map((values, station) => (times - countReadings(values)) * lines[station].scatter);
  return { columns, means, lostSquares };
}

/** The values have mean 0 and variance 1. One reading's worth of ridge keeps a short record from giving a wild slope. */
function fitLine(factor: Float64Array, values: Float64Array): { level: number; slope: number; scatter: number } {
  let [count, sum, squares, products] = [0, 0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    count++;
    sum += factor[t];
    squares += factor[t] * factor[t];
    products += factor[t] * values[t];
  }
  const slope = products / (squares - (sum * sum) / count + 1);
  return { level: (-slope * sum) / count, slope, scatter: 1 - (slope * products) / count };
}
