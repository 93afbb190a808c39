import { InputError } from '../common/inputError';
import { type Coordinates, coordinatesOf, pointOf, pointsOf } from '../common/points';
import { counted, formatCount, notThis, rounded } from '../common/wording';
import { candidatesOf, MAX_RESOLUTION, radiusOf, withKept } from './domains';
import { isAtStart } from './kernels';
import { isOnSphere } from './onSphere';
import {
  type Domain,
  hasMercerSeries,
  HOME,
  type KernelSettings,
  MAX_CANDIDATES,
  MAX_POINTS,
  type Problem,
  SMOOTHNESSES,
} from './problem';

export interface Fault {
  setting:
    | Exclude<keyof KernelSettings, 'name' | 'order'>
    | 'domain'
    | 'resolution'
    | 'corners'
    | 'size'
    | 'kept'
    | 'schedule';
  message: string;
}

/** Of ε and α, times the radius of the domain. Beyond them, the kernel is all but constant, or all but 0. */
const SCALES = [1e-3, 100];
const GAMMAS = [1e-6, 0.999];
/** How far a point may lie off the unit sphere. */
const SPHERE_TOLERANCE = 1e-9;

export function validateProblem(problem: Problem): void {
  const fault = findFault(problem);
  if (fault) throw new InputError(fault.message);
}

export function findFault(problem: Problem): Fault | null {
  for (const [setting, message] of faultsOf(problem)) return { setting, message };
  return null;
}

type Faults = Generator<[setting: Fault['setting'], message: string]>;

/** Only the first counts, so each check may rely on those before it. */
function* faultsOf(problem: Problem): Faults {
  const { kernel, domain, size, kept, schedule, degrees } = problem;
  yield* domainFaults(domain, kernel);
  if (degrees) yield* degreeFaults('domain', 'Candidate', pointsOf(degrees.candidates));
  const candidates = candidatesOf(problem);
  const { coordinates } = candidates;
  const count = coordinates[0].length;
  if (count === 0) yield ['corners', 'No candidate lies inside the polygon, so draw it wider or raise the resolution.'];
  if (count > MAX_CANDIDATES)
    yield [
      domain.kind === 'own' ? 'domain' : 'resolution',
      `${formatCount(count)} candidates are more than the limit of ${formatCount(MAX_CANDIDATES)}.`,
    ];
  if (domain.kind === 'own') yield* pointFaults('domain', 'Candidate', coordinates, problem);
  if (coordinates[0].every((_, j) => isAtStart(kernel, coordinates, j)))
    yield ['domain', 'Brownian motion needs a candidate above 0.'];
  yield* kernelFaults(problem);

  const [written, axes] = degrees?.frame ? [degrees.kept, degrees.candidates.length] : [kept, coordinates.length];
  if (degrees) yield* degreeFaults('kept', 'Kept point', degrees.kept, degrees.candidates.length);
  const odd = written.findIndex(({ length }) => length !== axes);
  if (odd >= 0)
    yield [
      'kept',
      `Kept point ${odd + 1} has ${counted(written[odd].length, 'coordinate')}, but the candidates have ${degrees?.candidates.length ?? axes}.`,
    ];
  if (kept.length > MAX_POINTS)
    yield ['kept', `${formatCount(kept.length)} kept points are more than the limit of ${MAX_POINTS}.`];
  yield* pointFaults('kept', 'Kept point', coordinatesOf(kept, coordinates.length), problem);
  const all = withKept(candidates, kept);
  const available = all.coordinates[0].length;
  if (!(Number.isInteger(size) && size >= 1))
    yield ['size', `The number of points must be a whole number of at least 1${notThis(size)}.`];
  if (size > available)
    yield ['size', `${counted(size, 'point')} are more than the ${counted(available, 'candidate')}.`];
  const places = degrees ? new Set(pointsOf(all.coordinates).map(String)).size : available;
  if (size > places)
    yield [
      'size',
      `${counted(size, 'point')} are more than the ${counted(places, 'place')} that the candidates lie at.`,
    ];
  if (size > MAX_POINTS) yield ['size', `${formatCount(size)} points are more than the limit of ${MAX_POINTS}.`];
  if (all.kept.length > size)
    yield ['kept', `${counted(all.kept.length, 'point')} are to be kept, which is more than the ${size} to choose.`];
  if (schedule?.some((total, k) => !Number.isInteger(total) || total <= (schedule[k - 1] ?? 0)))
    yield [
      'schedule',
      'The schedule lists the sizes that the sequence passes through: whole numbers that rise, such as 4, 8, 12.',
    ];
}

