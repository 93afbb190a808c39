// The views of a result, grouped by the question that they answer.
import { lazy, type ReactElement } from 'react';
import { factorOf } from '../../network/network';
import { ask, useFocus } from '../../state/network/focus';
import type { LoadedNetwork } from '../../state/network/study';
import { Boundary } from '../shell/Boundary';
import { Questions } from '../shell/Questions';
import { ChosenTable } from './ChosenTable';
import { hasHeatMap, HeatMap } from './HeatMap';
import { ProgressChart } from './ProgressChart';
import { RulesAtWork } from './rules/RulesAtWork';
import { TargetsPanel } from './TargetsPanel';
import { TreePanel } from './tree/TreePanel';

const StationGains = lazy(() => import('./extension/StationGains'));
const ModelChecks = lazy(() => import('./extension/ModelChecks'));
const WorthPanel = lazy(() => import('./worth/WorthPanel'));
const LaboratoryPanel = lazy(() => import('./laboratory/LaboratoryPanel'));

export function Evidence({ network }: { network: LoadedNetwork }): ReactElement {
  const { extension } = network.dataset;
  return (
    <Questions open={useFocus((focus) => focus.question)} change={ask}>
      {{
        sites: [
          <ChosenTable network={network} />,
          extension && <StationGains network={network} extension={extension} />,
          <RulesAtWork />,
          hasHeatMap(network) && <HeatMap network={network} />,
        ],
        quality: [
          <TargetsPanel network={network} />,
          extension && extension.checks.length > 0 && <ModelChecks extension={extension} />,
          <Boundary loading={<div className="panel tabbed-panel" />}>
            <WorthPanel network={network} />
          </Boundary>,
        ],
        proof: [
          <TreePanel network={network} />,
          <ProgressChart />,
          !factorOf(network.dataset) && <LaboratoryPanel network={network} />,
        ],
      }}
    </Questions>
  );
}
