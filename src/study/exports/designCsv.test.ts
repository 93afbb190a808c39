import { expect, test } from 'vitest';
import { designCsv } from './designCsv';

const row = { label: '=1+1', name: '@cmd\n"x", y', x: -3.5, y: NaN, isRequired: true, variance: 2, uniqueShare: 0.5 };

test('text stays text in a spreadsheet, and numbers stay numbers', () => {
  expect(designCsv([row], 'geographic')).toBe(
    `site,name,lon,lat,required,variance,unique_share\r\n"'=1+1","'@cmd\n""x"", y",-3.5,,true,2,0.5\r\n`,
  );
});

test('positions from the layout are not passed off as coordinates', () => {
  expect(designCsv([{ ...row, label: 'a', name: '' }], 'correlation')).toBe(
    'site,name,required,variance,unique_share\r\na,,true,2,0.5\r\n',
  );
});
