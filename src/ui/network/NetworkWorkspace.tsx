import './network.css';
import { Loader } from '@mantine/core';
import { lazy, type ReactElement, useDeferredValue } from 'react';
import { factorOf } from '../../network/network';
import { closeDraft, useDraft } from '../../state/network/draft';
import { useFileImport } from '../../state/network/reading';
import '../../state/network/runs';
import { useStudy } from '../../state/network/study';
import { Boundary, Column, DialogBoundary } from '../shell/Boundary';
import { ChosenTable } from './ChosenTable';
import { FileAlerts } from './FileAlerts';
import { hasHeatMap, HeatMap } from './HeatMap';
import { DataInput } from './inputs/DataInput';
import { GoalInput } from './inputs/GoalInput';
import { MethodInput } from './inputs/MethodInput';
import { DropAndPaste } from './inputs/DropAndPaste';
import { RulesInput } from './inputs/RulesInput';
import { MapPanel } from './map/MapPanel';
import { ProgressChart } from './ProgressChart';
import { ResultCard } from './ResultCard';
import { RulesAtWork } from './rules/RulesAtWork';
import { TargetsPanel } from './TargetsPanel';
import { TreePanel } from './tree/TreePanel';

const PreviewDialog = lazy(() => import('./preview/PreviewDialog'));
const ExtensionPanels = lazy(() => import('./extension/ExtensionPanels'));
const WorthPanel = lazy(() => import('./worth/WorthPanel'));
const LaboratoryPanel = lazy(() => import('./laboratory/LaboratoryPanel'));

export function NetworkWorkspace(): ReactElement {
  const network = useStudy((study) => study.network);
  const isReading = useFileImport((fileImport) => fileImport.progress !== null);
  const hasDraft = useDraft((draft) => draft.inputs !== null);
  // The views of a new field are drawn in the background, a little at a time.
  const isDrawn = useDeferredValue(network?.dataset) === network?.dataset || !network?.map.raster;
  return (
    <main className="workspace">
      <Column className="column inputs">
        <DataInput network={network} />
        {network && <GoalInput network={network} />}
        {network && <RulesInput network={network} />}
        <MethodInput />
      </Column>
      <Column className="summary">
        <FileAlerts />
        {network ? <ResultCard network={network} /> : isReading && <Loader aria-label="Loading the example" m="xl" />}
      </Column>
      {network && isDrawn && (
        <>
          <Column className="column views">
            <MapPanel network={network} />
            <TreePanel network={network} />
            <Boundary loading={<div className="panel tabbed-panel" />}>
              <WorthPanel network={network} />
            </Boundary>
            {!factorOf(network.dataset) && <LaboratoryPanel network={network} />}
          </Column>
          <Column className="column evidence">
            <ChosenTable network={network} />
            {network.dataset.extension && <ExtensionPanels network={network} extension={network.dataset.extension} />}
            <TargetsPanel network={network} />
            <RulesAtWork />
            <ProgressChart />
            {hasHeatMap(network) && <HeatMap network={network} />}
          </Column>
        </>
      )}
      {hasDraft && (
        <DialogBoundary close={closeDraft}>
          <PreviewDialog />
        </DialogBoundary>
      )}
      <DropAndPaste />
    </main>
  );
}
