import Papa from 'papaparse';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvOf(fields: string[], data: (string | number | boolean)[][]): string {
  return `${Papa.unparse({ fields, data }, { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`;
}
