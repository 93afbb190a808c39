// The Mercer series K(x, y) = Σ λ φ(x) φ(y) of the paper's three kernels, in the paper's order.
import type { Coordinates } from '../../common/points';
import type { Kernel } from '../kernels';

export interface Term {
  /** √λ·φ at each point. Apart, the two factors would leave the range of doubles. */
  values: Float64Array;
  logEigenvalue: number;
}

/** Without end, a degree at a time. Null for a kernel that has no known series. */
export function mercerSeries(kernel: Kernel, coordinates: Coordinates): Generator<Term[], never> | null {
  if (kernel.name === 'brownian') return brownianSeries(coordinates[0]);
  if (kernel.name === 'inverse-multiquadric') return sphereSeries(kernel.gamma, coordinates);
  return kernel.name === 'gaussian' ? gaussianSeries(kernel, coordinates) : null;
}

function* brownianSeries(x: Float64Array): Generator<Term[], never> {
  for (let frequency = Math.PI / 2; ; frequency += Math.PI)
    yield [
      {
        values: x.map((at) => (Math.SQRT2 * Math.sin(frequency * at)) / frequency),
        logEigenvalue: -2 * Math.log(frequency),
      },
    ];
}

/** Real spherical harmonics: within a degree, order 0 and then the cosine and sine of each further order. */
function* sphereSeries(gamma: number, [x, y, z]: Coordinates): Generator<Term[], never> {
  const longitude = x.map((_, j) => Math.atan2(y[j], x[j]));
  const sine = x.map((_, j) => Math.hypot(x[j], y[j]));
  // Schmidt's associated Legendre functions of the last two degrees, by order. Their squares sum to 1.
  let [before, last]: Float64Array[][] = [[], [x.map(() => 1)]];
  for (let degree = 0; ; degree++) {
    const [scale, logEigenvalue] = [
      gamma ** (degree / 2),
      Math.log((4 * Math.PI) / (2 * degree + 1)) + degree * Math.log(gamma),
    ];
    yield last.flatMap((legendre, order) =>
      (order === 0 ? [Math.cos] : [Math.cos, Math.sin]).map((wave) => ({
        values: legendre.map((value, j) => scale * value * wave(order * longitude[j])),
        logEigenvalue,
      })),
    );
    const n = degree + 1;
    const next = last.map((legendre, order) => {
      const [back, norm] = [Math.sqrt(degree ** 2 - order ** 2), Math.sqrt(n ** 2 - order ** 2)];
      return legendre.map(
        (value, j) => ((2 * n - 1) * z[j] * value - (order < degree ? back * before[order][j] : 0)) / norm,
      );
    });
    next.push(last[degree].map((value, j) => (n === 1 ? 1 : Math.sqrt(1 - 0.5 / n)) * sine[j] * value));
    [before, last] = [last, next];
  }
}

/** Of the paper's (2.5). Its δ should read δ², which is written here without cancellation. */
export function gaussianConstants({
  epsilon,
  alpha,
}: Kernel): Record<'beta' | 'deltaSquared' | 'first' | 'ratio', number> {
  const beta = (1 + ((2 * epsilon) / alpha) ** 2) ** 0.25;
  const deltaSquared = (2 * epsilon ** 2) / (1 + beta ** 2);
  const sum = alpha ** 2 + deltaSquared + epsilon ** 2;
  return { beta, deltaSquared, first: alpha / Math.sqrt(sum), ratio: epsilon ** 2 / sum };
}

/** The ways to share a degree among the axes. */
export function exponentsOf(degree: number, dimensions: number, order: Kernel['order']): number[][] {
  if (dimensions === 1) return [[degree]];
  const all = Array.from({ length: degree + 1 }, (_, rest) =>
    exponentsOf(rest, dimensions - 1, 'x-first').map((others) => [degree - rest, ...others]),
  ).flat();
  return order === 'x-first' ? all : all.reverse();
}

function* gaussianSeries(kernel: Kernel, coordinates: Coordinates): Generator<Term[], never> {
  const { beta, deltaSquared, first, ratio } = gaussianConstants(kernel);
  const factors = coordinates.map((axis) => [
    axis.map((at) => Math.sqrt(first * beta) * Math.exp(-deltaSquared * at * at)),
  ]);
  for (let degree = 0; ; degree++) {
    const logEigenvalue = coordinates.length * Math.log(first) + degree * Math.log(ratio);
    yield exponentsOf(degree, coordinates.length, kernel.order).map((exponents) => ({
      values: exponents
        .map((exponent, k) => factors[k][exponent])
        .reduce((product, factor) => product.map((value, j) => value * factor[j])),
      logEigenvalue,
    }));
    // Hermite's recurrence, with the norm and √λ taken into each step.
    const [forward, back] = [
      kernel.alpha * beta * Math.sqrt((2 * ratio) / (degree + 1)),
      ratio * Math.sqrt(degree / (degree + 1)),
    ];
    factors.forEach((known, k) =>
      known.push(
        known[degree].map(
          (value, j) => forward * coordinates[k][j] * value - (degree > 0 ? back * known[degree - 1][j] : 0),
        ),
      ),
    );
  }
}
