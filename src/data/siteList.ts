import Papa from 'papaparse';
import { unguardFormulas } from '../common/formulaGuard';

/** The sites of a pasted list of labels or unique names, or of a table that `designCsv` wrote. */
export function sitesInText(
  text: string,
  labels: string[],
  names: string[] = [],
): { sites: number[]; unknown: string[] } {
  const ownNames = names.map((name) => (names.indexOf(name) === names.lastIndexOf(name) ? name : ''));
  const index = new Map([ownNames, labels].flatMap((texts) => texts.map((text, site) => [text, site] as const)));
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const isDownload = /^site[,\t;]name\b/.test(lines.find(Boolean) ?? '');
  const cellsOf = (line: string): string[] =>
    index.has(line) ? [line] : Papa.parse<string[]>(line, { delimiter: /[\t;]/.exec(line)?.[0] ?? ',' }).data.flat();
  const rows = lines.filter(Boolean).map(cellsOf);
  const cells = isDownload ? rows.slice(1).map(([label]) => unguardFormulas(label)) : rows.flat();
  const wanted = cells
    .map((cell) => cell.trim())
    .flatMap((cell) =>
      !index.has(cell) && cell.split(/\s+/).some((word) => index.has(word)) ? cell.split(/\s+/) : cell,
    );
  const distinct = [...new Set(wanted.filter(Boolean))];
  return {
    sites: [...new Set(distinct.flatMap((label) => index.get(label) ?? []))],
    unknown: distinct.filter((label) => !index.has(label)),
  };
}

/** Each list is a line of CSV, so a label with a comma goes in double quotes, unless it stands alone. */
export function listItems(lists: string[], labels: string[]): string[] {
  const split = (list: string): string[] =>
    labels.includes(list)
      ? [list]
      : Papa.parse<string[]>(list.replace(/(^|,) +"/g, '$1"'), { delimiter: ',' }).data.flat();
  return [...new Set(lists.flatMap(split).map((label) => label.trim()))].filter(Boolean);
}

/** What `listItems` takes for these. */
export function listText(items: string[]): string {
  return Papa.unparse([items]).replace(/("(?:[^"]|"")*")|,/g, (_, quoted?: string) => quoted ?? ', ');
}
