// The adapter of a workspace whose result comes from a `Solver`.
import type { StoreApi } from 'zustand';
import type { Solved } from '../../../workers/stepService';
import type { ModelFiles, ModelRole } from '../../data/inverse/modelFiles';
import {
  areSameContents,
  areSameFiles,
  type Contents,
  mapValues,
  type ResultOf,
  type SetupOf,
} from '../../study/study';
import type { FileSlot } from '../fileSlot';
import type { Posed, Solver } from '../solver';
import { type WorkspaceAdapter, memoizeLast, type Restoring } from './adapter';

type Stepped = 'inverse' | 'interpolation';
type FoundOf<W extends Stepped> = NonNullable<ResultOf<W>>['found'];
/** What the files hold, by the role that they have in the study. */
export type Read = Record<string, Required<ModelFiles>[ModelRole]>;

export interface Parts<W extends Stepped, Problem, State extends Posed<Problem>, Found, Result extends Found, Extra> {
  workspace: W;
  name: string;
  firstSetup: SetupOf<W>;
  slots: Record<string, FileSlot<ModelRole>>;
  solver: Solver<Problem, Found, Result>;
  store: StoreApi<State>;
  setupOf(state: State): SetupOf<W>;
  pose(setup: SetupOf<W>, read: Read): State;
  /** What is kept beside the solver's result. */
  extra: { get(): Extra; subscribe?(listener: () => void): void };
  save(solved: Solved<Result>, extra: Extra): FoundOf<W>;
  /** `showExtra` is called once the study is shown. `solved` is null if what was saved no longer holds. */
  restore(problem: Problem, found: FoundOf<W>): Promise<{ solved: Solved<Result> | null; showExtra?: () => void }>;
  sentence(problem: Problem, solved: Solved<Result>): string;
}

export function solverAdapter<
  W extends Stepped,
  Problem extends object,
  State extends Posed<Problem>,
  Found,
  Result extends Found,
  Extra extends { seconds: number } | null,
>(parts: Parts<W, Problem, State, Found, Result, Extra>): WorkspaceAdapter<W> {
  const { workspace, name, slots, solver, store } = parts;
  let origin: { key: object; name: string; isExample: boolean } | null = null;
  const contentsOf = memoizeLast((state: State): Contents<W> => {
    const held = Object.entries(slots).flatMap(([role, slot]) => {
      const file = slot.use.getState().held?.file;
      return file ? [[role, file] as const] : [];
    });
    return { files: Object.fromEntries(held), setup: parts.setupOf(state) };
  });
  const posedAs = new WeakMap<Problem, Contents<W>>();
  solver.useSetup.subscribe(({ problem }) => problem && posedAs.set(problem, contentsOf(store.getState())));

  const resultOf = memoizeLast((solved: Solved<Result>, asked: Contents<W>, extra: Extra) => {
    return { setup: asked.setup, found: parts.save(solved, extra) } as ResultOf<W>;
  });

  async function prepare({ files, setup }: Contents<W>, restoring?: Restoring<W>): Promise<() => void> {
    const held = Object.fromEntries(
      await Promise.all(
        Object.entries(files).map(async ([role, file]) => [role, await slots[role].read(file)] as const),
      ),
    );
    const read = mapValues(held, ({ content }) => content);
    const state = parts.pose(setup, read);
    const saved = restoring?.result as { setup: SetupOf<W>; found: FoundOf<W> } | null | undefined;
    const asked = { files, setup: saved?.setup ?? setup };
    const problem = areSameContents(asked, { files, setup }) ? state.problem : parts.pose(asked.setup, read).problem;
    const restored = saved && problem && (await parts.restore(problem, saved.found));
    return () => {
      for (const [role, slot] of Object.entries(slots)) slot.replace(held[role] ?? null);
      // An undo that leads back to what was solved makes that result current again.
      const last = solver.lastWhole?.problem;
      const lastAsked = last && posedAs.get(last);
      const isBack = !restoring && lastAsked && areSameContents(lastAsked, { files, setup });
      store.setState(isBack ? { ...state, problem: last } : state);
      if (isBack) solver.cancel();
      if (!restoring) return;
      if (restoring.isOtherStudy) origin = { key: {}, name, isExample: true };
      if (problem) posedAs.set(problem, asked);
      const solved = restored?.solved;
      solver.adopt(problem && solved ? { problem, found: solved.result, solved } : null);
      restored?.showExtra?.();
      if (!solved) void solver.solve();
    };
  }

  return {
    workspace,
    prepare,
    read() {
      if (!origin) return null;
      const contents = contentsOf(store.getState());
      const { problem, solved } = solver.lastWhole ?? {};
      const asked = problem && posedAs.get(problem);
      // A result of files that have since been replaced could not be valued again.
      const isKept = solved && asked && areSameFiles(asked.files, contents.files);
      return { origin, contents, result: isKept ? resultOf(solved, asked, parts.extra.get()) : null };
    },
    describe() {
      const { problem, solved } = solver.lastWhole ?? {};
      const sentence = problem && solved ? parts.sentence(problem, solved) : '';
      return { sentence, isSettled: true, seconds: (solved?.seconds ?? 0) + (parts.extra.get()?.seconds ?? 0) };
    },
    subscribe(listener) {
      for (const source of [solver.useSetup, solver.use, parts.extra]) source.subscribe?.(listener);
    },
    openExample: async () =>
      (await prepare({ files: {}, setup: parts.firstSetup }, { result: null, maySearch: true, isOtherStudy: true }))(),
  };
}
