// What the user can do with studies, across the workspaces.
import { create } from 'zustand';
import { messageOf } from '../common/inputError';
import { isLoadFailure } from '../common/loadFailure';
import { quoted } from '../common/wording';
import { looksLikeStudy, type SavedStudy, type Workspace } from '../study/study';
import { checkStudySize } from '../study/studyFile';
import { networkAdapter } from './network/adapter';
import { fetchExample } from './network/fileImport';
import { dismiss, notify } from './notices';
import type { WorkspaceAdapter } from './studies/adapter';
import { StudyController } from './studies/controller';
import { type Entry, randomId } from './studies/database';
import { isLocked } from './studies/lock';
import * as storage from './studies/storage';

/** A controller only ever gets studies of its own workspace. */
type AnyController = StudyController<Workspace>;

const ADAPTERS: { [W in Workspace]: () => Promise<WorkspaceAdapter<W>> } = {
  network: () => Promise.resolve(networkAdapter),
  inverse: async () => (await import('./inverse/adapter')).inverseAdapter,
  interpolation: async () => (await import('./interpolation/adapter')).interpolationAdapter,
};

/** Those of the workspaces that have been entered. */
export const useControllers = create<Partial<Record<Workspace, AnyController>>>(() => ({}));
const entered = new Set<Workspace>();
/** Why a workspace could not be entered. */
export const useEntryErrors = create<Partial<Record<Workspace, Error>>>(() => ({}));

async function controllerOf(workspace: Workspace): Promise<AnyController> {
  const adapter = (await ADAPTERS[workspace]()) as WorkspaceAdapter<Workspace>;
  const controller = useControllers.getState()[workspace] ?? new StudyController(adapter);
  useControllers.setState({ [workspace]: controller });
  return controller;
}

function controllerShowing({ id, workspace }: Entry): AnyController | undefined {
  const controller = useControllers.getState()[workspace];
  return controller?.use.getState()?.id === id ? controller : undefined;
}

export const isOnShow = (entry: Entry): boolean => controllerShowing(entry) !== undefined;

/** Whether it went well. If not, the user is told why. */
export async function attempt(title: string, work: () => Promise<unknown>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    notify({ topic: 'opening', title, message: messageOf(error), isError: true });
    return false;
  }
}

async function show(study: SavedStudy, entry?: Entry): Promise<void> {
  const { workspace } = study;
  await (await controllerOf(workspace)).open(study, entry);
  entered.add(workspace);
  dismiss('opening');
}

async function showAndGo(study: SavedStudy, entry?: Entry): Promise<void> {
  const { hash } = location;
  await show(study, entry);
  // Someone who has moved on meanwhile is not called back.
  if (location.hash === hash && (hash || '#network') !== `#${study.workspace}`) location.hash = study.workspace;
}

/** On the first visit to a workspace, opens its last study, or else its example. */
export async function enter(workspace: Workspace): Promise<void> {
  if (entered.has(workspace)) return;
  entered.add(workspace);
  useEntryErrors.setState({ [workspace]: undefined });
  await openLast(workspace).catch((error: unknown) => {
    entered.delete(workspace);
    useEntryErrors.setState({ [workspace]: new Error(messageOf(error)) });
  });
}

async function openLast(workspace: Workspace): Promise<void> {
  const [controller, last] = await Promise.all([controllerOf(workspace), storage.lastOpen(workspace)]);
  const reopen = async ({ id }: Entry): Promise<void> => {
    const { study, entry } = await storage.get(id);
    await controller.open(study, entry);
  };
  if (!last || !(await attempt(`${quoted(last.name)} was not opened`, () => reopen(last))))
    await controller.openExample();
}

export async function finishSaving(): Promise<void> {
  await Promise.allSettled(Object.values(useControllers.getState()).map((controller) => controller.finishSaving()));
}

export async function beginAnew(workspace: Workspace): Promise<void> {
  await (await controllerOf(workspace)).openExample();
}

export function openStored({ id, name }: Entry): Promise<boolean> {
  return attempt(`${quoted(name)} was not opened`, async () => {
    const { study, entry } = await storage.get(id);
    await showAndGo(study, entry);
  });
}

export function openStudyFile(file: File): Promise<boolean> {
  return attempt(`${file.name} was not opened`, async () => {
    const { readStudy } = await import('../study/readStudy');
    checkStudySize(file.size);
    await showAndGo(await readStudy(await file.text()));
  });
}

/** Opens those that are studies, wherever they were dropped or picked, and passes on the others. */
export async function openAnyFiles(files: File[], openOthers: (files: File[]) => unknown): Promise<void> {
  const areStudies = await Promise.all(files.map((file) => looksLikeStudy(file.name, file).catch(() => false)));
  for (const file of files.filter((_, k) => areStudies[k])) await openStudyFile(file);
  if (areStudies.includes(false)) openOthers(files.filter((_, k) => !areStudies[k]));
}

/** Gives the link's workspace, or null if it was refused. */
export async function openLink(packed: string): Promise<Workspace | 'not loaded' | null> {
  try {
    const study = await (await import('../study/link')).unpackLink(packed, fetchExample);
    await show(study);
    return study.workspace;
  } catch (error) {
    notify({ topic: 'opening', title: 'The link was not opened', message: messageOf(error), isError: true });
    return isLoadFailure(error) ? 'not loaded' : null;
  }
}

/** The open one, which may be newer than what is stored. */
export async function studyOf(entry: Entry): Promise<SavedStudy> {
  return controllerShowing(entry)?.study ?? (await storage.get(entry.id)).study;
}

async function checkUnlocked({ id }: Entry): Promise<void> {
  if (await isLocked(id)) throw new Error('It is open in another tab.');
}

export function renameStudy(entry: Entry, name: string): Promise<boolean> {
  return attempt(`${quoted(entry.name)} was not renamed`, async () => {
    const controller = controllerShowing(entry);
    if (controller) return controller.rename(name);
    await checkUnlocked(entry);
    const stored = await storage.get(entry.id);
    await storage.put({ entry: { ...stored.entry, name, isUntouched: false }, study: { ...stored.study, name } });
  });
}

export function copyStudy(entry: Entry): Promise<boolean> {
  return attempt(`${quoted(entry.name)} was not copied`, async () => {
    const [study, name] = [await studyOf(entry), await storage.freeName(`${entry.name} (copy)`)];
    const fresh = { id: randomId(), revision: 0, name, isUntouched: false, usedAt: entry.usedAt - 1 };
    await storage.put({ entry: { ...entry, ...fresh }, study: { ...study, name } });
  });
}

/** The open one is replaced by the last used of the others, or to the example. */
export function removeStudy(entry: Entry): Promise<boolean> {
  return attempt(`${quoted(entry.name)} was not deleted`, async () => {
    const controller = controllerShowing(entry);
    if (!controller || controller.use.getState()?.saveState === 'openElsewhere') await checkUnlocked(entry);
    await controller?.release();
    await storage.remove(entry.id);
    for (const each of Object.values(useControllers.getState())) each.retry();
    if (!controller) return;
    entered.delete(entry.workspace);
    await enter(entry.workspace);
  });
}
