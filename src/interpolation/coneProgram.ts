// The relaxation as the paper's second-order cone program (4.40), in the Conic Benchmark Format.
import { InputError } from '../common/inputError';
import { formatCount } from '../common/wording';
import { candidatesOf, withKept } from './domains';
import { kernelOf } from './kernels';
import type { Problem } from './problem';
import { eigenbasisOf } from './space';
import { validateProblem } from './validate';

/** About 100 MB of text. */
const MAX_COEFFICIENTS = 3e6;

type Term = [variable: number, coefficient: number];
/** A sum of terms, plus a constant. */
type Row = { terms: Term[]; constant?: number };

/**
 * Its optimum is exp(relaxedLogDet / ℓ), for ℓ eigenfunctions. The a_j are orthonormal combinations of those, which a
 * solver can handle at any size, and the factor that this takes out stands in the objective.
 */
export function coneProgram(problem: Problem): string {
  validateProblem(problem);
  const { size } = problem;
  const candidates = withKept(candidatesOf(problem), problem.kept);
  const m = candidates.coordinates[0].length;
  const coefficients = (m * size * (size + 1)) / 2;
  if (coefficients > MAX_COEFFICIENTS)
    throw new InputError(
      `The cone program would have ${formatCount(coefficients)} coefficients, more than the limit of ${formatCount(MAX_COEFFICIENTS)}.`,
    );
  const { rows: basis, logScales } = eigenbasisOf(problem, { ...candidates, kernel: kernelOf(problem), size });
  const l = basis.length;
  // With this, M is near the identity at the optimum.
  const scale = Math.sqrt(m / size);
  const objective = Math.exp(logScales.reduce((sum, part) => sum + part) / l) / scale ** 2;
  if (objective === 0)
    throw new InputError("The cone program's optimum is below the range of doubles, so choose fewer points.");

  const leaves = 2 ** Math.max(1, Math.ceil(Math.log2(l)));
  const all = (count: number): number[] => [...Array(count).keys()];
  const z = (i: number, j: number): number => m + j * m + i;
  const t = (i: number, j: number): number => z(i, j + l);
  const g = (j: number): number => z(j, 2 * l);
  const u = (i: number): number => g(l) + i - 1;
  /** A node of the binary tree whose root is the geometric mean. Leaves beyond the g stand for the root itself, for odd and even ℓ alike. */
  const node = (i: number): number => (i < leaves ? u(i) : i - leaves < l ? g(i - leaves) : u(1));
  /** c² ≤ ab. The format's rotated cone is c² ≤ 2ab. */
  const cone = (a: number, b: number, c: number): Row[] => [
    { terms: [[a, 0.5]] },
    { terms: [[b, 1]] },
    { terms: [[c, 1]] },
  ];

  const zero: Row[] = [
    { terms: all(m).map((i) => [i, 1]), constant: -size },
    ...candidates.kept.map((i): Row => ({ terms: [[i, 1]], constant: -1 })),
    ...all(l).flatMap((j) =>
      all(j + 1).map((k): Row => ({
        terms: [...all(m).map((i): Term => [z(i, j), scale * basis[k][i]]), [g(j), k === j ? -1 : 0]],
      })),
    ),
  ];
  const positive: Row[] = [
    ...all(m).map((i): Row => ({ terms: [[i, -1]], constant: 1 })),
    ...all(l).map((j): Row => ({ terms: [...all(m).map((i): Term => [t(i, j), -1]), [g(j), 1]] })),
  ];
  const cones = [
    ...all(l).flatMap((j) => all(m).map((i) => cone(t(i, j), i, z(i, j)))),
    ...all(leaves)
      .slice(1)
      .map((i) => cone(node(2 * i), node(2 * i + 1), u(i))),
  ];
  const rows = [...zero, ...positive, ...cones.flat()];
  const entries = rows.flatMap(({ terms }, row) =>
    terms.filter(([, value]) => value !== 0).map(([variable, value]) => `${row} ${variable} ${value}`),
  );
  const constants = rows.flatMap(({ constant }, row) => (constant ? `${row} ${constant}` : []));
  const blocks = [
    [
      `# Relaxed D-optimal design: problem (4.40) of Tanaka (2019), for ${size} of ${m} candidates.`,
      `# The relaxed log-determinant is ${l} times the logarithm of the optimum.`,
      `# Variables: w (${m}), Z and T (${m} x ${l} each, by column), g (${l}), u (${leaves - 1}).`,
      'VER',
      '1',
    ],
    ['OBJSENSE', 'MAX'],
    ['VAR', `${u(leaves)} 3`, `L+ ${m}`, `F ${m * l}`, `L+ ${u(leaves) - t(0, 0)}`],
    ['CON', `${rows.length} ${2 + cones.length}`, `L= ${zero.length}`, `L+ ${positive.length}`].concat(
      cones.map(() => 'QR 3'),
    ),
    ['OBJACOORD', '1', `${u(1)} ${objective}`],
    ['ACOORD', String(entries.length)].concat(entries),
    ['BCOORD', String(constants.length)].concat(constants),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
