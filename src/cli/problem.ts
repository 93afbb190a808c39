import { availableParallelism } from 'node:os';
import type { Dataset } from '../data/dataset';
import { defaultSettings, type PresetName, PRESETS, type Settings } from '../problems/entropy/settings';
import { type FileOptions, sitesByLabel } from './input';

export interface ProblemOptions extends FileOptions, Partial<Omit<Settings, 'required' | 'forbidden'>> {
  size: number;
  require?: string[];
  forbid?: string[];
  preset?: PresetName;
}

/** The defaults, then the preset, then the flags that were given. */
export function settingsFrom(options: ProblemOptions, dataset: Dataset): Settings {
  const base = {
    ...defaultSettings(options.size, availableParallelism()),
    ...PRESETS[options.preset ?? 'default'].method,
  };
  return {
    size: options.size,
    required: sitesByLabel('--require', options.require, dataset),
    forbidden: sitesByLabel('--forbid', options.forbid, dataset),
    bound: options.bound ?? base.bound,
    branching: options.branching ?? base.branching,
    order: options.order ?? base.order,
    heuristics: options.heuristics ?? base.heuristics,
    tolerance: options.tolerance ?? base.tolerance,
    timeLimit: options.timeLimit ?? base.timeLimit,
    workers: options.workers ?? base.workers,
  };
}
