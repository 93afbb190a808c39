import type { ReactElement } from 'react';
import type { Method } from '../../interpolation/problem';
import { feketeSentence } from '../../interpolation/report';
import { useChoices } from '../../state/interpolation/solving';
import { Notes } from '../shell/Notes';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

const METHOD_HELP: Record<Method | 'weights', string> = {
  weights: "The weights make the determinant of the kernel's first eigenfunctions largest, where points may be split.",
  convex: 'Convex takes the highest peaks of the relaxed weights, all at once.',
  sequential: 'Sequential weighs the candidates again for each size in its schedule, and keeps all earlier points.',
  pGreedy: 'P-greedy adds one point at a time, where the power function is highest. It is the usual method.',
  fekete: "Fekete moves single points for as long as that raises the determinant of the kernel's matrix.",
  best: 'Best starts from the best of the others, and moves single points to where they lower the power function most.',
};

export function Findings({ shown: { sets } }: { shown: Shown }): ReactElement {
  const method = useChoices((choices) => choices.method);
  return (
    <Panel title="About this set" topic="interpolation">
      <p className="lead two-lines">{METHOD_HELP[method]}</p>
      {sets && <Notes notes={[feketeSentence(sets), ...sets.notes]} />}
    </Panel>
  );
}
