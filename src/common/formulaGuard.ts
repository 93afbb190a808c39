// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. Many split a CSV file at semicolons or
// tabs, and then heed no quotes either, so a cell can also start after one of those, or after a line break.

export function guardFormulas(text: string): string {
  return text.replace(/^(?=[\t\r]|[ "]*[=+\-@])|(?<=[;\t\r\n])(?=[ "]*[=+\-@])/g, "'");
}

export function unguardFormulas(text: string): string {
  return text.replace(/^'(?=[\t\r]|[ "]*[=+\-@])|(?<=[;\t\r\n])'(?=[ "]*[=+\-@])/g, '');
}
