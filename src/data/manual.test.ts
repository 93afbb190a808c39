import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contentOf } from '../testing/files';

const examples = Array.from(readFileSync('docs/data.md', 'utf8').matchAll(/```csv\n([^`]*)```/g), ([, text]) => text);

test('each example of the manual is read as its two or three sites', async () => {
  expect(examples.length).toBeGreaterThan(8);
  for (const text of examples) {
    const { kind, labels, series, sites } = await contentOf(text);
    expect((labels ?? sites.map(({ label }) => label)).slice(0, 2), text).toEqual(['north', 'south']);
    if (kind === 'observations')
      expect(
        series.flatMap((values) => [...values]),
        text,
      ).toEqual([41.5, 52.1, 38, NaN]);
    if (kind === 'sites') expect(sites[1], text).toMatchObject({ name: 'Nîmes', x: 4.36, y: 43.84 });
  }
});
