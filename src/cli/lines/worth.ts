// The results of bound, curve, score and validate, for people.
import type { BoundOutput } from '../../api/bound';
import type { CurveOutput } from '../../api/curve';
import type { ScoreOutput } from '../../api/score';
import type { TestedDesign, ValidateResult } from '../../api/validate';
import { counted, formatValue, percent, rounded } from '../../common/wording';
import { measureOf, sizeOf } from '../../network/goals';
import { type MethodName, METHODS, spreadOf } from '../../network/worth/methods';
import { milestoneSentence } from '../../network/worth/sizeCurve';
import { columns, field } from './layout';

export function boundLines({ result, settings, siteCount, greedyValue }: BoundOutput): string[] {
  const [{ name, sign }, size] = [measureOf(settings), sizeOf(settings)];
  const subject =
    size === 'any' ? `No choice of these ${siteCount} sites has` : `No ${size} of these ${siteCount} sites have`;
  return [
    `${subject} a ${name} ${sign > 0 ? 'above' : 'below'} ${formatValue(result.bound)}.`,
    field('bound', result.name),
    field('greedy design', formatValue(greedyValue)),
  ];
}

export function curveLines({ result: { points }, settings }: CurveOutput): string[] {
  const rows = points.map(({ size, explained, value, bound }) => [
    String(size),
    percent(explained),
    value.toFixed(4),
    bound.toFixed(4),
  ]);
  return [
    milestoneSentence(points, settings),
    ...columns([['sites', 'explained', measureOf(settings).name, 'bound'], ...rows]),
  ];
}

export function scoreLines({ result: { value, explained, best, losses }, settings, sentence }: ScoreOutput): string[] {
  const measure = measureOf(settings);
  const rows = losses.map((loss) => [
    loss.site,
    percent(loss.explained),
    loss.standIn ?? 'none',
    loss.standInCost === null ? '' : measure.inUnit(loss.standInCost).toFixed(4),
  ]);
  return [
    sentence,
    field('yours', `${formatValue(value)}, explains ${percent(explained)}`),
    field('best', `${formatValue(best.value)}, explains ${percent(best.explained)}`),
    field('bound', formatValue(best.bound)),
    '',
    ...columns([['site', 'explained without it', 'stand-in', `${measure.unit} lost by the swap`.trim()], ...rows]),
  ];
}

export function validateLines({ early, late, designs, methods }: ValidateResult): string[] {
  const rows = Object.entries<TestedDesign>(designs).map(([name, { error, withoutSensors, availability }]) => [
    name,
    rounded(error, 4),
    rounded(withoutSensors, 4),
    percent(availability),
  ]);
  const folds = methods.random?.byFold.length ?? 1;
  const compared = Object.entries(methods).map(([name, each]) => [
    METHODS[name as MethodName],
    rounded(each.error, 4),
    folds > 1 ? spreadOf(each) : '',
  ]);
  return [
    `Chosen on ${counted(early.times, 'time')} up to ${early.last}, and tested on ${late.times} from ${late.first}.`,
    ...columns([['design', 'error', 'without sensors', 'sensors reading'], ...rows]),
    '',
    ...columns([['method', 'error', folds > 1 ? `over ${folds} folds` : ''], ...compared]),
  ];
}
