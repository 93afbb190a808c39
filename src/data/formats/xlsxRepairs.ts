// Valid ways to write a workbook that the library does not know, rewritten into those that it does.
import { textOf } from './binary';

const CHART_RELATION = /<(?:\w+:)?Relationship\s[^<>]*\/(?:chart|dialog|macro)sheet["'][^<>]*>/g;
const ROW_OR_CELL = /<((?:\w+:)?(row|c))(?=[\s/>])([^<>]*)>/g;
const WITHOUT_PLACE = /<(?:\w+:)?(?:row|c)(?=[\s/>])(?![^<>]*\sr=)/;

export function repairedParts(files: Map<string, Uint8Array>): [path: string, bytes: Uint8Array][] {
  const relations = textOf(files.get('xl/_rels/workbook.xml.rels') ?? new Uint8Array());
  const charts = (relations.match(CHART_RELATION) ?? []).map((tag) => /\sId=["']([^"']*)/.exec(tag)?.[1]);
  return [...files]
    .filter(([path]) => /\.(xml|rels)$/.test(path))
    .map(([path, bytes]) => {
      const isSheet = path.startsWith('xl/worksheets/') && path.endsWith('.xml');
      if (!isSheet && path !== 'xl/workbook.xml') return [path, bytes];
      const xml = textOf(bytes);
      const repaired = isSheet ? withPlaces(xml) : withoutSheets(xml, charts).replace(/(\sdate1904=["'])true/, '$11');
      return [path, repaired === xml ? bytes : new TextEncoder().encode(repaired)];
    });
}

function withoutSheets(xml: string, relations: (string | undefined)[]): string {
  return xml.replace(/<((?:\w+:)?sheet)\s[^<>]*>(\s*<\/\1>)?/g, (tag) =>
    relations.includes(/\s\w+:id=["']([^"']*)/.exec(tag)?.[1]) ? '' : tag,
  );
}

/** A row or a cell that does not say where it is follows the one before it. */
function withPlaces(xml: string): string {
  if (!WITHOUT_PLACE.test(xml)) return xml;
  let [row, column] = [0, 0];
  return xml.replace(ROW_OR_CELL, (tag, name: string, kind: string, rest: string) => {
    const [given, letters, number] = /\sr=["']([A-Z]*)(\d*)/.exec(rest) ?? [];
    if (kind === 'row') [row, column] = [given ? Number(number) : row + 1, 0];
    else column = given ? columnNumber(letters) : column + 1;
    return given ? tag : `<${name} r="${kind === 'row' ? '' : columnLetters(column)}${row}"${rest}>`;
  });
}

export function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
}

function columnLetters(column: number): string {
  return column > 0 ? columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : '';
}
