import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { finish } from '../testing/finish';
import { paperCase } from '../testing/interpolationInstances';
import { coneProgram } from './coneProgram';
import { choosePoints } from './pointSets';

const scs = await createRequire(import.meta.url)('scs-solver')();

/** Reads the blocks of the format, and holds each to the count that it declares. */
function parseCbf(text) {
  const blocks = text
    .replace(/^#.*\n/gm, '')
    .trim()
    .split('\n\n')
    .map((block) => block.split('\n').map((line) => line.split(' ')));
  expect(blocks.map(([[name]]) => name)).toEqual(['VER', 'OBJSENSE', 'VAR', 'CON', 'OBJACOORD', 'ACOORD', 'BCOORD']);
  expect(blocks[1][1]).toEqual(['MAX']);
  return blocks.slice(2).map(([, head, ...lines]) => {
    expect(lines).toHaveLength(Number(head.at(-1)));
    if (head.length === 1) return lines.map((line) => line.map(Number));
    expect(lines.reduce((sum, [, size]) => sum + Number(size), 0)).toBe(Number(head[0]));
    return lines.map(([cone, size]) => [cone, Number(size)]);
  });
}

/** SCS takes b − Ax in the cones, zeros first, and has no rotated cone. */
function optimumOf(text) {
  const [variableCones, rowCones, objective, entries, constants] = parseCbf(text);
  const kinds = variableCones.flatMap(([cone, size]) => Array(size).fill(cone));
  const n = kinds.length;
  const blank = () => Array(n + 1).fill(0);
  const rows = rowCones.flatMap(([, size]) => Array.from({ length: size }, blank));
  for (const [row, variable, value] of entries) rows[row][variable] += value;
  for (const [row, value] of constants) rows[row][n] += value;
  const groups = { 'L=': [], 'L+': kinds.flatMap((kind, j) => (kind === 'L+' ? [blank().with(j, 1)] : [])), QR: [] };
  for (const [cone, size] of rowCones) {
    const own = rows.splice(0, size);
    const turned = (sign) => own[0].map((value, j) => (value + sign * own[1][j]) / Math.SQRT2);
    groups[cone].push(...(cone === 'QR' ? [turned(1), turned(-1), own[2]] : own));
  }
  const all = Object.values(groups).flat();
  const data = { m: all.length, n, A_x: [], A_i: [], A_p: [0], b: all.map((row) => row[n]), c: Array(n).fill(0) };
  for (let j = 0; j < n; j++) {
    all.forEach((row, i) => row[j] !== 0 && data.A_x.push(-row[j]) && data.A_i.push(i));
    data.A_p.push(data.A_x.length);
  }
  const [[variable, scale]] = objective;
  data.c[variable] = -1;
  const settings = new scs.ScsSettings();
  scs.setDefaultSettings(settings);
  Object.assign(settings, { verbose: 0, epsAbs: 1e-8, epsRel: 1e-8 });
  const q = Array(groups.QR.length / 3).fill(3);
  const { x, status } = scs.solve(
    data,
    { z: groups['L='].length, l: groups['L+'].length, q, qsize: q.length, ep: 0, ed: 0, bsize: 0, psize: 0 },
    settings,
  );
  expect(status).toBe('SOLVED');
  return scale * x[variable];
}

test.each([
  ['brownian', 'interval', 1, 8, []],
  ['brownian', 'interval', 2, 8, []],
  ['gaussian', 'interval', 3, 12, [[0.3]]],
  ['inverse-multiquadric', 'sphere', 4, 5, []],
  ['gaussian', 'triangle', 5, 5, []],
  ['matern', 'square', 6, 4, []],
  ['gaussian', 'interval', 9, 15, []],
])(
  'SCS finds our relaxed optimum in the cone program of %s on the %s with %i points',
  (name, kind, size, resolution, kept) => {
    const problem = { ...paperCase(name, kind, size, resolution), kept };
    expect(size * Math.log(optimumOf(coneProgram(problem)))).toBeCloseTo(
      finish(choosePoints(problem)).relaxation.logDet,
      4,
    );
  },
);
