import { counted, formatError } from '../../common/wording';
import type { Settings } from '../settings';
import type { Fewest } from './fewestSites';

export function fewestSentence(
  { maxError, reached, size, error, tooFew }: Fewest,
  { unit, forbidden, targets }: Settings,
  labels: string[],
): string {
  const candidates = labels.length - new Set([...forbidden, ...targets]).size;
  const [wanted, sites] = [formatError(maxError, unit), counted(size, 'site')];
  if (!reached)
    return `No network ${tooFew >= candidates ? 'reaches' : 'was found to reach'} ${wanted}. The best that was found has ${sites}, and reaches ${formatError(error, unit)}.`;
  const proof = tooFew === size - 1 ? ', and no fewer can' : tooFew > 0 ? `, and ${tooFew} or fewer cannot` : '';
  return `${sites} ${size === 1 ? 'reaches' : 'reach'} ${wanted}${proof}.`;
}
