// What every chart and map can give beside itself.
import { rounded } from '../../common/wording';

export interface Table {
  header: string[];
  rows: (string | number)[][];
}

export interface Figure {
  title: string;
  table: () => Table;
  /** An SVG document with a width and a height. */
  picture: () => string | Promise<string>;
}

const DIGITS = 7;

export function cellText(cell: string | number): string {
  if (typeof cell === 'string') return cell;
  return Number.isNaN(cell) ? '' : Number.isInteger(cell) ? String(cell) : rounded(cell, DIGITS);
}
