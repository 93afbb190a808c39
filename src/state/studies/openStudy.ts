// The open study of a workspace, and its writing to storage.
import { quoted } from '../../common/wording';
import { isSameJson } from '../../study/json';
import { areSameFiles, type Contents, type ResultOf, type SavedStudy, type Workspace } from '../../study/study';
import { LONG_SECONDS } from '../longResult';
import { notify } from '../notices';
import { type Entry, randomId } from './database';
import { History } from './history';
import { type StudyLock, lockStudy, isLocked } from './lock';
import * as storage from './storage';

/** `openElsewhere`: another tab has it open, so nothing is written until it has become a copy. */
export type SaveState = 'saving' | 'saved' | 'unsaved' | 'openElsewhere';

const MAX_SET_ASIDE = 8;

export class OpenStudy<W extends Workspace> {
  readonly history: History<Contents<W>>;
  saveState: SaveState;
  /** What `result` has cost. */
  seconds = 0;
  /** Results that took long, by the step of the history that had them. The latest is last. */
  private longResults: { step: Contents<W>; result: ResultOf<W>; seconds: number }[] = [];
  /** Whether an edit has yet to be stored. */
  hasPendingEdit = false;
  private writing: Promise<void> = Promise.resolve();
  private isWriteDue = false;
  private needsName: boolean;

  constructor(
    public entry: Entry,
    contents: Contents<W>,
    public result: ResultOf<W>,
    private lock: StudyLock,
    isOpenElsewhere: boolean,
    private readonly onChange: () => void,
  ) {
    this.history = new History(contents);
    this.saveState = isOpenElsewhere ? 'openElsewhere' : 'saving';
    this.needsName = entry.revision === 0 && !storage.isUnsaved(entry.id);
    storage.noteOpen(entry.workspace, entry.id);
  }

  get study(): SavedStudy {
    const { workspace, name } = this.entry;
    return { workspace, name, ...this.history.current, result: this.result } as SavedStudy;
  }

  /** Before the history leaves its step. */
  setResultAside(): void {
    const { result, seconds, history } = this;
    // A result that is carried on as stale belongs to the step that first had it.
    if (!result || seconds <= LONG_SECONDS || this.longResults.some((each) => each.result === result)) return;
    this.longResults = this.longResults.filter(({ step }) => step !== history.current).slice(1 - MAX_SET_ASIDE);
    this.longResults.push({ step: history.current, result, seconds });
  }

  /** The result to bring back with this step. None if the current one has got as far with the same problem. */
  resultFor(step: Contents<W>): ResultOf<W> {
    const aside = this.longResults.find((each) => each.step === step);
    if (!aside) return null;
    const isOnShow = areSameFiles(step.files, this.history.current.files) && this.answersLike(aside.result);
    return isOnShow && this.seconds >= aside.seconds ? null : aside.result;
  }

  /** Whether this result, which took so long, has thrown away much work on the same problem. */
  isRestartedBy(result: ResultOf<W>, seconds: number): boolean {
    return this.seconds > LONG_SECONDS && seconds < this.seconds / 2 && this.answersLike(result);
  }

  private answersLike(other: ResultOf<W>): boolean {
    return isSameJson(other?.setup, this.result?.setup);
  }

  /** Waits with writing until the study before it is closed, since it may take that one's place. */
  after(closing: Promise<void> | undefined): void {
    this.writing = closing ?? this.writing;
  }

  /** At once, or after the write that is under way. */
  save(changes: Partial<Entry> = {}): Promise<void> {
    this.entry = { ...this.entry, ...changes };
    if (this.saveState === 'openElsewhere' || this.isWriteDue) return this.writing;
    this.isWriteDue = true;
    if (this.saveState === 'saved') this.saveState = 'saving';
    return (this.writing = this.writing.then(() => this.write()));
  }

  /** Goes on as a study of its own, and leaves the original to the other tab. */
  fork(): void {
    const { name, workspace } = this.entry;
    this.lock.release();
    this.entry = { ...this.entry, id: randomId(), revision: 0, name: `${name} (copy)`, isUntouched: false };
    [this.lock, this.saveState, this.needsName] = [lockStudy(this.entry.id), 'saving', true];
    storage.noteOpen(workspace, this.entry.id);
    notify({
      topic: 'tabs',
      title: 'You are now working on a copy',
      message: `Another tab has been working on ${quoted(name)}, so this tab’s changes are saved as a copy. Both are under Studies.`,
    });
  }

  written(): Promise<void> {
    return this.writing;
  }

  async close(): Promise<void> {
    await this.writing;
    this.lock.release();
  }

  private async write(): Promise<void> {
    if (this.needsName) await this.takeName();
    this.isWriteDue = false;
    const written = await storage.put({ entry: { ...this.entry, usedAt: Date.now() }, study: this.study });
    if (written === 'overtaken') {
      this.fork();
      return this.write();
    }
    if (written === 'saved') this.entry.revision++;
    this.saveState = written === 'saved' && this.isWriteDue ? 'saving' : written;
    this.hasPendingEdit &&= this.isWriteDue;
    this.onChange();
  }

  /** An example takes the place of its earlier self, if nobody has touched that. */
  private async takeName(): Promise<void> {
    const { name } = this.entry;
    this.needsName = false;
    for (const other of await storage.list()) {
      const isEarlierSelf = other.isUntouched && storage.unnumbered(other.name) === name;
      if (isEarlierSelf && !(await isLocked(other.id))) await storage.remove(other.id).catch(() => undefined);
    }
    const free = await storage.freeName(name);
    if (this.entry.name === name) this.entry.name = free;
  }
}
