// Interpolation points, for people.
import type { PointsCurveResult, PointsOutput } from '../../api/points';
import { pointOf } from '../../common/points';
import { rounded } from '../../common/wording';
import { METHODS } from '../../interpolation/problem';
import { feketeSentence, formatCondition, formatPower, headline, POWER_MEANING } from '../../interpolation/report';
import { columns, field } from './layout';

export function pointsLines({ sets, result: { seconds } }: PointsOutput): string[] {
  const { coordinates, relaxation, designs } = sets;
  return [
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
  ];
}

export function pointsCurveLines({ points }: PointsCurveResult): string[] {
  const rows = points.map(({ size, designs }) => [
    String(size),
    ...METHODS.map((method) => formatPower(designs[method])),
  ]);
  return [
    'The worst-case power of each method, by the number of points.',
    ...columns([['points', ...METHODS], ...rows]),
  ];
}
