import { Checkbox, Group, SegmentedControl, Stack } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { flushSync } from 'react-dom';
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
import { extend, notExtending } from '../../../state/network/extension';
import { ask } from '../../../state/network/focus';
import { setWantsTargets, useMapTool } from '../../../state/network/mapTool';
import { openInputs } from '../../../state/network/reading';
import { changeSpec, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { bringTargetsBack, setTargetsAside } from '../../../state/network/targets';
import { Choice } from '../../controls/Choice';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { BoundaryInput } from '../extension/BoundaryInput';
import { ExtensionInput } from '../extension/ExtensionInput';
import { ErrorOptions, UnitInput } from './ErrorOptions';
import { NumberSetting } from './NumberSetting';
import { TargetsInput } from './TargetsInput';

const LABELS = Object.fromEntries(GOALS.map(({ name, text }) => [name, text.label]));

const TASKS = [
  { value: 'choose', label: 'Choose sites' },
  { value: 'add', label: 'Add stations' },
];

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
  flushSync(() => ask('quality'));
  // The curve is the first view there, unless another has been picked.
  document.querySelector<HTMLElement>('.worth-panel [role=tab]')?.click();
  document.querySelector<HTMLElement>('.evidence [role=tab][aria-selected=true]')?.focus();
}

export function GoalInput({ network }: { network: LoadedNetwork }): ReactElement {
  const { dataset, map } = network;
  const wantsTargets = useMapTool((tool) => tool.wantsTargets);
  const spec = useStudy((study) => study.spec);
  const goal = wantsTargets ? goalWithTargets(spec) : goalOf(spec);
  const hasSize = sizeOf(spec) !== 'any';
  const { extension } = dataset;
  const canExtend = map.space !== 'correlation' && !map.raster && extension?.stations.length !== 0;
  // Testing the models takes seconds, and the switch should answer at once.
  const [comingTask, setComingTask] = useState<string | null>(null);
  const changeTask = (task: string): void => {
    setComingTask(task);
    void (task === 'add' ? extend() : openInputs(notExtending(network).inputs)).then(() => setComingTask(null));
  };
  return (
    <Panel
      title="Goal"
      topic={extension ? 'extending' : 'goal'}
      className="goal-panel"
      actions={comparisonOf(spec) && <LinkButton onClick={showWorth}>How many do I need?</LinkButton>}
    >
      <Stack gap="xs">
        {canExtend && (
          <SegmentedControl
            size="xs"
            fullWidth
            aria-label="Task"
            data={TASKS}
            value={comingTask ?? (extension ? 'add' : 'choose')}
            onChange={changeTask}
          />
        )}
        {extension && <ExtensionInput network={network} extension={extension} />}
        <Choice aria-label="What to learn about" options={LABELS} value={goal.name} change={changeGoal} />
        {goal.takesTargets === 'optional' && !extension && (
          <Checkbox
            size="xs"
            label="Only at targets"
            checked={wantsTargets}
            onChange={({ currentTarget }) => aimAtTargets(currentTarget.checked)}
          />
        )}
        {wantsTargets && <TargetsInput network={network} />}
        <Group gap="xs" grow align="start" wrap="nowrap" className="one-line-labels">
          {!extension && (
            <NumberSetting
              setting="size"
              label="Sites to choose"
              min={1}
              max={goal.isLimitedByRank ? dataset.rank : dataset.labels.length}
              disabled={!hasSize}
            />
          )}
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
        {map.grid && <BoundaryInput network={network} label="Crop to" fallback="The whole field" />}
      </Stack>
      <p className="help">{goal.text.help}</p>
    </Panel>
  );
}
