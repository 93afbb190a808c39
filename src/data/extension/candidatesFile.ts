import { InputError } from '../../common/inputError';
import { quotedList } from '../../common/wording';
import { checkSiteCount } from '../limits';
import type { Candidate } from '../options';
import type { SiteTable } from '../tables/siteTable';

export function candidatesOf({ space, sites }: SiteTable): Candidate[] {
  checkSiteCount(sites.length, 'The list of candidates has');
  const candidates = sites.map(({ label, name, x, y, cost, group, status }, k) => ({
    label: label ?? `candidate-${k + 1}`,
    ...{ name, x, y, cost, group, status, isInDegrees: space === 'geographic' },
  }));
  const unplaced = candidates.filter(({ x, y }) => Number.isNaN(x + y)).map(({ label }) => label);
  if (unplaced.length > 0) throw new InputError(`These candidates have no coordinates: ${quotedList(unplaced)}.`);
  return candidates;
}
