import { connectInverse } from '../../../workers/browser/bridge';
import { headline } from '../../inverse/report';
import { savePlacement } from '../../inverse/savedPlacement';
import { matchedOf, setupOf } from '../../study/inverseSetup';
import type { WorkspaceAdapter } from '../studies/adapter';
import { solverAdapter } from '../studies/solverAdapter';
import { proof } from './analyses';
import { EXAMPLES } from './examples';
import { SLOTS } from './files';
import { useSetup } from './setup';
import { solver } from './solving';

export const inverseAdapter: WorkspaceAdapter<'inverse'> = solverAdapter({
  workspace: 'inverse',
  name: 'Sensors for an inverse problem',
  firstSetup: EXAMPLES.gravity.setup,
  slots: SLOTS,
  solver,
  store: useSetup,
  setupOf({ settings }) {
    const { kind, criterion, sigma, depth, width, amount, dimensions, grid, fieldGrid, matrixFieldGrid, strokes } =
      settings;
    return { kind, criterion, sigma, depth, width, amount, dimensions, grid, fieldGrid, matrixFieldGrid, strokes };
  },
  pose: (setup, read) => setupOf({ ...setup, ...matchedOf(read) }),
  extra: { get: () => proof.use.getState().result, subscribe: proof.use.subscribe },
  save: ({ result, seconds }, proved) => savePlacement({ placement: result, seconds, proof: proved }),
  async restore(problem, found) {
    const restored = await connectInverse().once((remote) => remote.restore(problem, found));
    return {
      solved: { result: restored.placement, seconds: restored.seconds },
      showExtra: () => proof.use.setState({ result: restored.proof }),
    };
  },
  sentence: (problem, { result, seconds }) => headline(problem, result, seconds, proof.use.getState().result),
});
