import type { Job } from '../src/network/job';
import type { Slice, SliceReport } from '../src/search/slice';

/** A search worker on any platform. */
export interface SearchWorker {
  explore(slice: Slice, job: Job | null): Promise<SliceReport>;
  terminate(): void;
}

/** Starts a worker. `onDeath` is called if it ends, for whatever reason. */
export type Spawn = (onDeath: (cause: Error) => void) => SearchWorker;

interface Member {
  worker: SearchWorker;
  job: Job | null;
  /** Rejects the slice in hand. Null while the worker is idle. */
  fail: ((cause: Error) => void) | null;
}

/** Workers that start when there is work for them, and stay warm from one search to the next. */
export class WorkerPool {
  private readonly members = new Set<Member>();

  constructor(private readonly spawn: Spawn) {}

  /** Runs a slice on an idle worker, or on a new one. Rejects if the worker fails, dies or is abandoned. */
  async explore(job: Job, slice: Slice): Promise<SliceReport> {
    const member = [...this.members].find(({ fail }) => !fail) ?? this.enlist();
    try {
      const report = await new Promise<SliceReport>((resolve, reject) => {
        member.fail = reject;
        member.worker.explore(slice, member.job === job ? null : job).then(resolve, reject);
      });
      member.job = job;
      member.fail = null;
      return report;
    } catch (error) {
      this.dismiss(member);
      throw error;
    }
  }

  /** Ends the work in hand at once. A worker in the middle of a large factorisation cannot be asked. */
  abandonBusy(): void {
    for (const member of this.members) if (member.fail) this.dismiss(member);
  }

  close(): void {
    for (const member of this.members) this.dismiss(member);
  }

  private enlist(): Member {
    const member: Member = { worker: this.spawn((cause) => this.dismiss(member, cause)), job: null, fail: null };
    this.members.add(member);
    return member;
  }

  private dismiss(member: Member, cause: Error = new Error('The worker was dismissed.')): void {
    if (!this.members.delete(member)) return;
    member.fail?.(cause);
    member.worker.terminate();
  }
}
