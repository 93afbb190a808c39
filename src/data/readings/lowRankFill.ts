import { seededRandom } from '../../common/random';
import { Arena } from '../../linalg/arena';
import { cholesky, gram, multiply, solveFactor, transpose } from '../../linalg/kernels';
import type { Filled } from './commonFactor';
import { BLOCK_ROWS, loadBlock } from './moments';
import { countReadings, meanOf } from './readings';

const MAX_RANK = 24;
/** Stations and times for each pattern, so that the patterns do not fit noise. */
const DATA_PER_RANK = 10;
/** The first passes only find the patterns, and leave the gaps as they are. */
const PASSES = { finding: 2, all: 7 };

/**
 * Fills the gaps again, from the leading patterns of the stations: subspace iteration, refilling as it goes. All its
 * passes cost less than one round of EM with many gaps, and save most of them. Changes `columns` in place.
 */
export function refillFromPatterns(series: Float64Array[], { columns, means, lostSquares }: Filled): Filled {
  const [n, times] = [series.length, series[0].length];
  const rank = Math.min(MAX_RANK, Math.ceil(Math.min(n, times) / DATA_PER_RANK));
  const arena = new Arena();
  const [block, guess, turned] = [
    arena.matrix(BLOCK_ROWS, n),
    arena.matrix(BLOCK_ROWS, n),
    arena.matrix(n, BLOCK_ROWS),
  ];
  const [patterns, next, part] = Array.from({ length: 3 }, () => arena.matrix(rank, n));
  const [upright, overlaps] = [arena.matrix(n, rank), arena.matrix(rank)];
  const [scores, turnedScores] = [arena.matrix(rank, BLOCK_ROWS), arena.matrix(BLOCK_ROWS, rank)];
  const random = seededRandom(1);
  next.load(
    Float64Array.from({ length: rank * n }, () => random() - 0.5),
    rank,
    n,
  );

  let missed: Float64Array | null = null;
  for (let pass = 0; pass < PASSES.all; pass++) {
    transpose(upright, next);
    gram(overlaps, upright);
    // The readings have fewer patterns than that.
    if (!cholesky(overlaps)) break;
    solveFactor(patterns.copy(next), overlaps);
    transpose(upright, patterns);
    next.zeros(rank, n);
    missed = pass < PASSES.finding ? null : new Float64Array(n);

    for (let start = 0; start < times; start += BLOCK_ROWS) {
      const { data, stride, rows } = loadBlock(block, columns, start);
      transpose(turned, block);
      multiply(scores, upright, turned);
      if (missed) multiply(guess, scores, patterns);
      for (let j = 0; missed && j < n; j++) {
        const [values, column] = [series[j], columns[j]];
        for (let row = 0, at = j; row < rows; row++, at += stride) {
          if (Number.isNaN(values[start + row])) data[at] = column[start + row] = guess.data[at];
          else missed[j] += (data[at] - guess.data[at]) ** 2;
        }
      }
      transpose(turnedScores, scores);
      multiply(part, turnedScores, block);
      for (let k = 0; k < part.data.length; k++) next.data[k] += part.data[k];
    }
  }

  const shifts = columns.map((column) => {
    const shift = meanOf(column);
    for (let t = 0; t < times; t++) column[t] -= shift;
    return shift;
  });
  const lostAt = (station: number): number => {
    const count = countReadings(series[station]);
    return missed ? (missed[station] * (times - count)) / count : lostSquares[station];
  };
  return { columns, means: means.map((mean, j) => mean + shifts[j]), lostSquares: series.map((_, j) => lostAt(j)) };
}
