import './network.css';
import { Loader } from '@mantine/core';
import { lazy, type ReactElement, useDeferredValue } from 'react';
import { closeDraft, useDraft } from '../../state/network/draft';
import { useFileImport } from '../../state/network/reading';
import '../../state/network/runs';
import { useStudy } from '../../state/network/study';
import { Column, DialogBoundary } from '../shell/Boundary';
import { Evidence } from './Evidence';
import { FileAlerts } from './FileAlerts';
import { DataInput } from './inputs/DataInput';
import { GoalInput } from './inputs/GoalInput';
import { MethodInput } from './inputs/MethodInput';
import { DropAndPaste } from './inputs/DropAndPaste';
import { RulesInput } from './inputs/RulesInput';
import { MapPanel } from './map/MapPanel';
import { ResultCard } from './ResultCard';

const PreviewDialog = lazy(() => import('./preview/PreviewDialog'));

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
          </Column>
          <Evidence network={network} />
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
