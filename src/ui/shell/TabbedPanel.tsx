import './tabbedPanel.css';
import { Tabs } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { Boundary } from './Boundary';
import type { HelpTopic } from './helpTopics';
import { Panel } from './Panel';

interface TabbedPanelProps {
  title: string;
  topic: HelpTopic;
  className?: string;
  /** By the title of their tab. Only the open one is mounted. */
  views: Partial<Record<string, ReactElement>>;
}

/** By the panel's title. It is mounted anew each time that its question is opened. */
const lastPicks = new Map<string, string>();

export function TabbedPanel({ title, topic, className = '', views }: TabbedPanelProps): ReactElement {
  const entries = Object.entries(views);
  const [picked, pick] = useState(lastPicks.get(title));
  const change = (name: string): void => {
    lastPicks.set(title, name);
    pick(name);
  };
  // A view may have gone since it was picked.
  const open = Math.max(
    0,
    entries.findIndex(([name]) => name === picked),
  );
  return (
    <Panel title={title} topic={topic} className={`tabbed-panel ${className}`}>
      <Tabs
        value={String(open)}
        onChange={(index) => change(entries[Number(index)][0])}
        keepMounted={false}
        variant="pills"
      >
        <Tabs.List>
          {entries.map(([name], index) => (
            <Tabs.Tab key={name} value={String(index)}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {entries.map(([name, view], index) => (
          <Tabs.Panel key={name} value={String(index)} pt="sm">
            <Boundary>{view}</Boundary>
          </Tabs.Panel>
        ))}
      </Tabs>
    </Panel>
  );
}
