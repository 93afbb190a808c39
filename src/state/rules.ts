// Edits of the rules and the targets.
import type { Point } from '../data/options';
import { sitesInRegion } from '../data/models/region';
import type { RuleSpec } from '../data/rules/specs';
import { rulesOfStatus } from '../data/status';
import { sizeBeside } from './carryOver';
import { answered } from './inputs';
import { openInputs } from './intake';
import { changeSettings, reviseRules, type SiteEdit, useStudy } from './study';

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

export function toggleTarget(site: number): void {
  setRole([site], roleOf(site) === 'targets' ? 'free' : 'targets');
}

/** A model can speak of the region itself. Otherwise the sites in it stand for it. */
export function targetRegion(region: Point[]): void {
  const { network } = useStudy.getState();
  if (network?.model) void openInputs(answered(network.inputs, 'main', { targetRegion: region }));
  else if (network) setRole(sitesInRegion(network.map, region), 'targets');
}

export function targetPoint(point: Point): void {
  const { network } = useStudy.getState();
  if (!network) return;
  void openInputs(
    answered(network.inputs, 'main', { targetPoints: [...(network.inputs.main.options.targetPoints ?? []), point] }),
  );
}

export function clearTargets(): void {
  const { network } = useStudy.getState();
  changeSettings({ targets: [] });
  const { targetPoints, targetRegion: region } = network?.inputs.main.options ?? {};
  if (network && (targetPoints ?? region))
    void openInputs(answered(network.inputs, 'main', { targetPoints: undefined, targetRegion: undefined }));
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
