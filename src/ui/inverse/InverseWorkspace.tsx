import './inverse.css';
import { type ReactElement, useState } from 'react';
import { EXAMPLES, openExample } from '../../state/inverse/examples';
import { openDropped } from '../../state/inverse/files';
import type { Question } from '../../state/questions';
import { Column } from '../shell/Boundary';
import { DropTarget } from '../shell/DropTarget';
import { Purpose } from '../shell/Purpose';
import { Questions } from '../shell/Questions';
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
import { Recovery } from './Recovery';
import { useShown } from './shown';
import { Uncertainty } from './Uncertainty';
import { MeshStudy } from './views/MeshStudy';
import { Replay } from './views/Replay';

export default function InverseWorkspace(): ReactElement {
  const shown = useShown();
  const [question, ask] = useState<Question>('sites');
  return (
    <main className="workspace" data-outdated={shown?.isOutdated}>
      <Column className="column inputs">
        <ModelInput />
        <GoalInput />
        <PlacesInput />
      </Column>
      <Column className="summary">
        <Purpose examples={EXAMPLES} open={openExample}>
          Place sensors to recover what you cannot measure directly, such as the mass under the ground.
        </Purpose>
        <SlotAlerts />
        <PlacementCard shown={shown} />
      </Column>
      {shown && (
        <>
          <Column className="column views">
            <Recovery shown={shown} />
          </Column>
          <Questions open={question} change={ask} titles={{ sites: 'Which places' }}>
            {{
              sites: [<DesignMap shown={shown} />, <DesignGallery shown={shown} />],
              quality: [<Uncertainty shown={shown} />, <CriteriaTable shown={shown} />],
              proof: [
                <ProofPanel shown={shown} />,
                <TabbedPanel
                  title="A closer look"
                  topic="inverseResult"
                  views={{ 'Replay the rounding': <Replay shown={shown} />, 'Mesh study': <MeshStudy /> }}
                />,
              ],
            }}
          </Questions>
        </>
      )}
      <DropTarget hint="Drop a forward matrix, its places, and files named noise or prior" open={openDropped} />
    </main>
  );
}
