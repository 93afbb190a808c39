import type { SavedSearch } from './savedSearch';

const FIRST_MS = 500;
const INTERVAL_MS = 2000;
/** Saving waits this many times as long as it last took, so that it never takes much from the search. */
const REST_RATIO = 30;

/** Passes on the state of a search now and then. One call has ended before the next begins. */
export class SaveSchedule {
  private timer: ReturnType<typeof setTimeout> | null;
  private lastCall: unknown;
  private savedSeconds = -1;

  constructor(
    private readonly run: { seconds: number; save(): SavedSearch },
    private readonly onSave: (search: SavedSearch) => unknown,
    private readonly onError: (error: unknown) => void,
  ) {
    this.timer = this.saveAfter(FIRST_MS);
  }

  stop(): void {
    if (this.timer) clearTimeout(this.timer);
    this.timer = null;
  }

  async saveLast(): Promise<void> {
    await this.lastCall;
    await this.onSave(this.run.save());
  }

  private saveAfter(milliseconds: number): ReturnType<typeof setTimeout> {
    return setTimeout(() => void this.saveIfChanged().catch(this.onError), milliseconds);
  }

  private async saveIfChanged(): Promise<void> {
    const start = performance.now();
    // The clock of a paused search stands still.
    if (this.run.seconds !== this.savedSeconds) this.lastCall = this.onSave(this.run.save());
    this.savedSeconds = this.run.seconds;
    const rest = REST_RATIO * (performance.now() - start);
    await this.lastCall;
    this.timer &&= this.saveAfter(Math.max(INTERVAL_MS, rest));
  }
}
