import { Button, Checkbox, Group, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  askingFor,
  askingForSize,
  comparisonOf,
  goalOf,
  GOALS,
  goalWithTargets,
  measuresError,
  sizeOf,
} from '../../../network/goals';
import { openDraft } from '../../../state/network/draft';
import { withOptions } from '../../../state/network/inputs';
import { setWantsTargets, useMapTool } from '../../../state/network/mapTool';
import { changeSpec, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { bringTargetsBack, setTargetsAside } from '../../../state/network/targets';
import { Choice } from '../../controls/Choice';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { ErrorOptions, UnitInput } from './ErrorOptions';
import { NumberSetting } from './NumberSetting';
import { TargetsInput } from './TargetsInput';

const LABELS = Object.fromEntries(GOALS.map(({ name, text }) => [name, text.label]));

function aimAtTargets(wantsTargets: boolean): void {
  if (wantsTargets) bringTargetsBack();
  else if (useMapTool.getState().wantsTargets) setTargetsAside();
  setWantsTargets(wantsTargets);
}

function changeGoal(name: string): void {
  const goal = GOALS.find((each) => each.name === name);
  if (!goal) return;
  if (goal.takesTargets !== 'optional') aimAtTargets(goal.takesTargets === 'always');
  changeSpec(askingFor(goal, useStudy.getState().spec));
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
  const spec = useStudy((study) => study.spec);
  const goal = wantsTargets ? goalWithTargets(spec) : goalOf(spec);
  const hasSize = sizeOf(spec) !== 'any';
  const extend = (): void =>
    openDraft(inputs.main.options.model ? inputs : withOptions(inputs, 'main', { model: 'exponential' }), 'model');
  return (
    <Panel
      title="Goal"
      className="goal-panel"
      actions={comparisonOf(spec) && <LinkButton onClick={showWorth}>How many do I need?</LinkButton>}
    >
      <Stack gap="xs">
        <Choice aria-label="What to learn about" options={LABELS} value={goal.name} change={changeGoal} />
        {goal.takesTargets === 'optional' && (
          <Checkbox
            size="xs"
            label="Only at targets"
            checked={wantsTargets}
            onChange={({ currentTarget }) => aimAtTargets(currentTarget.checked)}
          />
        )}
        {wantsTargets && <TargetsInput network={network} />}
        <Group gap="xs" grow align="start" wrap="nowrap">
          <NumberSetting
            setting="size"
            label="Sites to choose"
            min={1}
            max={goal.isLimitedByRank ? dataset.rank : dataset.labels.length}
            disabled={!hasSize}
          />
          {!dataset.scale && <UnitInput network={network} />}
        </Group>
        {measuresError(spec) && <ErrorOptions network={network} />}
        {goal.takesAnySize && (
          <Checkbox
            size="xs"
            label="Any number of sites"
            checked={!hasSize}
            onChange={({ currentTarget }) => changeSpec(askingForSize(currentTarget.checked ? 'any' : spec.size))}
          />
        )}
      </Stack>
      <p className="help">{goal.text.help}</p>
      {map.space !== 'correlation' && (
        <Button fullWidth mt="xs" size="xs" variant="default" onClick={extend}>
          Extend the network to new places
        </Button>
      )}
    </Panel>
  );
}
