import { expect, test } from 'vitest';
import { designCsv } from '../study/exports/designCsv';
import { sitesInText } from './siteList';

const LABELS = ['007', 'New York', 'a, b', '=c'];

test.each(['007, New York,"a, b"', '007\r\nNew York\r\na, b\r\n', '007\tNew York\ta, b\t007'])(
  'finds the sites in %j',
  (text) => {
    expect(sitesInText(text, LABELS)).toEqual({ sites: [0, 1, 2], unknown: [] });
  },
);

test('takes back a download, and names what it does not know', () => {
  const rows = [2, 3].map((site) => ({
    label: LABELS[site],
    name: '007',
    isRequired: false,
    variance: 1,
    uniqueShare: 1,
  }));
  expect(sitesInText(designCsv(rows, 'correlation'), LABELS)).toEqual({ sites: [2, 3], unknown: [] });
  expect(sitesInText('Bond,007,twin', LABELS, ['Bond', 'twin', 'twin', ''])).toEqual({ sites: [0], unknown: ['twin'] });
  expect(sitesInText('007 7', LABELS)).toEqual({ sites: [0], unknown: ['7'] });
});
