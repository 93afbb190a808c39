// Interpolation points, for people.
import type { PointsCurveResult, PointsOutput } from '../../api/points';
import { axesOf, listingOf, readablePoint } from '../../interpolation/listing';
import { METHODS } from '../../interpolation/problem';
import { feketeSentence, formatCondition, formatPower, headline, POWER_MEANING } from '../../interpolation/report';
import { columns, field } from './layout';

export function pointsLines({ problem, sets, result: { seconds } }: PointsOutput): string[] {
  const { relaxation, designs } = sets;
  const listing = listingOf(problem, sets);
  const { labels } = listing;
  return [
    headline(sets, seconds),
    POWER_MEANING,
    ...columns([
      ['candidate', ...axesOf(listing), ...(labels ? ['label'] : [])],
      ...designs.best.selected.map((index) => [
        String(index + 1),
        ...readablePoint(listing, index).map(String),
        ...(labels ? [labels[index]] : []),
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
