import './worth.css';
import { Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import type { LoadedNetwork } from '../../../state/study';
import { Panel } from '../../shell/Panel';
import { CompareRuns } from './CompareRuns';
import { LaterReadings } from './LaterReadings';
import { ChosenLosses } from './Losses';
import { OwnDesign } from './OwnDesign';
import { SizeCurve } from './SizeCurve';

const VIEWS = {
  'How many sensors?': SizeCurve,
  'Test on later data': LaterReadings,
  'If a site fails': ChosenLosses,
  'Your own design': OwnDesign,
  'Compare runs': CompareRuns,
};

export default function WorthPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const views = Object.entries(VIEWS);
  return (
    <Panel title="What it is worth" className="worth-panel">
      <Tabs defaultValue="0" keepMounted={false} variant="pills">
        <Tabs.List>
          {views.map(([title], index) => (
            <Tabs.Tab key={title} value={String(index)}>
              {title}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {views.map(([title, View], index) => (
          <Tabs.Panel key={title} value={String(index)} pt="sm">
            <View network={network} />
          </Tabs.Panel>
        ))}
      </Tabs>
    </Panel>
  );
}
