import { expect, test } from 'vitest';
import { toJson } from './json';
import { packedSearch, resultJson, withSearch } from './packedSearch';

test.each([
  [[]],
  [
    [
      [Infinity, 0, '...'],
      [-1.25, 2, '.10'],
    ],
  ],
])('a packed search is stored as it would be unpacked: %j', (open) => {
  const search = { designs: [{ sites: [1], value: 2 }], open, rootBound: NaN, seconds: 3 };
  const fields = { setup: { unit: '"open":[]' }, test: null };
  const result = withSearch(fields, packedSearch(search));
  expect(result.search).toEqual(search);
  expect(JSON.parse(resultJson(result))).toEqual(JSON.parse(toJson({ ...fields, search })));
});
