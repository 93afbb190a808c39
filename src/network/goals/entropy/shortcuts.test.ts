import { determinant, Matrix } from 'ml-matrix';
import { expect, test, vi } from 'vitest';
import { randomInteger, seededRandom } from '../../../common/random';
import { UNCONSTRAINED } from '../../../search/feasibleSet';
import { FREE, IN, OUT } from '../../../search/node';
import { emptyPlane, evaluateSafely, newRound } from '../../../search/plane';
import { Ranking } from '../../../search/ranking';
import { FAMILIES } from '../../../testing/families';
import { datasetOf, enumerate, randomInstance, seeds } from '../../../testing/instances';
import { coordinatorAfter } from '../../../testing/searchInPlace';
import { assemble, createSolver } from '../../job';
import { fixesOf } from '../../prepare';
import { defaultSettings } from '../../settings';
import { SmallSubtree } from './smallSubtree';
import { symmetriesOf } from './symmetries';

const assembled = (network, size, bound, rootFixes) =>
  assemble({ network, settings: defaultSettings(size, 1), constraints: UNCONSTRAINED, bound, rootFixes });
const greedily = (size, changes = {}) => ({ ...defaultSettings(size, 1), heuristics: 'greedy', ...changes });
const kernel = (points, distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1])) =>
  points.map((a) => points.map((b) => (a === b ? 1 : 0.9 * Math.exp(-distance(a, b) / 3))));
const grid = (columns, rows) => kernel(seeds(columns * rows).map((k) => [k % columns, Math.floor(k / columns)]));
const ring = (n) => kernel(seeds(n), (a, b) => Math.min(Math.abs(a - b), n - Math.abs(a - b)));

test.each(['factorization', 'complementary-factorization', 'augmented-factorization'])(
  'no design rises above the volume form of %s',
  (name) => {
    let forms = 0;
    for (const seed of seeds(150)) {
      const { dataset, settings, designs, name: instance } = randomInstance(seed, 9);
      const fixes = fixesOf(settings, dataset.labels.length);
      const { problem, bound } = assembled(dataset, settings.size, name, fixes);
      const { node } = problem;
      if (!problem.restrict(fixes) || node.size === 0 || node.size === node.count) continue;
      const [plane, gram, warm] = [
        emptyPlane(fixes.length),
        node.objective.arena.matrix(fixes.length),
        bound.coldStart(),
      ];
      const ranking = new Ranking(plane, settings.size);
      for (
        const round = newRound('cold');
        round.index < 3 && evaluateSafely(bound, warm, round, plane);
        round.index++
      ) {
        const form = bound.volumeForm([1, 0.1, 0.001][seed % 3]);
        form.gram(gram, Int32Array.from(seeds(node.count)), node.count);
        const matrix = Matrix.from1DArray(node.count, node.count, gram.unload());
        const excesses = designs
          .filter(({ value }) => value > designs[0].value - 10)
          .map(({ sites, value }) => {
            const rows = seeds(node.count).filter((row) => sites.includes(node.sites[row]) === form.sign > 0);
            const roots = rows.map((row) => Math.sqrt(matrix.get(row, row)));
            const correlations = matrix.selection(rows, rows).divRowVector(roots).divColumnVector(roots);
            const logVolume = rows.reduce(
              (sum, row) => sum + form.logSquares[row],
              Math.log(determinant(correlations)),
            );
            return value - form.constant - form.power * logVolume;
          });
        expect(Math.max(...excesses), instance).toBeLessThan(3e-7);
        forms++;
        ranking.rank(fixes);
        if (!bound.improve(warm, round, ranking)) break;
      }
    }
    expect(forms).toBeGreaterThan(200);
  },
);

