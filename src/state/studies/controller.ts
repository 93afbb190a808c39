// Keeps the study of one workspace: saves it as it changes, takes edits back, and puts another in its place.
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { messageOf } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { areSameContents, MAX_NAME_LENGTH, type SavedStudy, type StudyOf, type Workspace } from '../../study/study';
import { LONG_SECONDS } from '../longResult';
import { dismiss, notify } from '../notices';
import type { WorkspaceAdapter } from './adapter';
import { type Entry, randomId } from './database';
import { type StudyLock, lockStudy } from './lock';
import { type SaveState, OpenStudy } from './openStudy';

export interface StudyStatus {
  id: string;
  name: string;
  saveState: SaveState;
  canUndo: boolean;
  canRedo: boolean;
}

export class StudyController<W extends Workspace> {
  readonly use: UseBoundStore<StoreApi<StudyStatus | null>> = create<StudyStatus | null>(() => null);
  /** The name of a study that is on its way. */
  readonly useOpening: UseBoundStore<StoreApi<string | null>> = create<string | null>(() => null);
  private current: OpenStudy<W> | null = null;
  private originKey: unknown;
  /** Studies are opened, and edits undone, in the order in which they were asked for. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly adapter: WorkspaceAdapter<W>) {
    // One edit may take several steps, which all fall in one task.
    adapter.subscribe(() => setTimeout(() => this.follow()));
    addEventListener('beforeunload', (event) => {
      this.follow();
      if (this.current?.hasPendingEdit) event.preventDefault();
    });
  }

  get study(): SavedStudy | null {
    this.follow();
    return this.current?.study ?? null;
  }

  /** One without an entry is not in storage yet. If it cannot be opened, this throws and nothing has changed. */
  open(study: StudyOf<W>, known?: Entry): Promise<void> {
    return this.inTurn(async () => {
      if (known && known.id === this.current?.entry.id && this.current.saveState !== 'openElsewhere') return;
      const entry = known ?? this.newEntry(study.name, false);
      const lock = lockStudy(entry.id);
      this.useOpening.setState(entry.name, true);
      try {
        const isOpenElsewhere = !(await lock.isGranted);
        const show = await this.adapter.prepare(study, {
          result: study.result,
          maySearch: !isOpenElsewhere,
          isOtherStudy: true,
        });
        this.follow();
        show();
        this.begin(entry, lock, isOpenElsewhere);
        if (isOpenElsewhere)
          notify({ topic: 'tabs', title: 'This study is open in another tab', message: otherTabAdvice(entry) });
      } catch (error) {
        lock.release();
        throw error;
      } finally {
        this.useOpening.setState(null, true);
      }
    });
  }

  openExample(): Promise<void> {
    return this.inTurn(async () => {
      await this.adapter.openExample();
      this.follow();
    });
  }

  /** −1 undoes an edit, and 1 does it again. */
  travel(direction: -1 | 1): Promise<void> {
    return this.inTurn(async () => {
      this.follow();
      const { current } = this;
      const step = current?.history.neighbour(direction);
      if (!current || !step) return;
      const result = current.resultFor(step);
      const show = await this.adapter.prepare(
        step,
        result ? { result, maySearch: false, isOtherStudy: false } : undefined,
      );
      this.follow();
      if (current !== this.current || current.history.neighbour(direction) !== step) return;
      current.setResultAside();
      show();
      current.history.move(direction);
      current.result = this.adapter.read()?.result ?? null;
      this.save(current, true);
    }).catch((error: unknown) =>
      notify({ topic: 'opening', title: 'That step could not be taken', message: messageOf(error), isError: true }),
    );
  }

  rename(name: string): void {
    if (!this.current) return;
    if (this.current.saveState === 'openElsewhere') this.current.fork();
    this.current.entry.name = name;
    this.save(this.current, true);
  }

  /** Tries again, as after room has been made. */
  retry(): void {
    if (this.current?.saveState === 'unsaved') this.save(this.current, false);
  }

  /** Once every edit so far has been written, or has failed to be. */
  async finishSaving(): Promise<void> {
    this.follow();
    await this.current?.written();
  }

  /** Stops keeping the study, so that it can be deleted. */
  async release(): Promise<void> {
    const { current } = this;
    this.current = null;
    await current?.close();
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private newEntry(title: string, isUntouched: boolean): Entry {
    const name = title.trim().slice(0, MAX_NAME_LENGTH) || 'Study';
    return {
      id: randomId(),
      workspace: this.adapter.workspace,
      name,
      summary: '',
      usedAt: 0,
      revision: 0,
      isUntouched,
    };
  }

  /** With what the workspace now holds. */
  private begin(entry: Entry, lock: StudyLock, isOpenElsewhere: boolean): void {
    const held = this.adapter.read();
    if (!held) return;
    const closing = this.current?.close();
    dismiss('tabs');
    this.originKey = held.origin.key;
    const opened = new OpenStudy(entry, held.contents, held.result, lock, isOpenElsewhere, () => this.publish());
    this.current = opened;
    opened.after(closing);
    this.save(opened, false);
  }

  private follow(): void {
    const [held, { current }] = [this.adapter.read(), this];
    if (!held) return;
    const { origin, contents, result } = held;
    if (origin.key !== this.originKey) {
      const entry = this.newEntry(origin.name, origin.isExample);
      return this.begin(entry, lockStudy(entry.id), false);
    }
    if (!current) return;
    const isEdited = !areSameContents(contents, current.history.current);
    const { sentence, seconds, isSettled } = this.adapter.describe();
    const isNewResult = result !== current.result;
    // Solving again is no edit, but can cost hours, so it too can be undone.
    if (isEdited || (isNewResult && current.isRestartedBy(result, seconds))) {
      current.setResultAside();
      current.history.record({ ...contents }, performance.now());
    }
    current.hasPendingEdit ||= isEdited;
    current.result = result;
    if (isEdited || isNewResult) this.save(current, isEdited || seconds > LONG_SECONDS);
    else if (isSettled && sentence && sentence !== current.entry.summary) this.save(current, false);
  }

  private save(open: OpenStudy<W>, isWork: boolean): void {
    if (isWork && open.saveState === 'openElsewhere') open.fork();
    const { sentence, seconds } = this.adapter.describe();
    const summary = sentence || open.entry.summary;
    open.seconds = seconds;
    void open.save({ summary, isUntouched: open.entry.isUntouched && !isWork });
    this.publish();
  }

  private publish(): void {
    if (!this.current) return;
    const { entry, saveState, history } = this.current;
    const [canUndo, canRedo] = [history.neighbour(-1), history.neighbour(1)].map(Boolean);
    this.use.setState({ id: entry.id, name: entry.name, saveState, canUndo, canRedo }, true);
  }
}

function otherTabAdvice({ name }: Entry): string {
  return `This is ${quoted(name)} as it was last saved. If you change it, this tab goes on with a copy, so that neither tab loses anything.`;
}
