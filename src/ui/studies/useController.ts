import { createStore, useStore } from 'zustand';
import type { Workspace } from '../../study/study';
import type { Keeper, Standing } from '../../state/studies/controller';
import { useKeepers } from '../../state/studyActions';

const NOTHING = createStore<null>(() => null);

/** `opening` is the name of a study that is on its way. */
export function useKeeper(workspace: Workspace): {
  keeper?: Keeper<Workspace>;
  standing: Standing | null;
  opening: string | null;
} {
  const keeper = useKeepers((keepers) => keepers[workspace]);
  return { keeper, standing: useStore(keeper?.use ?? NOTHING), opening: useStore(keeper?.useOpening ?? NOTHING) };
}
