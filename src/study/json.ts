/** JSON has no NaN and no infinities, so they go by name. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(withNamedNumbers(value), null, indent);
}

/** Copies only what it must. A replacer would hold up the page, with a search's tens of thousands of nodes. */
function withNamedNumbers(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value))
    return value.every((entry) => withNamedNumbers(entry) === entry) ? value : value.map(withNamedNumbers);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withNamedNumbers(entry)]));
}

/** The same text for the same data, in whatever order its keys were written. */
export function toCanonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, entry: unknown) => {
    if (typeof entry === 'number' && !Number.isFinite(entry)) return String(entry);
    if (typeof entry !== 'object' || entry === null || Array.isArray(entry)) return entry;
    return Object.fromEntries(Object.entries(entry).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

export function isSameJson(a: unknown, b: unknown): boolean {
  return toCanonicalJson(a ?? null) === toCanonicalJson(b ?? null);
}

export function asAscii(json: string): string {
  return json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
