import { availableParallelism } from 'node:os';
import { rulesOfStatus } from '../data/status';
import type { Survey } from '../data/survey';
import { InputError } from '../common/inputError';
import { defaultSettings, type PresetName, PRESETS, type Settings } from '../network/settings';
import type { Size } from '../search/node';
import { type FileOptions, sitesByLabel } from './input';
import { type RuleOptions, rulesFrom } from './rules';

export interface ProblemOptions
  extends FileOptions, RuleOptions, Partial<Omit<Settings, 'required' | 'forbidden' | 'targets' | 'rules' | 'size'>> {
  targets?: string[];
  size: Size;
  best?: number;
  keepExisting?: boolean;
  require?: string[];
  forbid?: string[];
  preset?: PresetName;
}

/** The defaults, then the preset, then the flags that were given. A flag also overrules a site's status. */
export async function settingsFrom(options: ProblemOptions, survey: Survey): Promise<Settings> {
  const { dataset, details, model } = survey;
  const targets = sitesByLabel('--targets', options.targets, dataset);
  const required = sitesByLabel('--require', options.require, dataset);
  const forbidden = sitesByLabel('--forbid', options.forbid, dataset);
  if (options.keepExisting && !model?.gridCount)
    throw new InputError('--keep-existing needs new sites from --grid-spacing.');
  const byStatus = rulesOfStatus(details?.statuses ?? [], options.keepExisting ? model?.gridCount : undefined);
  const isOpen = (site: number): boolean => ![required, forbidden, targets].some((sites) => sites.includes(site));
  const size = options.size === 'any' ? 1 : options.size;
  const base = {
    ...defaultSettings(size, availableParallelism()),
    ...PRESETS[options.preset ?? 'default'].method,
  };
  return {
    ...base,
    size,
    anySize: options.size === 'any',
    minimize: options.minimize ?? false,
    designCount: options.best ?? 1,
    required: [...required, ...byStatus.required.filter(isOpen)],
    forbidden: [...forbidden, ...byStatus.forbidden.filter(isOpen)],
    targets: [...targets, ...byStatus.targets.filter(isOpen)],
    rules: await rulesFrom(options, survey),
    bound: options.bound ?? base.bound,
    branching: options.branching ?? base.branching,
    order: options.order ?? base.order,
    heuristics: options.heuristics ?? base.heuristics,
    tolerance: options.tolerance ?? base.tolerance,
    timeLimit: options.timeLimit ?? base.timeLimit,
    workers: options.workers ?? base.workers,
  };
}
