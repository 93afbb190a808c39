import { writeFileSync } from 'node:fs';
import { coneProgram } from '../interpolation/coneProgram';
import { choosePoints, type PointSets } from '../interpolation/pointSets';
import { METHODS, type Problem } from '../interpolation/problem';
import { feketeSentence, formatCondition, formatPower, headline, POWER_MEANING } from '../interpolation/report';
import { studySizes } from '../interpolation/sizeStudy';
import { pointOf } from '../common/points';
import { pointsJson } from '../study/exports/pointsJson';
import { rounded } from '../common/wording';
import { interruptible, timed } from './interruptible';
import { columns, field, print } from './output';
import { type PointsFlags, problemFrom } from './pointsProblem';
import { writing } from './writeWhole';

export interface PointsOptions extends PointsFlags {
  json?: boolean;
  cbf?: string;
  curve?: boolean;
}

export async function points(options: PointsOptions): Promise<void> {
  const { problem, notes } = await problemFrom(options);
  if (options.cbf !== undefined) writing(options.cbf, (path) => writeFileSync(path, coneProgram(problem)));
  if (options.curve) return curve(problem, notes, options);
  const { result, seconds } = await timed((isStopped) => choosePoints(problem, isStopped), options);
  printSets(result, seconds, notes, options.json);
}

export function printSets(sets: PointSets, seconds: number, notes: string[], json: boolean | undefined): void {
  const { coordinates, relaxation, designs } = sets;
  print(json, pointsJson(sets, seconds, notes), [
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
