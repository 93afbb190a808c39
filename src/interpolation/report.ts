// Point sets in words, for the page and the command line alike.
import { counted, formatCount, formatSeconds } from '../common/wording';
import type { PointSets } from './pointSets';
import type { Figures } from './sizeStudy';

/** Three digits, with an exponent where that is shorter. */
export function formatFigure(value: number): string {
  return value === 0 || (value >= 1e-3 && value < 1e4)
    ? String(Number(value.toPrecision(3)))
    : value.toExponential(2).replace('+', '');
}

export function formatPower({ maxPower, isPowerResolved }: Figures): string {
  return `${isPowerResolved ? '' : 'below '}${formatFigure(isPowerResolved ? maxPower : 1.01 * maxPower)}`;
}

export function formatCondition({ condition, logDet }: Figures): string {
  return `${logDet === null ? 'above ' : ''}${formatFigure(condition)}`;
}

export function headline({ designs: { best, pGreedy }, coordinates, status }: PointSets, seconds: number): string {
  const { length } = best.selected;
  const subject = `${length === 1 ? 'This' : 'These'} ${formatCount(length)} of ${counted(coordinates[0].length, 'candidate')}`;
  const saved = Math.floor(100 * (1 - best.maxPower / pGreedy.maxPower));
  const comparison = pGreedy.isPowerResolved && saved > 0 ? `, ${saved}% less than P-greedy` : '';
  const ending = `${status === 'stopped' ? 'stopped after' : 'found in'} ${formatSeconds(seconds)}`;
  const error = best.isPowerResolved ? `of ${formatPower(best)}` : formatPower(best);
  return `${subject} ${length === 1 ? 'leaves' : 'leave'} a worst-case error ${error}${comparison} (${ending}).`;
}

export const POWER_MEANING =
  'That is the power function at its highest: no function of norm 1 is interpolated worse at any candidate.';

export function feketeSentence({ designs: { fekete }, logDetBound }: PointSets): string {
  if (fekete.logDet === null || logDetBound === null)
    return "The determinant of the Fekete points' kernel matrix is 0, as far as doubles can tell.";
  return `The kernel matrix of the Fekete points has the log-determinant ${(Math.round(100 * fekete.logDet) / 100 + 0).toFixed(2)}, and no set has more than ${(Math.ceil(100 * logDetBound) / 100 + 0).toFixed(2)}.`;
}
