import './laboratory.css';
import type { ReactElement } from 'react';
import { isVariant } from '../../../network/goals/aim';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { TabbedPanel } from '../../shell/TabbedPanel';
import { GapCharts } from './GapCharts';
import { Race } from './Race';
import { ScaleChart } from './ScaleChart';

export default function LaboratoryPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const anySize = useStudy(({ settings }) => settings.anySize);
  const hasLinx = useStudy(({ settings }) => !isVariant(settings) && settings.targets.length === 0);
  const views = {
    ...(!anySize && { 'Gaps at the root': <GapCharts network={network} /> }),
    ...(hasLinx && { 'Linx and its scale': <ScaleChart network={network} /> }),
    'A race': <Race network={network} />,
  };
  return <TabbedPanel title="Bound laboratory" className="laboratory-panel" views={views} />;
}
