// Edits of the rules.
import type { RuleSpec } from '../../data/rules/specs';
import { rulesOfStatus } from '../../data/status';
import type { SiteEdit } from '../../network/spec';
import { sizeBeside } from './carryOver';
import { changeSites, changeSpec, useStudy } from './study';

export type Role = 'free' | 'required' | 'forbidden' | 'targets';

export function addRule(rule: RuleSpec): void {
  changeSpec({ rules: [...useStudy.getState().spec.rules, rule] });
}

/** Null removes it. */
export function changeRule(index: number, rule: RuleSpec | null): void {
  changeSpec({ rules: useStudy.getState().spec.rules.toSpliced(index, 1, ...(rule ? [rule] : [])) });
}

export function clearRules(): void {
  changeSpec({ required: [], forbidden: [], rules: [] });
}

export function editSite(site: string, changes: Omit<SiteEdit, 'site'>): void {
  const edits = new Map(useStudy.getState().spec.siteEdits.map((edit) => [edit.site, edit]));
  changeSpec({ siteEdits: [...edits.set(site, { ...edits.get(site), ...changes, site }).values()] });
}

export function roleOf(site: number): Role {
  const { settings } = useStudy.getState();
  return (['forbidden', 'required', 'targets'] as const).find((role) => settings[role].includes(site)) ?? 'free';
}

export function setRole(sites: number[], role: Role): void {
  const { settings } = useStudy.getState();
  const listOf = (own: Exclude<Role, 'free'>): number[] => [
    ...settings[own].filter((site) => !sites.includes(site)),
    ...(own === role ? sites : []),
  ];
  changeSites({ required: listOf('required'), forbidden: listOf('forbidden'), targets: listOf('targets') });
}

/** Requires all sites but the new ones of a grid. */
export function keepExistingSites(): void {
  const { network } = useStudy.getState();
  if (!network?.model) return;
  setRole(
    rulesOfStatus(network.map.statuses, network.model.gridCount).required.filter((site) => roleOf(site) === 'free'),
    'required',
  );
  changeSpec({ size: sizeBeside(network, useStudy.getState().settings) });
}
