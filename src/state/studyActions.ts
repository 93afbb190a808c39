// What the user can do with studies, across the workspaces.
import { create } from 'zustand';
import { messageOf } from '../common/inputError';
import { isLoadFailure } from '../common/loadFailure';
import { type Entry, randomId } from './studies/database';
import { looksLikeStudy, type SavedStudy, type Workspace } from '../study/study';
import { quoted } from '../common/wording';
import { fetchExample } from './network/fileImport';
import { networkDesk } from './network/adapter';
import { isClaimed } from './studies/lock';
import type { Desk } from './studies/adapter';
import { Keeper } from './studies/controller';
import { dismiss, notify } from './notices';
import * as shelf from './studies/storage';

/** A keeper only ever gets studies of its own workspace. */
type AnyKeeper = Keeper<Workspace>;

const DESKS: { [W in Workspace]: () => Promise<Desk<W>> } = {
  network: () => Promise.resolve(networkDesk),
  inverse: async () => (await import('./inverse/adapter')).inverseDesk,
  interpolation: async () => (await import('./interpolation/adapter')).interpolationDesk,
};

/** Those of the workspaces that have been entered. */
export const useKeepers = create<Partial<Record<Workspace, AnyKeeper>>>(() => ({}));
const entered = new Set<Workspace>();
/** Why a workspace could not be entered. */
export const useEntryErrors = create<Partial<Record<Workspace, Error>>>(() => ({}));

async function keeperOf(workspace: Workspace): Promise<AnyKeeper> {
  const desk = (await DESKS[workspace]()) as Desk<Workspace>;
  const keeper = useKeepers.getState()[workspace] ?? new Keeper(desk);
  useKeepers.setState({ [workspace]: keeper });
  return keeper;
}

function keeperHolding({ id, workspace }: Entry): AnyKeeper | undefined {
  const keeper = useKeepers.getState()[workspace];
  return keeper?.use.getState()?.id === id ? keeper : undefined;
}

export const isOnShow = (entry: Entry): boolean => keeperHolding(entry) !== undefined;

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
  await (await keeperOf(workspace)).open(study, entry);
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
  const [keeper, last] = await Promise.all([keeperOf(workspace), shelf.lastOpen(workspace)]);
  const reopen = async ({ id }: Entry): Promise<void> => {
    const { study, entry } = await shelf.get(id);
    await keeper.open(study, entry);
  };
  if (!last || !(await attempt(`${quoted(last.name)} was not opened`, () => reopen(last)))) await keeper.openExample();
}

export async function finishSaving(): Promise<void> {
  await Promise.allSettled(Object.values(useKeepers.getState()).map((keeper) => keeper.finishSaving()));
}

export async function beginAnew(workspace: Workspace): Promise<void> {
  await (await keeperOf(workspace)).openExample();
}

export function openStored({ id, name }: Entry): Promise<boolean> {
  return attempt(`${quoted(name)} was not opened`, async () => {
    const { study, entry } = await shelf.get(id);
    await showAndGo(study, entry);
  });
}

export function openStudyFile(file: File): Promise<boolean> {
  return attempt(`${file.name} was not opened`, async () => {
    const { checkStudySize, readStudy } = await import('../study/studyFile');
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

/** The one on show, which may be ahead of the shelf. */
export async function studyOf(entry: Entry): Promise<SavedStudy> {
  return keeperHolding(entry)?.study ?? (await shelf.get(entry.id)).study;
}

async function checkUnclaimed({ id }: Entry): Promise<void> {
  if (await isClaimed(id)) throw new Error('It is open in another tab.');
}

export function renameStudy(entry: Entry, name: string): Promise<boolean> {
  return attempt(`${quoted(entry.name)} was not renamed`, async () => {
    const keeper = keeperHolding(entry);
    if (keeper) return keeper.rename(name);
    await checkUnclaimed(entry);
    const shelved = await shelf.get(entry.id);
    await shelf.put({ entry: { ...shelved.entry, name, isUntouched: false }, study: { ...shelved.study, name } });
  });
}

export function copyStudy(entry: Entry): Promise<boolean> {
  return attempt(`${quoted(entry.name)} was not copied`, async () => {
    const [study, name] = [await studyOf(entry), await shelf.freeName(`${entry.name} (copy)`)];
    const fresh = { id: randomId(), revision: 0, name, isUntouched: false, usedAt: entry.usedAt - 1 };
    await shelf.put({ entry: { ...entry, ...fresh }, study: { ...study, name } });
  });
}

/** The one on show gives way to the last used of the others, or to the example. */
export function removeStudy(entry: Entry): Promise<boolean> {
  return attempt(`${quoted(entry.name)} was not deleted`, async () => {
    const keeper = keeperHolding(entry);
    if (!keeper || keeper.use.getState()?.keeping === 'guest') await checkUnclaimed(entry);
    await keeper?.letGo();
    await shelf.remove(entry.id);
    for (const each of Object.values(useKeepers.getState())) each.retry();
    if (!keeper) return;
    entered.delete(entry.workspace);
    await enter(entry.workspace);
  });
}
