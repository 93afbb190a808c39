import { Button, NativeSelect, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { openDraft } from '../../../state/draft';
import { answered } from '../../../state/inputs';
import { chooseGoal, useMapTool } from '../../../state/mapTool';
import type { LoadedNetwork } from '../../../state/study';
import { bringTargetsBack, setTargetsAside } from '../../../state/targets';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { NumberSetting } from './NumberSetting';
import { TargetsInput } from './TargetsInput';

const GOALS = ['Learn about the whole network', 'Learn about targets elsewhere'];

function showWorth(): void {
  const tab = document.querySelector<HTMLElement>('.worth-panel [role=tab]');
  tab?.click();
  tab?.focus({ preventScroll: true });
  tab?.closest('section')?.scrollIntoView({ behavior: 'smooth', block: 'center' });
}

export function GoalInput({ network }: { network: LoadedNetwork }): ReactElement {
  const { dataset, map, inputs } = network;
  const wantsTargets = useMapTool((tool) => tool.wantsTargets);
  const extend = (): void =>
    openDraft(inputs.main.options.model ? inputs : answered(inputs, 'main', { model: 'exponential' }), 'model');
  return (
    <Panel
      title="Goal"
      className="goal-panel"
      actions={<LinkButton onClick={showWorth}>How many do I need?</LinkButton>}
    >
      <Stack gap="xs">
        <NativeSelect
          aria-label="What to learn about"
          data={GOALS}
          value={GOALS[Number(wantsTargets)]}
          onChange={({ currentTarget: { selectedIndex } }) => {
            if (selectedIndex === 0) setTargetsAside();
            else bringTargetsBack();
            chooseGoal(selectedIndex === 1);
          }}
        />
        {wantsTargets && <TargetsInput network={network} />}
        <NumberSetting setting="size" label="Sites to choose" min={1} max={dataset.rank} />
      </Stack>
      <p className="help">
        {wantsTargets
          ? 'Click targets on the map. Vantage finds the other sites that tell most about them.'
          : 'Vantage finds the sites that together carry the most information. Their score is the log-determinant of their covariance.'}
      </p>
      {map.space !== 'correlation' && (
        <Button fullWidth mt="xs" size="xs" variant="default" onClick={extend}>
          Extend the network to new places
        </Button>
      )}
    </Panel>
  );
}
