// A hidden field, noisy readings of it, and what each design recovers.
import { extentOf, type Coordinates } from '../common/points';
import { type Random, randomNormal, seededRandom } from '../common/random';
import { fieldCoordinates } from './grid';
import { type Operator, operatorOf } from './operator';
import { Posterior } from './posterior';
import { type FieldKind, fieldKinds, placeCount, type Problem, sizeOf } from './problem';

export interface Recovery {
  /** In the order of the design's places. */
  readings: Float64Array;
  field: Float64Array;
  /** The root mean square of the error, as a share of the hidden field's. Guessing 0 everywhere gives 1. */
  error: number;
}

export interface Trial {
  hidden: Float64Array;
  recoveries: Recovery[];
}

const BUMPS = 5;
/** Of the longest side. */
const BUMP_WIDTHS = [0.08, 0.18];

/** Designs that share a place get the same reading there. */
export function runTrial(problem: Problem, designs: number[][], kind: FieldKind, seed: number): Trial {
  const { model } = problem;
  const [operator, random] = [operatorOf(problem), seededRandom(seed)];
  const normals = (length: number): Float64Array => Float64Array.from({ length }, () => randomNormal(random));
  const isSmooth = kind === 'smooth' && fieldKinds(model).includes(kind);
  const modes = isSmooth ? bumps(fieldCoordinates(model), random) : normals(operator.modes);
  const errors = normals(placeCount(model));
  const hidden = fieldOf(operator, modes);
  const posterior = new Posterior(operator, sizeOf(problem));
  const recoveries = designs.map((places) => {
    const whitened = posterior.read(places, modes).map((signal, k) => signal + errors[places[k]]);
    const field = fieldOf(operator, posterior.recover(places, whitened));
    const readings = whitened.map(
      (reading, k) => reading * ((model.kind === 'matrix' && model.noise?.[places[k]]) || 1),
    );
    return {
      readings,
      field,
      error: rootMeanSquare(field.map((value, i) => value - hidden[i])) / rootMeanSquare(hidden),
    };
  });
  return { hidden, recoveries };
}

function rootMeanSquare(values: Float64Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

function fieldOf({ prior, unknowns, sigma }: Operator, modes: Float64Array): Float64Array {
  const field = prior ? new Float64Array(unknowns) : modes;
  prior?.factor.forEach((entry, at) => (field[at % unknowns] += entry * modes[Math.floor(at / unknowns)]));
  return field.map((value) => value / Math.sqrt(sigma));
}

/** Of alternating sign, and as large on the whole as a draw from the prior. */
function bumps(coordinates: Coordinates, random: Random): Float64Array {
  const extents = coordinates.map(extentOf);
  const side = Math.max(...extents.map(({ span }) => span)) || 1;
  const field = new Float64Array(coordinates[0].length);
  for (let bump = 0; bump < BUMPS; bump++) {
    const centre = extents.map(({ low, span }) => low + span * random());
    const width = side * (BUMP_WIDTHS[0] + (BUMP_WIDTHS[1] - BUMP_WIDTHS[0]) * random());
    const height = (-1) ** bump * (1 + random());
    for (let i = 0; i < field.length; i++) {
      const squared = coordinates.reduce((sum, axis, k) => sum + (axis[i] - centre[k]) ** 2, 0);
      field[i] += height * Math.exp(-squared / (2 * width ** 2));
    }
  }
  const scale = rootMeanSquare(field);
  return field.map((value) => value / scale);
}
