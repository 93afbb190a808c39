import { Matrix, determinant } from 'ml-matrix';
import { expect, test } from 'vitest';
import { randomNormal, seededRandom } from '../common/random';
import { checkedDataset } from '../data/dataset';
import { decodeShare } from '../search/shares';
import { createExplorer } from './job';
import { narrationOf } from './nodeNarration';
import { SearchState } from './searchState';
import { resolveSpec } from './settings';
import { defaultSpec } from './spec';

const [COUNT, SIZE] = [9, 4];
const DESIGNS = Array.from({ length: 2 ** COUNT }, (_, bits) =>
  [...Array(COUNT).keys()].filter((site) => bits & (1 << site)),
).filter((sites) => sites.length === SIZE);

/** Every node of a whole search, as the page gets it. */
function searched(seed, changes) {
  const random = seededRandom(seed);
  const factor = Matrix.from1DArray(
    COUNT,
    4,
    Array.from({ length: 4 * COUNT }, () => randomNormal(random)),
  );
  const covariance = factor.mmul(factor.transpose()).add(Matrix.eye(COUNT).mul(0.5));
  const raw = { entries: Float64Array.from(covariance.to1DArray()), order: COUNT, labels: null, notes: [] };
  const network = checkedDataset(raw, 'matrix');
  const settings = resolveSpec({ ...defaultSpec(SIZE), heuristics: 'greedy', ...changes }, network, null, 1);
  const state = new SearchState(network, settings, { record: true });
  const [explorer, nodes] = [createExplorer(state.prepared.job), []];
  for (let slice; (slice = state.coordinator.assign(1));) {
    const report = explorer.explore(structuredClone(slice));
    state.coordinator.accept(slice, report);
    for (const event of report.events) {
      state.tree.record(event);
      nodes.push(state.nodeDetail(state.tree.lastId));
    }
  }
  const logDet = (sites) => Math.log(determinant(covariance.selection(sites, sites)));
  return {
    nodes,
    settings,
    logDet,
    valueOf: (sites) => state.prepared.solver.toValue(state.prepared.solver.design(sites).value),
  };
}

test.each([
  [{ bound: 'eigenvalue' }, 1],
  [{ bound: 'linx' }, 1],
  [{ bound: 'scaled-linx' }, 1],
  [{ goal: 'error', bound: 'shifted' }, -1],
])('what is said of each node under %o agrees with enumeration', (changes, sign) => {
  const seen = new Set();
  for (let seed = 1; seed <= 80; seed++) {
    const { nodes, settings, logDet, valueOf } = searched(seed, changes);
    const values = DESIGNS.map((sites) => sign * (sign > 0 ? logDet(sites) : valueOf(sites)));
    for (const node of nodes) {
      const sides = Array.from(node.shares, decodeShare);
      const keeps = (sites, site) => sides[site] !== (sites.includes(site) ? 'out' : 'in');
      const own = [...node.fixedByBound, ...node.fixedOtherwise];
      const bestOf = (isWanted) => Math.max(...values.filter((_, k) => isWanted(DESIGNS[k])));
      const isInherited = (sites) => sides.every((_, site) => own.includes(site) || keeps(sites, site));
      const toBeat = sign * node.toBeat + 2e-6 * Math.max(1, Math.abs(node.toBeat));

      expect(bestOf(isInherited)).toBeLessThanOrEqual(Math.max(sign * node.bound + 1e-9, toBeat));
      if (node.closure) expect(bestOf(isInherited)).toBeLessThanOrEqual(toBeat);
      for (const site of own)
        expect(bestOf((sites) => isInherited(sites) && !keeps(sites, site))).toBeLessThanOrEqual(toBeat);
      if (['parent', 'bound', 'look-ahead'].includes(node.closure))
        expect(sign * node.bound).toBeLessThanOrEqual(toBeat);

      if (node.found)
        expect(sign * node.found.value).toBeCloseTo(
          bestOf((sites) => String(sites) === String(node.found.sites)),
          8,
        );

      const text = narrationOf(node, 0, settings, (site) => `#${site}`).steps.join(' ');
      expect(text).toMatch(
        node.closure ? /It is pruned, because|tried directly/ : new RegExp(`It branches on #${node.branchedOn}\\b`),
      );
      expect(text.includes('The bound fixes')).toBe(node.fixedByBound.length > 0);
      expect(text).not.toMatch(/NaN|undefined|Infinity/);
      seen.add(node.closure ?? 'branched');
    }
  }
  expect([seen.has('branched'), seen.has('bound') || seen.has('look-ahead')]).toEqual([true, true]);
});
