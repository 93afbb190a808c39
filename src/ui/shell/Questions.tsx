import './questions.css';
import { Tabs } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Question } from '../../state/questions';
import { Boundary } from './Boundary';

interface QuestionsProps {
  open: Question;
  change: (question: Question) => void;
  titles?: Partial<Record<Question, string>>;
  /** The panels that answer each. Only those of the open question are mounted. */
  children: Partial<Record<Question, ReactNode[]>>;
}

const TITLES: Record<Question, string> = { sites: 'Which sites', quality: 'How good', proof: 'Why proved' };

export function Questions({ open, change, titles, children }: QuestionsProps): ReactElement {
  const entries = Object.entries(children) as [Question, ReactNode[]][];
  return (
    <Tabs
      className="evidence"
      value={open}
      onChange={(value) => change(value as Question)}
      keepMounted={false}
      unstyled
    >
      <Tabs.List aria-label="Questions">
        {entries.map(([question]) => (
          <Tabs.Tab key={question} value={question}>
            {titles?.[question] ?? TITLES[question]}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {entries.map(([question, panels]) => (
        <Tabs.Panel key={question} value={question} className="column" hidden={question !== open}>
          {panels.map((panel, k) => panel && <Boundary key={k}>{panel}</Boundary>)}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
