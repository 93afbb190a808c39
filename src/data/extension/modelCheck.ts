// Fits each model, and tests it by kriging each station from the others.
import { Arena } from '../../linalg/arena';
import { cholesky, gram, invertFactor, multiply } from '../../linalg/kernels';
import type { Matrix } from '../../linalg/matrix';
import { distancesIn } from '../models/distance';
import { type Correlogram, fitKernel } from '../models/fit';
import { type Kernel, type ModelCheck, SMOOTHNESSES } from '../models/kernels';
import { type ModelOptions, MODELS, type Point, type Space } from '../options';
import { covarianceWriter, sensorVarianceOf } from './conditioning';

export interface Evidence {
  space: Space;
  places: Point[];
  /** Each station's departures from its mean, with NaN for a gap. Without readings, their covariance stands in. */
  departures: Float64Array[] | null;
  covariance: Float64Array;
}

/** Stations that reported together, and when. */
interface Pattern {
  stations: number[];
  times: number[];
}

/** Of a larger network, so many stations around its middle are tested. Thinning it would lengthen the distances. */
const MAX_STATIONS = 400;
const MAX_TIMES = 400;
/** Each pattern of gaps costs the cube of its stations. */
const WORK = 2.5e8;
const LEAST_PATTERNS = 8;

/** The best first. Empty if fewer than two stations ever report together. */
export function checkModels(
  evidence: Evidence,
  observed: Correlogram,
  options: ModelOptions & { noise?: number },
): ModelCheck[] {
  const { space, places, departures, covariance } = evidence;
  const stations = centralStations(evidence);
  const patterns = departures ? patternsOf(departures, stations) : [{ stations, times: [] }];
  const [n, arena] = [stations.length, new Arena()];
  const [modelled, factor, inverse, precision] = [0, 1, 2, 3].map(() => arena.matrix(n));
  const rowOf = new Map(stations.map((station, row) => [station, row]));
  const [values, weighted] = [0, 1].map(() => arena.matrix(n, Math.max(n, MAX_TIMES)));
  const load = ({ stations: own, times }: Pattern): Matrix => {
    const columns = departures ? times : own;
    values.zeros(own.length, columns.length);
    own.forEach((station, i) => {
      const row = departures?.[station] ?? covariance.subarray(station * places.length);
      columns.forEach((column, j) => values.set(i, j, row[column]));
    });
    return values;
  };

  // With Q the inverse of the model's covariance, the error at i is (Qz)ᵢ/Qᵢᵢ, and the model gives it the variance 1/Qᵢᵢ.
  const check = (kernel: Kernel): ModelCheck => {
    covarianceWriter(kernel, space, places, sensorVarianceOf(kernel, options.noise ?? 0))(modelled, stations, stations);
    let [claimed, actual, count] = [0, 0, 0];
    for (const pattern of patterns) {
      const rows = pattern.stations.map((station) => rowOf.get(station) ?? 0);
      if (!cholesky(factor.gather(modelled, rows, rows.length, rows, rows.length)))
        return { kernel, claimed: NaN, actual: NaN };
      invertFactor(inverse, factor);
      gram(precision, inverse, 'lower');
      multiply(weighted, precision, load(pattern));
      const repeats = pattern.times.length || 1;
      pattern.stations.forEach((_, i) => {
        const [own, row] = [precision.get(i, i), weighted.row(i)];
        const other = departures ? row : precision.row(i);
        actual += row.reduce((sum, entry, j) => sum + entry * other[j], 0) / own ** 2;
        claimed += repeats / own;
        count += repeats;
      });
    }
    return { kernel, claimed: Math.sqrt(claimed / count), actual: Math.sqrt(Math.max(0, actual) / count) };
  };
  return MODELS.flatMap((model) =>
    SMOOTHNESSES.slice(0, model === 'matern' ? undefined : 1).map((smoothness) => ({ model, smoothness })),
  )
    .map((form) => check(fitKernel(observed, form, options)))
    .filter(({ actual }) => actual >= 0)
    .sort((a, b) => a.actual - b.actual);
}

function centralStations({ space, places, covariance }: Evidence): number[] {
  const [x, y, n] = [places.map(([u]) => u), places.map(([, v]) => v), places.length];
  const usable = [...places.keys()].filter(
    (site) => covariance[site * (n + 1)] > 0 && !Number.isNaN(x[site] + y[site]),
  );
  if (usable.length <= MAX_STATIONS) return usable;
  const distance = distancesIn({ space, x, y });
  const spreads = usable.map((i) => usable.reduce((sum, j) => sum + distance(i, j), 0));
  const middle = usable[spreads.indexOf(Math.min(...spreads))];
  return usable.sort((a, b) => distance(middle, a) - distance(middle, b)).slice(0, MAX_STATIONS);
}

/** Of times from all over the record, as many as the work allows. */
function patternsOf(departures: Float64Array[], stations: number[]): Pattern[] {
  const [patterns, count] = [new Map<string, Pattern>(), departures[0].length];
  const seen = new Set<number>();
  for (let k = 0, work = 0; k < 4 * MAX_TIMES && seen.size < MAX_TIMES; k++) {
    const time = Math.floor(count * (((k * (Math.sqrt(5) - 1)) / 2) % 1));
    const reporting = stations.filter((station) => !Number.isNaN(departures[station][time]));
    if (seen.has(time) || reporting.length < 2) continue;
    const known = patterns.get(String(reporting));
    if (!known && patterns.size >= LEAST_PATTERNS && work > WORK) break;
    if (known) known.times.push(time);
    else patterns.set(String(reporting), { stations: reporting, times: [time] });
    work += known ? 0 : reporting.length ** 3;
    seen.add(time);
  }
  return [...patterns.values()];
}
