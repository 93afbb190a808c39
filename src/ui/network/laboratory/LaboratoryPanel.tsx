import './laboratory.css';
import type { ReactElement } from 'react';
import { boundsFor, sizeOf } from '../../../network/goals';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { TabbedPanel } from '../../shell/TabbedPanel';
import { GapCharts } from './GapCharts';
import { Race } from './Race';
import { ScaleChart } from './ScaleChart';

export default function LaboratoryPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const hasSize = useStudy(({ settings }) => sizeOf(settings) !== 'any');
  const hasLinx = useStudy(({ settings }) => 'linx' in boundsFor(settings));
  const views = {
    ...(hasSize && { 'Gaps at the root': <GapCharts network={network} /> }),
    ...(hasLinx && { 'Linx and its scale': <ScaleChart network={network} /> }),
    'A race': <Race network={network} />,
  };
  return <TabbedPanel title="Bound laboratory" topic="laboratory" className="laboratory-panel" views={views} />;
}
