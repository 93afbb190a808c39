import './tabbedPanel.css';
import { Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { Panel } from './Panel';

interface TabbedPanelProps {
  title: string;
  className?: string;
  /** By the title of their tab. Only the open one is mounted. */
  views: Record<string, ReactElement>;
}

export function TabbedPanel({ title, className = '', views }: TabbedPanelProps): ReactElement {
  const entries = Object.entries(views);
  return (
    <Panel title={title} className={`tabbed-panel ${className}`}>
      <Tabs defaultValue="0" keepMounted={false} variant="pills">
        <Tabs.List>
          {entries.map(([name], index) => (
            <Tabs.Tab key={name} value={String(index)}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {entries.map(([name, view], index) => (
          <Tabs.Panel key={name} value={String(index)} pt="sm">
            {view}
          </Tabs.Panel>
        ))}
      </Tabs>
    </Panel>
  );
}
