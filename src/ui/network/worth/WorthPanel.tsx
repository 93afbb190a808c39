import './worth.css';
import type { ReactElement } from 'react';
import type { LoadedNetwork } from '../../../state/study';
import { TabbedPanel } from '../../shell/TabbedPanel';
import { CompareRuns } from './CompareRuns';
import { LaterReadings } from './LaterReadings';
import { ChosenLosses } from './Losses';
import { OwnDesign } from './OwnDesign';
import { SizeCurve } from './SizeCurve';

export default function WorthPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const views = {
    'How many sensors?': <SizeCurve network={network} />,
    'Test on later data': <LaterReadings network={network} />,
    'If a site fails': <ChosenLosses network={network} />,
    'Your own design': <OwnDesign network={network} />,
    'Compare runs': <CompareRuns />,
  };
  return <TabbedPanel title="What it is worth" className="worth-panel" views={views} />;
}