function* domainFaults(domain: Domain, { name }: KernelSettings): Faults {
  const home = HOME[name];
  const dimensions = home === 'sphere' ? 3 : 1;
  if (home && (domain.kind === 'own' ? domain.coordinates.length !== dimensions : domain.kind !== home))
    yield ['domain', `The ${name} kernel needs the ${home}, or candidates that lie on it.`];
  if (domain.kind === 'own') return;
  const { kind, resolution, corners } = domain;
  const [least, most] = [kind === 'interval' ? 2 : 3, MAX_RESOLUTION[kind]];
  if (resolution !== null && !(Number.isInteger(resolution) && resolution >= least && resolution <= most))
    yield [
      'resolution',
      `The resolution of the ${kind} must be a whole number from ${least} to ${formatCount(most)}${notThis(resolution)}.`,
    ];
  if (
    kind === 'polygon' &&
    (corners.length < 3 || corners.some((corner) => corner.length !== 2 || !corner.every(Number.isFinite)))
  )
    yield ['corners', 'A polygon needs at least three corners, each with an x and a y.'];
}

function* kernelFaults(problem: Problem): Faults {
  const { name, epsilon, alpha, gamma, smoothness } = problem.kernel;
  function* between(setting: Fault['setting'], symbol: string, value: number, [low, high]: number[]): Faults {
    if (!(value >= low && value <= high))
      yield [setting, `${symbol} must lie between ${rounded(low)} and ${rounded(high)}${notThis(value)}.`];
  }
  if (epsilon !== null && !HOME[name])
    yield* between(
      'epsilon',
      'ε',
      epsilon,
      SCALES.map((scale) => scale / radiusOf(problem.domain)),
    );
  if (name === 'gaussian' && hasMercerSeries(problem)) yield* between('alpha', 'α', alpha, SCALES);
  if (name === 'inverse-multiquadric') yield* between('gamma', 'γ', gamma, GAMMAS);
  if (name === 'matern' && !SMOOTHNESSES.includes(smoothness))
    yield ['smoothness', `The smoothness must be one of ${SMOOTHNESSES.join(', ')}${notThis(smoothness)}.`];
}

/** Only of points with so many coordinates. Any other is a unit vector, or is reported for its length. */
function* degreeFaults(
  setting: Fault['setting'],
  noun: string,
  points: number[][],
  axes: number = points[0].length,
): Faults {
  const remedy =
    setting === 'domain'
      ? 'If these are not degrees, call the columns x and y.'
      : 'The candidates are in degrees, so give the longitude and then the latitude.';
  for (const [j, point] of points.entries()) {
    if (point.length !== axes) continue;
    const subject = `${noun} ${j + 1}, at (${point.join(', ')}),`;
    if (!(Math.abs(point[0]) <= 360)) yield [setting, `${subject} needs a longitude from −360 to 360. ${remedy}`];
    if (!(Math.abs(point[1]) <= 90)) yield [setting, `${subject} needs a latitude from −90 to 90. ${remedy}`];
  }
}

function* pointFaults(setting: Fault['setting'], noun: string, coordinates: Coordinates, problem: Problem): Faults {
  const seen = new Map<string, number>();
  for (let j = 0; j < coordinates[0].length; j++) {
    const point = pointOf(coordinates, j);
    const { degrees } = problem;
    const written = !degrees ? point : setting === 'domain' ? pointOf(degrees.candidates, j) : degrees.kept[j];
    const subject = `${noun} ${j + 1}, at (${written.join(', ')}),`;
    if (!isOnSphere(problem) && !point.every((at) => Math.abs(at) < 1e100))
      yield [setting, `${subject} needs finite numbers.`];
    if (problem.kernel.name === 'brownian' && point[0] < 0)
      yield [setting, `${subject} lies below 0, where Brownian motion starts.`];
    if (isOnSphere(problem) && !(Math.abs(Math.hypot(...point) - 1) <= SPHERE_TOLERANCE))
      yield [setting, `${subject} is not on the unit sphere.`];
    // A grid of the world may well hold a pole at each longitude, or both 180° and −180°.
    const key = String(degrees?.frame ? written : point);
    const earlier = seen.get(key);
    if (earlier !== undefined && setting === 'domain') yield [setting, `${subject} repeats number ${earlier + 1}.`];
    seen.set(key, j);
  }
}
