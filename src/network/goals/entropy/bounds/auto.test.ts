import { expect, test } from 'vitest';
import { seededRandom } from '../../../../common/random';
import { Coordinator } from '../../../../search/coordinator';
import { Explorer } from '../../../../search/explorer';
import { rootNode } from '../../../../search/node';
import { expectHead } from '../../../../testing/expectHead';
import { FAMILIES, FAMILY_NAMES } from '../../../../testing/families';
import { datasetOf, enumerate, seeds } from '../../../../testing/instances';
import { coordinatorAfter, searchInPlace } from '../../../../testing/searchInPlace';
import { choiceOf, choiceSentence } from '../../../autoChoice';
import { assemble } from '../../../job';
import { prepareSearch } from '../../../prepare';
import { defaultSettings } from '../../../settings';
import { contendersFor } from '../solver';
import { AutoBound } from './auto';

function choiceFor(matrix, size) {
  const coordinator = coordinatorAfter(datasetOf(matrix.to2DArray()), defaultSettings(size, 1));
  return choiceOf(coordinator.account, (bound) => Math.max(0, bound - coordinator.best.value));
}

test('the choice follows the gaps that it measures', () => {
  const smooth = FAMILIES.smoothKernel(40, seededRandom(1));
  const few = choiceFor(smooth, 6);
  expect(few.chosen).toBe('factorization');
  const gapOf = (name) => few.rootGaps.find((each) => each.name === name).gap;
  expect(gapOf('scaled-linx')).toBeGreaterThan(2 * gapOf('factorization'));
  expect(choiceSentence(few, defaultSettings(6, 1))).toMatch(
    /^Chose the factorization bound: it left a gap of [\d.]+ at the root, against .* for scaled linx\./,
  );

  expect(choiceFor(FAMILIES.sample(40, seededRandom(1)), 34).chosen).toBe('complementary-factorization');
  for (let i = 0; i < 40; i++) smooth.set(i, i, 1.1 + (i % 7) / 30);
  expect(choiceFor(smooth, 18).chosen).toBe('augmented-factorization');
});

test('bounds that take over from each other in the middle of the tree lose no design', () => {
  const held = new Set();
  for (const seed of seeds(66)) {
    const family = FAMILY_NAMES[seed % FAMILY_NAMES.length];
    const dataset = datasetOf(FAMILIES[family](13, seededRandom(seed)).to2DArray());
    const size = Math.min(dataset.rank, 4 + (seed % 6));
    const settings = { ...defaultSettings(size, 1), bound: 'scaled-linx', heuristics: 'greedy', designCount: 5 };
    const { job, firstBound } = prepareSearch(dataset, settings);
    const { problem } = assemble(job);
    // Races cost nothing, and which bound is favoured changes with the node.
    const fickle = contendersFor(problem.node, []).map((contender, k) => ({
      ...contender,
      suits: () => true,
      work: ({ count }) => ({ warm: count % 4 === k ? 1 : 1e9, cold: 0 }),
    }));
    const options = { order: 'hybrid', workers: 1, record: false, designCount: 5 };
    const coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), null, options);
    searchInPlace(coordinator, new Explorer(problem, new AutoBound(problem.node, fickle, 26), job.strategy), {});
    expectHead(coordinator, { designs: enumerate(dataset, settings), name: `seed ${seed}: ${family}` }, 5);
    if (Object.keys(coordinator.account.nodes).length > 1) held.add(seed);
  }
  expect(held.size).toBeGreaterThan(10);
});
