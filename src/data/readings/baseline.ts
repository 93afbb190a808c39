// The trend and the season of a station, by least squares.
import { LuDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../common/inputError';
import { counted, quoted } from '../../common/wording';
import type { EstimateOptions } from '../options';
import { countReadings, isRead, meanOf, spreadOf } from './readings';
import { requireKnownOrder, type Timeline } from './timeline';

export const YEAR_DAYS = 365.2425;
/** Twelve monthly readings span this much. */
const LEAST_DAYS_OF_A_YEAR = 330;
const HARMONICS = [1, 2];
/** Lets terms coincide, as for a station that reads once a year. */
const RIDGE = 1e-10;
/** A share of the variance this small is what rounding leaves of a perfect fit. */
const PERFECT_FIT = 1e-16;

export interface Terms {
  hasTrend: boolean;
  /** In days. */
  periods: number[];
}

export const termCount = ({ hasTrend, periods }: Terms): number =>
  1 + Number(hasTrend) + 2 * HARMONICS.length * periods.length;

export function termsFor(timeline: Timeline, { detrend = false, deseason }: EstimateOptions): Terms {
  if (detrend || deseason) requireKnownOrder(timeline);
  if (!deseason) return { hasTrend: detrend, periods: [] };
  const { positions, isCalendar, texts } = timeline;
  if (!isCalendar) throw new InputError(`A season needs dates, and the times are such as ${quoted(texts[0])}.`);
  const span = positions[positions.length - 1] - positions[0];
  const steps = positions.slice(1).map((position, t) => position - positions[t]);
  const isHourly = steps.sort()[steps.length >> 1] <= 0.5 && span >= 2;
  const periods = [...(span >= LEAST_DAYS_OF_A_YEAR ? [YEAR_DAYS] : []), ...(isHourly ? [1] : [])];
  if (periods.length === 0) {
    const days = counted(Math.round(span), 'day');
    throw new InputError(`The readings span ${days}, and a season needs a year of them; remove the trend instead.`);
  }
  return { hasTrend: detrend, periods };
}

/** The waves at each time, which all stations share. */
export interface Waves {
  positions: Float64Array;
  columns: Float64Array[];
  /** What `solverOf` gives for a station without gaps, once it is known. */
  forComplete?: LuDecomposition;
}

export function wavesAt({ positions }: Timeline, { periods }: Terms): Waves {
  const speeds = periods.flatMap((period) => HARMONICS.map((harmonic) => (2 * Math.PI * harmonic) / period));
  const columns = speeds.flatMap((speed) =>
    [Math.sin, Math.cos].map((wave) => positions.map((at) => wave(speed * at))),
  );
  return { positions, columns };
}

function productWhereRead(a: Float64Array, b: Float64Array, series: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < series.length; t++) if (isRead(series[t])) sum += a[t] * b[t];
  return sum;
}

/** Of the normal equations. */
function solverOf(columns: Float64Array[], series: Float64Array): LuDecomposition {
  const normal = new Matrix(columns.map((a) => columns.map((b) => productWhereRead(a, b, series))));
  return new LuDecomposition(normal.add(Matrix.eye(columns.length).mul(RIDGE * normal.get(0, 0))));
}

export class Baseline {
  private readonly level: number;
  private readonly span: [first: number, last: number];
  private readonly coefficients: number[];
  private readonly range: [low: number, high: number] = [Infinity, -Infinity];
  private readonly isPerfect: boolean;

  constructor(
    series: Float64Array,
    waves: Waves,
    private readonly hasTrend: boolean,
  ) {
    this.level = meanOf(series);
    this.span = [waves.positions[series.findIndex(isRead)], waves.positions[series.findLastIndex(isRead)]];
    const columns = this.columnsAt(waves);
    const centred = series.map((value) => value - this.level);
    const solver =
      countReadings(series) < series.length
        ? solverOf(columns, series)
        : (waves.forComplete ??= solverOf(columns, series));
    const right = columns.map((column) => productWhereRead(column, centred, series));
    this.coefficients = solver.solve(Matrix.columnVector(right)).getColumn(0);

    const fitted = this.fittedAt(waves);
    fitted.forEach((value, t) => {
      if (!isRead(series[t])) return;
      this.range[0] = Math.min(this.range[0], value);
      this.range[1] = Math.max(this.range[1], value);
    });
    const left = centred.map((value, t) => value - fitted[t]);
    this.isPerfect = spreadOf(left, 0) <= PERFECT_FIT * spreadOf(centred, 0);
  }

  /** At times that the fit has not seen, the baseline stays within what it was at the station's own. */
  removeFrom(series: Float64Array, waves: Waves): Float64Array {
    const [fitted, [low, high]] = [this.fittedAt(waves), this.range];
    return series.map((value, t) => {
      const left = value - this.level - Math.min(high, Math.max(low, fitted[t]));
      return this.isPerfect && waves.positions[t] <= this.span[1] ? 0 * left : left;
    });
  }

  private columnsAt({ positions, columns }: Waves): Float64Array[] {
    const [first, last] = this.span;
    const trend = (at: number): number => Math.min(1, Math.max(0, (at - first) / (last - first))) - 0.5;
    return [positions.map(() => 1), ...(this.hasTrend ? [positions.map(trend)] : []), ...columns];
  }

  private fittedAt(waves: Waves): Float64Array {
    const fitted = new Float64Array(waves.positions.length);
    this.columnsAt(waves).forEach((column, k) => {
      for (let t = 0; t < fitted.length; t++) fitted[t] += this.coefficients[k] * column[t];
    });
    return fitted;
  }
}
