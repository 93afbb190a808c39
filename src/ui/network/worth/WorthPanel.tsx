import './worth.css';
import type { ReactElement } from 'react';
import { isVariant } from '../../../network/goals/aim';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { TabbedPanel } from '../../shell/TabbedPanel';
import { Alternatives } from '../alternatives/Alternatives';
import { CompareRuns } from './CompareRuns';
import { LaterReadings } from './LaterReadings';
import { ChosenLosses } from './Losses';
import { OwnDesign } from './OwnDesign';
import { SizeCurve } from './SizeCurve';

export default function WorthPanel({ network }: { network: LoadedNetwork }): ReactElement {
  // The other views take a design to be the most informative of its size.
  const isPlain = useStudy(({ settings }) => !isVariant(settings));
  const views = {
    ...(isPlain && { 'How many sensors?': <SizeCurve network={network} /> }),
    Alternatives: <Alternatives network={network} />,
    ...(isPlain && {
      'Test on later data': <LaterReadings network={network} />,
      'If a site fails': <ChosenLosses network={network} />,
      'Your own design': <OwnDesign network={network} />,
    }),
    'Compare runs': <CompareRuns />,
  };
  return <TabbedPanel title="What it is worth" className="worth-panel" views={views} />;
}