test('noise that was fitted to fewer sites is checked again', () => {
  for (const seed of seeds(30)) {
    const dataset = datasetOf(FAMILIES.smoothKernel(10, seededRandom(seed)).to2DArray());
    const narrow = Uint8Array.from(seeds(10), (site) => (site < 5 ? OUT : FREE));
    const wide = narrow.map((fix, site) => (site < 5 && seed % 2 ? FREE : site === 0 ? IN : fix));
    const { problem, bound } = assembled(dataset, 3, 'augmented-factorization', new Uint8Array(10));
    problem.restrict(narrow);
    const [warm, plane] = [bound.coldStart(), emptyPlane(10)];
    problem.restrict(wide);
    expect(evaluateSafely(bound, warm, newRound('warm'), plane)).toBe(true);
    const [required, forbidden] = [IN, OUT].map((fix) => seeds(10).filter((site) => wide[site] === fix));
    const heightOf = (sites) => sites.reduce((sum, site) => sum + plane.slope[site], plane.constant);
    const designs = enumerate(dataset, greedily(3, { required, forbidden }));
    expect(Math.max(...designs.map(({ sites, value }) => value - heightOf(sites)))).toBeLessThan(3e-7);
  }
});

test.each(['sample', 'illConditioned', 'smoothKernel', 'nearlyTied', 'colocated', 'mixedUnits'])(
  '%s: a search of subtrees by a bound’s form finds the best designs',
  (family) => {
    let closed = 0;
    for (const seed of seeds(4)) {
      const random = seededRandom(seed);
      const dataset = datasetOf(FAMILIES[family](14, random).to2DArray());
      const size = randomInteger(random, 8, 10);
      const designs = enumerate(dataset, greedily(size));
      for (const name of ['factorization', 'augmented-factorization']) {
        const { problem, bound } = assembled(dataset, size, name, new Uint8Array(14));
        problem.restrict(new Uint8Array(14));
        const offered = [];
        const subtree = new SmallSubtree(problem.node, (takes) => offered.push(String(seeds(14).filter(takes))));
        evaluateSafely(bound, bound.coldStart(), newRound('cold'), emptyPlane(14));
        subtree.mostExcess.fill(Infinity);
        const cutoff = designs[5].value - 1e-7;
        if (subtree.close(() => bound.volumeForm(0.3), { cutoff }, 1e6) > cutoff) continue;
        closed++;
        expect(offered, `seed ${seed}`).toEqual(
          expect.arrayContaining(designs.slice(0, 6).map(({ sites }) => String(sites))),
        );
      }
      const search = coordinatorAfter(dataset, greedily(size, { designCount: 3 }));
      search.shortlist.designs.forEach(({ value }, k) => expect(value).toBeGreaterThan(designs[k].value - 1.1e-6));
    }
    expect(closed).toBeGreaterThan(1);
  },
);

test.each([
  ['a square grid', grid(4, 4), [], 7],
  ['an oblong grid', grid(5, 3), [], 3],
  ['a ring', ring(9), [], 17],
  ['a square grid without a corner', grid(4, 4), [0], 1],
  ['a sample', FAMILIES.sample(9, seededRandom(1)).to2DArray(), [], 0],
  [
    'a grid with one entry changed',
    grid(3, 4).map((row, i) => row.map((entry, j) => entry + (i + j === 1 ? 1e-12 : 0))),
    [],
    0,
  ],
])('the symmetries of %s are found', (_, rows, forbidden, count) => {
  const { objective } = createSolver(datasetOf(rows), greedily(3));
  expect(symmetriesOf(objective, fixesOf({ required: [], forbidden }, rows.length))).toHaveLength(count);
});

test('branching on orbits loses no best design', () => {
  // Without it the root would be searched at once, and nothing branched on.
  const close = vi.spyOn(SmallSubtree.prototype, 'close').mockReturnValue(Infinity);
  let nodes = 0;
  for (const rows of [grid(4, 4), grid(5, 3), ring(14)]) {
    const dataset = datasetOf(rows);
    for (const size of [3, 5, 6, 7, 9])
      for (const changes of [{}, { required: [5] }, { forbidden: [0], branching: 'least-index', order: 'fifo' }]) {
        const search = coordinatorAfter(dataset, greedily(size, changes));
        const best = coordinatorAfter(dataset, greedily(size, { ...changes, bound: 'scaled-linx' })).best;
        if (size <= 5) expect(best.value).toBeCloseTo(enumerate(dataset, greedily(size, changes))[0].value, 6);
        expect(search.best.value).toBeCloseTo(best.value, 6);
        nodes += search.nodeCount;
      }
  }
  close.mockRestore();
  expect(nodes).toBeGreaterThan(300);
});
