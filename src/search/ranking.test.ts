import { expect, test } from 'vitest';
import { randomInteger, seededRandom } from '../common/random';
import { seeds } from '../testing/instances';
import { FREE, IN, OUT } from './node';
import { Ranking } from './ranking';

const SITES = 8;

function highestOnPlane({ constant, slope }, fixes, size) {
  const subsets = seeds(2 ** SITES).map((bits) => seeds(SITES).filter((site) => bits & (1 << site)));
  const allowed = subsets.filter(
    (sites) => sites.length === size && fixes.every((fix, site) => fix !== (sites.includes(site) ? OUT : IN)),
  );
  return Math.max(...allowed.map((sites) => sites.reduce((sum, site) => sum + slope[site], constant)));
}

// Real bounds have slack that would hide a penalty that is a little too large, so this is checked exactly.
test('the bound, and the bound after each further decision, are the highest that the plane allows', () => {
  for (const seed of seeds(60)) {
    const random = seededRandom(seed);
    const plane = { constant: 3, slope: Float64Array.from(seeds(SITES), () => randomInteger(random, -4, 4)) };
    const fixes = Uint8Array.of(FREE, IN, FREE, FREE, OUT, FREE, FREE, seed % 3);
    const size = randomInteger(random, 3, 5);
    const ranking = new Ranking(plane, size);
    ranking.rank(fixes);
    expect(ranking.bound).toBe(highestOnPlane(plane, fixes, size));
    for (const site of seeds(SITES).filter((each) => fixes[each] === FREE)) {
      for (const fix of [IN, OUT]) {
        expect(ranking.bound - ranking.penalty(site, fix)).toBe(highestOnPlane(plane, fixes.with(site, fix), size));
      }
      expect(ranking.penalty(site, ranking.preferredFix(site))).toBe(0);
    }
  }
});
