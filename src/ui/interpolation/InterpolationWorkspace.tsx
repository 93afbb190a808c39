import './interpolation.css';
import { type ReactElement, useState } from 'react';
import { METHODS } from '../../interpolation/problem';
import { formatCondition, headline, POWER_MEANING } from '../../interpolation/report';
import { EXAMPLES, openExample } from '../../state/interpolation/examples';
import { candidatesFile, keptFile } from '../../state/interpolation/setup';
import { solver } from '../../state/interpolation/solving';
import type { Question } from '../../state/questions';
import { SlotAlert } from '../controls/FileInput';
import { Column } from '../shell/Boundary';
import { DropTarget } from '../shell/DropTarget';
import { Purpose } from '../shell/Purpose';
import { Questions } from '../shell/Questions';
import { SolverCard } from '../shell/SolverCard';
import { TabbedPanel } from '../shell/TabbedPanel';
import { Findings } from './Findings';
import { DomainInput } from './inputs/DomainInput';
import { KernelInput } from './inputs/KernelInput';
import { MethodInput } from './inputs/MethodInput';
import { PointsInput } from './inputs/PointsInput';
import { MethodGallery } from './MethodGallery';
import { PointsMap } from './PointsMap';
import { useShown } from './shown';
import { SizeStudy } from './views/SizeStudy';
import { TestView } from './views/TestView';

function openDropped([file]: File[]): void {
  const isDownloadedSet = METHODS.some((method) => file.name.startsWith(`points-${method}`));
  void (isDownloadedSet ? keptFile : candidatesFile).open(file);
}

export default function InterpolationWorkspace(): ReactElement {
  const shown = useShown();
  const [question, ask] = useState<Question>('sites');
  const solved = solver.use(({ outcome }) => outcome?.solved);
  const figures =
    solved && `This is the set of the method Best · condition number ${formatCondition(solved.result.designs.best)}`;
  return (
    <main className="workspace" data-outdated={shown?.isOutdated}>
      <Column className="column inputs">
        <KernelInput />
        <DomainInput />
        <PointsInput shown={shown} />
        <MethodInput />
      </Column>
      <Column className="summary">
        <Purpose examples={EXAMPLES} open={openExample}>
          Choose where to sample a smooth function, so that interpolating between the points errs least.
        </Purpose>
        <SlotAlert slot={candidatesFile} />
        <SlotAlert slot={keptFile} />
        <SolverCard
          topic="interpolation"
          solver={solver}
          invitation="Open a file of candidate points."
          sentence={solved ? headline(solved.result, solved.seconds) : undefined}
          remark={solved && POWER_MEANING}
          figures={figures}
          figuresTitle="Of the kernel matrix on these points. Solving for the interpolant can lose as many digits as it has."
        />
      </Column>
      {shown && (
        <>
          <Column className="column views">
            <PointsMap shown={shown} />
          </Column>
          <Questions open={question} change={ask} titles={{ sites: 'Which points' }}>
            {{
              sites: [<MethodGallery shown={shown} />, <Findings shown={shown} />],
              quality: [
                <TabbedPanel
                  title="A closer look"
                  topic="interpolation"
                  views={{ 'Interpolate a function': <TestView shown={shown} />, 'How many points?': <SizeStudy /> }}
                />,
              ],
            }}
          </Questions>
        </>
      )}
      <DropTarget hint="Drop candidates, or a downloaded set to keep" open={openDropped} />
    </main>
  );
}
