// The rules that a table of sites sets through its column of status.
import { quotedList } from '../common/wording';

/** Words such as "active", "existing" or "closed" describe a site, and do not say what should become of it. */
const STATUS_RULES = {
  required: /^(required?|fixed|forced|keep|mandatory)$/i,
  forbidden: /^(forbid(den)?|excluded?|banned)$/i,
  targets: /^target$/i,
  free: /^(|free|candidate|optional)$/i,
};

export function roleOfStatus(status: string): keyof typeof STATUS_RULES | undefined {
  return (Object.keys(STATUS_RULES) as (keyof typeof STATUS_RULES)[]).find((role) => STATUS_RULES[role].test(status));
}

/** Given the number of sites of a grid, which come last, all others are required too unless they are forbidden. */
export function rulesOfStatus(
  statuses: string[],
  gridCount?: number,
): Record<'required' | 'forbidden' | 'targets', number[]> {
  const having = (rule: RegExp): number[] =>
    statuses.some(Boolean) ? [...statuses.keys()].filter((site) => rule.test(statuses[site])) : [];
  const isKept = (site: number): boolean =>
    site < statuses.length - (gridCount ?? 0) &&
    ![STATUS_RULES.forbidden, STATUS_RULES.targets].some((rule) => rule.test(statuses[site]));
  return {
    required: gridCount === undefined ? having(STATUS_RULES.required) : [...statuses.keys()].filter(isKept),
    forbidden: having(STATUS_RULES.forbidden),
    targets: having(STATUS_RULES.targets),
  };
}

export function statusNotes(statuses: string[]): string[] {
  const { required, forbidden } = rulesOfStatus(statuses);
  const idle = statuses.filter((status) => !roleOfStatus(status));
  const notes: string[] = [];
  if (required.length + forbidden.length > 0)
    notes.push(`Rules from the status of the sites: ${required.length} required, ${forbidden.length} forbidden.`);
  if (idle.length > 0)
    notes.push(`A status of ${quotedList([...new Set(idle)])} sets no rule; "required" and "forbidden" do.`);
  return notes;
}
