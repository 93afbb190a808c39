import { Button, Checkbox, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { openDraft } from '../../../state/network/draft';
import { withOptions } from '../../../state/network/inputs';
import { chooseGoal, useMapTool } from '../../../state/network/mapTool';
import { changeSettings, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { bringTargetsBack, setTargetsAside } from '../../../state/network/targets';
import { Choice } from '../../controls/Choice';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { NumberSetting } from './NumberSetting';
import { TargetsInput } from './TargetsInput';

const GOALS = {
  network: 'Learn about the whole network',
  targets: 'Learn about targets elsewhere',
  least: 'Find the most redundant sites',
};
type Goal = keyof typeof GOALS;

const HELP: Record<Goal, string> = {
  network:
    'Vantage finds the sites that together carry the most information. Their score is the log-determinant of their covariance.',
  targets: 'Click targets on the map. Vantage finds the other sites that tell most about them.',
  least:
    'Vantage finds the sites that together carry the least information: those that repeat each other, or hardly vary.',
};

function changeGoal(goal: Goal): void {
  if (goal === 'targets') bringTargetsBack();
  else if (useMapTool.getState().wantsTargets) setTargetsAside();
  chooseGoal(goal === 'targets');
  changeSettings({ minimize: goal === 'least', ...(goal === 'targets' && { anySize: false }) });
}

function showWorth(): void {
  const tab = document.querySelector<HTMLElement>('.worth-panel [role=tab]');
  tab?.click();
  tab?.focus({ preventScroll: true });
  tab?.closest('section')?.scrollIntoView({ behavior: 'smooth', block: 'center' });
}

export function GoalInput({ network }: { network: LoadedNetwork }): ReactElement {
  const { dataset, map, inputs } = network;
  const wantsTargets = useMapTool((tool) => tool.wantsTargets);
  const { minimize, anySize } = useStudy((study) => study.settings);
  const goal = wantsTargets ? 'targets' : minimize ? 'least' : 'network';
  const extend = (): void =>
    openDraft(inputs.main.options.model ? inputs : withOptions(inputs, 'main', { model: 'exponential' }), 'model');
  return (
    <Panel
      title="Goal"
      className="goal-panel"
      actions={!minimize && !anySize && <LinkButton onClick={showWorth}>How many do I need?</LinkButton>}
    >
      <Stack gap="xs">
        <Choice aria-label="What to learn about" options={GOALS} value={goal} change={changeGoal} />
        {wantsTargets && <TargetsInput network={network} />}
        <NumberSetting setting="size" label="Sites to choose" min={1} max={dataset.rank} disabled={anySize} />
        {!wantsTargets && (
          <Checkbox
            size="xs"
            label="Any number of sites"
            checked={anySize}
            onChange={({ currentTarget }) => changeSettings({ anySize: currentTarget.checked })}
          />
        )}
      </Stack>
      <p className="help">{HELP[goal]}</p>
      {map.space !== 'correlation' && (
        <Button fullWidth mt="xs" size="xs" variant="default" onClick={extend}>
          Extend the network to new places
        </Button>
      )}
    </Panel>
  );
}
