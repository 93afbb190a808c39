import { writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../inputError';
import { coneProgram } from '../problems/interpolation/coneProgram';
import { choosePoints } from '../problems/interpolation/pointSets';
import { METHODS, type Problem } from '../problems/interpolation/problem';
import {
  feketeSentence,
  formatCondition,
  formatPower,
  headline,
  POWER_MEANING,
} from '../problems/interpolation/report';
import { figuresOf, studySizes } from '../problems/interpolation/sizeStudy';
import { pointOf } from '../problems/points';
import { rounded } from '../wording';
import { interruptible } from './interruptible';
import { columns, field, print } from './output';
import { type PointsFlags, problemFrom } from './pointsProblem';

export interface PointsOptions extends PointsFlags {
  json?: boolean;
  cbf?: string;
  curve?: boolean;
}

export async function points(options: PointsOptions): Promise<void> {
  const { problem, notes } = await problemFrom(options);
  if (options.cbf !== undefined) write(options.cbf, coneProgram(problem));
  if (options.curve) return curve(problem, notes, options);
  const start = performance.now();
  const sets = await interruptible((isStopped) => choosePoints(problem, isStopped), options);
  const seconds = (performance.now() - start) / 1000;
  const { status, coordinates, relaxation, designs, stages, logDetBound } = sets;
  const numbered = (indices: number[]): number[] => indices.map((index) => index + 1);
  const described = METHODS.map((method) => {
    const { selected } = designs[method];
    const points = selected.map((index) => pointOf(coordinates, index));
    return [method, { selected: numbered(selected), ...figuresOf(designs[method]), points }] as const;
  });
  const json = {
    ...{ status, candidates: coordinates[0].length, size: problem.size, kept: numbered(sets.kept), seconds },
    ...{ relaxedLogDet: relaxation.logDet, relaxedGap: relaxation.gap, logDetBound, stages: stages.map(numbered) },
    designs: Object.fromEntries(described),
    weights: [...relaxation.weights],
    notes: [...notes, ...sets.notes],
  };
  print(options.json, json, [
    headline(sets, seconds),
    POWER_MEANING,
    ...columns([
      ['candidate', ...['x', 'y', 'z'].slice(0, coordinates.length)],
      ...designs.best.selected.map((index) => [
        String(index + 1),
        ...pointOf(coordinates, index).map((at) => rounded(Number(at.toFixed(14)), 9)),
      ]),
    ]),
    '',
    ...columns([
      ['method', 'worst-case power', 'condition number'],
      ...METHODS.map((method) => [method, formatPower(designs[method]), formatCondition(designs[method])]),
    ]),
    '',
    field('relaxed log-det', relaxation.logDet.toFixed(5)),
    feketeSentence(sets),
  ]);
}

function write(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`${path} could not be written: ${messageOf(error)}.`);
  }
}

async function curve(problem: Problem, notes: string[], options: PointsOptions): Promise<void> {
  const sizes = await interruptible((isStopped) => studySizes(problem, isStopped), options);
  const rows = sizes.map(({ size, designs }) => [
    String(size),
    ...METHODS.map((method) => formatPower(designs[method])),
  ]);
  print(options.json, { points: sizes, notes }, [
    'The worst-case power of each method, by the number of points.',
    ...columns([['points', ...METHODS], ...rows]),
  ]);
}
