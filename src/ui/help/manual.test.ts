import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manualFiles } from '../../../scripts/manual/pages';
import { HELP_TOPICS, helpAddress } from '../shell/helpTopics';

const files = manualFiles('');
const pages = [...files].filter(([path]) => path.endsWith('.html'));

function leadsSomewhere(address, from) {
  const [path, anchor] = address.split('#');
  if (path.startsWith('../')) return existsSync(`public/${path.slice(3)}`);
  const file = files.get(path || from);
  return file !== undefined && (!anchor || file.includes(` id="${anchor}"`));
}

test('every link and picture of the manual is in the site, and every page in its contents', () => {
  const addressesIn = (html) =>
    Array.from(html.matchAll(/ (?:href|src)="(?!https:)([^"]+)"/g), ([, address]) => address);
  const broken = pages.flatMap(([path, html]) =>
    addressesIn(html).flatMap((address) => (leadsSomewhere(address, path) ? [] : `${path}: ${address}`)),
  );
  expect(broken).toEqual([]);
  expect(pages.filter(([, html]) => !html.includes('aria-current')).map(([path]) => path)).toEqual(['index.html']);
});

test('every help link of the page has its place in the manual', () => {
  const addresses = Object.keys(HELP_TOPICS).map((topic) => helpAddress(topic).replace('help/', ''));
  expect(addresses.filter((address) => !leadsSomewhere(address))).toEqual([]);
});
