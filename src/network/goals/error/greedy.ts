import { chooseInTurn } from '../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Fixes } from '../../../search/node';
import { Remainder } from './remainder';
import { LEAST_RESIDUAL, type SiteRows } from './siteRows';

/** Takes the site that lowers the error most, again and again. It comes out short at a dead end of the rules. */
export function greedySites(rows: SiteRows, fixes: Fixes, feasible?: FeasibleSet): number[] {
  const { patterns, size, scale, nugget } = rows.model;
  const remainders = patterns.map(
    () =>
      new Remainder(
        scale.map(() => 1 + nugget),
        rows.diagonal.slice(),
        (site) => rows.of(site),
        LEAST_RESIDUAL,
      ),
  );
  const gainOf = (site: number): number =>
    patterns.reduce((sum, { share, reports }, k) => sum + reports[site] * share * remainders[k].gainOf(site), 0);
  return chooseInTurn(fixes, size, feasible, {
    score: (site) => (scale[site] > 0 ? gainOf(site) : -1),
    take: (site) => patterns.forEach(({ reports }, k) => reports[site] && remainders[k].take(site)),
  });
}
