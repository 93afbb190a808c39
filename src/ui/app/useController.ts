import { createStore, useStore } from 'zustand';
import type { StudyController, StudyStatus } from '../../state/studies/controller';
import { useControllers } from '../../state/studyActions';
import type { Workspace } from '../../study/study';

const NOTHING = createStore<null>(() => null);

/** `opening` is the name of a study that is on its way. */
export function useController(workspace: Workspace): {
  controller?: StudyController<Workspace>;
  status: StudyStatus | null;
  opening: string | null;
} {
  const controller = useControllers((controllers) => controllers[workspace]);
  return {
    controller,
    status: useStore(controller?.use ?? NOTHING),
    opening: useStore(controller?.useOpening ?? NOTHING),
  };
}
