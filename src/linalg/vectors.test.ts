import { expect, test } from 'vitest';
import { randomInteger, seededRandom } from '../common/random';
import { selectAt } from './vectors';

test('selection agrees with sorting at every place, with ties and infinities, and leaves the rest of the array alone', () => {
  const random = seededRandom(1);
  for (let count = 1; count <= 40; count++) {
    const kinds = [-Infinity, Infinity, 0, 1, 1, ...Array.from({ length: count % 2 ? 2 : 100 }, random)];
    const values = Float64Array.from({ length: count }, () => kinds[randomInteger(random, 0, kinds.length - 1)]);
    const sorted = values.toSorted();
    for (let place = 0; place < count; place++) {
      const work = Float64Array.of(...values, -7);
      expect(selectAt(work, count, place)).toBe(sorted[place]);
      expect([work.slice(0, place).sort(), work.slice(place, count).sort(), work[count]]).toEqual([
        sorted.slice(0, place),
        sorted.slice(place),
        -7,
      ]);
    }
  }
});
