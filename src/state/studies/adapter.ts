import type { Contents, ResultOf, Workspace } from '../../study/study';

/** Where the contents of a workspace have come from. Another origin is another study. */
export interface Origin {
  key: unknown;
  name: string;
  isExample: boolean;
}

export interface Restoring<W extends Workspace> {
  result: ResultOf<W>;
  /** Whether a search that was under way goes on by itself. */
  maySearch: boolean;
  /** False for an undo. */
  isOtherStudy: boolean;
}

/** What a workspace offers to its `StudyController`. */
export interface WorkspaceAdapter<W extends Workspace> {
  workspace: W;
  /** Null while nothing is open. The contents and the result stay the same objects until they change. */
  read(): { origin: Origin; contents: Contents<W>; result: ResultOf<W> } | null;
  /** Of the result: what it says, whether it is final, and what it would take to get it again. */
  describe(): { sentence: string; isSettled: boolean; seconds: number };
  subscribe(listener: () => void): void;
  /**
   * Does all that can fail or take time, and gives the step that shows the contents. Without `restoring`, the
   * result stays.
   */
  prepare(contents: Contents<W>, restoring?: Restoring<W>): Promise<() => void>;
  openExample(): Promise<void>;
}

/** Works a value out again only when an argument is another. */
export function memoizeLast<Args extends unknown[], Value>(work: (...args: Args) => Value): (...args: Args) => Value {
  let last: { args: Args; value: Value } | undefined;
  return (...args) => {
    if (!last?.args.every((each, k) => each === args[k])) last = { args, value: work(...args) };
    return last.value;
  };
}
