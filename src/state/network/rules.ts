// Edits of the rules.
import type { RuleSpec } from '../../data/rules/specs';
import { rulesOfStatus } from '../../data/status';
import type { SiteEdit } from '../../study/networkSetup';
import { sizeBeside } from './carryOver';
import { changeSettings, reviseRules, useStudy } from './study';

export type Role = 'free' | 'required' | 'forbidden' | 'targets';

export function addRule(spec: RuleSpec): void {
  reviseRules({ specs: [...useStudy.getState().specs, spec] });
}

/** Null removes it. */
export function changeRule(index: number, spec: RuleSpec | null): void {
  reviseRules({ specs: useStudy.getState().specs.toSpliced(index, 1, ...(spec ? [spec] : [])) });
}

export function clearRules(): void {
  changeSettings({ required: [], forbidden: [] });
  reviseRules({ specs: [] });
}

export function editSite(label: string, changes: SiteEdit): void {
  const { edits } = useStudy.getState();
  reviseRules({ edits: new Map(edits).set(label, { ...edits.get(label), ...changes }) });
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
  changeSettings({ required: listOf('required'), forbidden: listOf('forbidden'), targets: listOf('targets') });
}

/** Free, then required, then forbidden, then free again. */
export function cycleRule(site: number): void {
  setRole(
    [site],
    ({ free: 'required', required: 'forbidden', forbidden: 'free', targets: 'required' } as const)[roleOf(site)],
  );
}

/** Requires all sites but the new ones of a grid. */
export function keepExistingSites(): void {
  const { network } = useStudy.getState();
  if (!network?.model) return;
  setRole(
    rulesOfStatus(network.map.statuses, network.model.gridCount).required.filter((site) => roleOf(site) === 'free'),
    'required',
  );
  changeSettings({ size: sizeBeside(network, useStudy.getState().settings) });
}
