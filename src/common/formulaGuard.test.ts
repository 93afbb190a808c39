import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf } from '../study/exports/csv';
import { guardFormulas, unguardFormulas } from './formulaGuard';

const label = fc.string({ unit: fc.constantFrom(...'a;,=+-@" \t\n\r'), maxLength: 8 });

test('no cell of an export starts like a formula, whichever separator a spreadsheet assumes', () => {
  expect(csvOf(['site', 'x'], [['a;=2+2', -1.5]])).toBe("site,x\r\na;'=2+2,-1.5\r\n");
  fc.assert(
    fc.property(label, label, (first, second) => {
      const cells = csvOf(['site', 'name'], [[first, second]]).split(/[;\t\r\n]/);
      expect(cells.filter((cell) => /^[ "]*[=+\-@]/.test(cell))).toEqual([]);
      expect(guardFormulas(second)).not.toMatch(/^ *[=+\-@]/);
      expect(unguardFormulas(guardFormulas(first))).toBe(first);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
