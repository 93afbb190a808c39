import './worth.css';
import type { ReactElement } from 'react';
import { comparisonOf } from '../../../network/goals';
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
  const isComparable = useStudy(({ settings }) => comparisonOf(settings) !== null);
  const views = {
    ...(isComparable && { 'How many sensors?': <SizeCurve network={network} /> }),
    Alternatives: <Alternatives network={network} />,
    ...(isComparable && {
      'Test on later data': <LaterReadings network={network} />,
      'If a site fails': <ChosenLosses network={network} />,
      'Your own design': <OwnDesign network={network} />,
    }),
    'Compare runs': <CompareRuns />,
  };
  return <TabbedPanel title="What it is worth" topic="worth" className="worth-panel" views={views} />;
}
