import './inverse.css';
import type { ReactElement } from 'react';
import { openDropped } from '../../state/inverse/files';
import { Column } from '../shell/Boundary';
import { DropTarget } from '../shell/DropTarget';
import { TabbedPanel } from '../shell/TabbedPanel';
import { CriteriaTable } from './CriteriaTable';
import { DesignMap } from './DesignMap';
import { DesignGallery } from './DesignGallery';
import { GoalInput } from './inputs/GoalInput';
import { SlotAlerts } from './inputs/ModelFiles';
import { ModelInput } from './inputs/ModelInput';
import { PlacesInput } from './inputs/PlacesInput';
import { PlacementCard } from './PlacementCard';
import { ProofPanel } from './ProofPanel';
import { useShown } from './shown';
import { Uncertainty } from './Uncertainty';
import { MeshStudy } from './views/MeshStudy';
import { Replay } from './views/Replay';
import { TrialView } from './views/TrialView';

export default function InverseWorkspace(): ReactElement {
  const shown = useShown();
  return (
    <main className="workspace" data-outdated={shown?.isOutdated}>
      <Column className="column inputs">
        <ModelInput />
        <GoalInput />
        <PlacesInput />
      </Column>
      <Column className="summary">
        <SlotAlerts />
        <PlacementCard shown={shown} />
      </Column>
      {shown && (
        <>
          <Column className="column views">
            <DesignMap shown={shown} />
            <TabbedPanel
              title="A closer look"
              topic="inverseResult"
              className="closer-look"
              views={{
                'Replay the rounding': <Replay shown={shown} />,
                'Try it on a hidden field': <TrialView shown={shown} />,
                'Mesh study': <MeshStudy />,
              }}
            />
            <CriteriaTable shown={shown} />
          </Column>
          <Column className="column evidence">
            <DesignGallery shown={shown} />
            <Uncertainty shown={shown} />
            <ProofPanel shown={shown} />
          </Column>
        </>
      )}
      <DropTarget hint="Drop a forward matrix, its places, and files named noise or prior" open={openDropped} />
    </main>
  );
}
