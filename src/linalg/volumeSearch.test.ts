import { determinant } from 'ml-matrix';
import { expect, test } from 'vitest';
import { randomInteger, seededRandom } from '../common/random';
import { FAMILIES } from '../testing/families';
import { Arena } from './arena';
import { VolumeSearch } from './volumeSearch';

const COUNT = 13;

function instance(family, seed) {
  const [random, arena] = [seededRandom(seed), new Arena()];
  const [search, matrix] = [new VolumeSearch(arena, COUNT, 8), FAMILIES[family](COUNT, random)];
  const gram = arena.matrix(COUNT).load(Float64Array.from(matrix.to1DArray()), COUNT, COUNT);
  const squares = Float64Array.from({ length: COUNT }, () => (seed % 2 ? 1 : 0.7 + 0.6 * random()));
  const groupOf = Array.from(squares, (_, column) => (seed % 3 ? randomInteger(random, 0, 10) : column));
  const groups = [...new Set(groupOf)].map((group) =>
    [...groupOf.keys()].filter((column) => groupOf[column] === group),
  );
  const size = randomInteger(random, 1, Math.min(6, groups.length));
  const sets = Array.from({ length: 2 ** COUNT }, (_, bits) =>
    [...groupOf.keys()].filter((column) => bits & (1 << column)),
  )
    .filter((set) => set.length === size && new Set(set.map((column) => groupOf[column])).size === size)
    .map((set) => ({
      key: String(set),
      volume: set.reduce(
        (volume, column) => (volume * squares[column]) / matrix.get(column, column),
        determinant(matrix.selection(set, set)),
      ),
    }))
    .sort((a, b) => b.volume - a.volume);
  search.load({ gram, squares, groups }, size);
  return { search, sets };
}

test.each(['sample', 'smoothKernel', 'nearlyTied', 'illConditioned'])(
  '%s: lists each set above the need once, and hardly any below it',
  (family) => {
    for (let seed = 0; seed < 18; seed++) {
      const { search, sets } = instance(family, seed);
      const need = sets[Math.min(sets.length - 1, seed)].volume * (1 - 1e-9);
      const listed = [];
      expect(
        search.run(
          () => need,
          1e6,
          0,
          (set) => listed.push(String(set.sort((a, b) => a - b))),
        ),
      ).toBe(true);
      const above = (least) => sets.filter(({ volume }) => volume > least).map(({ key }) => key);
      expect(new Set(listed).size).toBe(listed.length);
      expect(
        above(need).filter((key) => !listed.includes(key)),
        `seed ${seed}`,
      ).toEqual([]);
      expect(listed.length, `seed ${seed}`).toBeLessThanOrEqual(above(need - 1e-4).length);
    }
  },
);

test('says so when its steps run out', () => {
  const { search } = instance('sample', 3);
  expect(
    search.run(
      () => 0,
      5,
      0,
      () => undefined,
    ),
  ).toBe(false);
});
