/** Labels with the same key are one site: they differ only in their kinds of space, or in how accents are encoded. */
export function labelKey(label: string): string {
  return label
    .normalize()
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Numbers the sites as their labels come. Of several spellings, the plain one is kept, or else the first. */
export class LabelIndex {
  readonly labels: string[] = [];
  private readonly bySpelling = new Map<string, number>();
  private readonly byKey = new Map<string, number>();

  indexOf(label: string): number {
    const known = this.bySpelling.get(label);
    if (known !== undefined) return known;
    const key = labelKey(label);
    const index = this.byKey.get(key) ?? this.labels.push(label) - 1;
    if (label === key) this.labels[index] = label;
    this.byKey.set(key, index);
    this.bySpelling.set(label, index);
    return index;
  }
}

/** The index of a key, which is added if it is new. */
export function indexIn(indices: Map<string, number>, key: string): number {
  return indices.get(key) ?? indices.set(key, indices.size).size - 1;
}
