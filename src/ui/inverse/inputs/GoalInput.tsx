import { Group, Input, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { shareOf, sizeOf } from '../../../inverse/problem';
import type { Criterion } from '../../../optimize/designCriterion';
import { changeSetup, useSetup } from '../../../state/inverse/setup';
import { faultIn } from '../../../state/solver';
import { AmountField } from '../../controls/AmountField';
import { Choice } from '../../controls/Choice';
import { Panel } from '../../shell/Panel';

const GOALS: Record<Criterion, { label: string; help: string }> = {
  D: {
    label: 'Most information (D)',
    help: 'Shrinks the whole cloud of fields that fit the readings: the log-determinant of their covariance.',
  },
  A: {
    label: 'Least error (A)',
    help: 'Makes the expected squared error of the recovered field least: the trace of its covariance.',
  },
};

export function GoalInput(): ReactElement {
  const setup = useSetup();
  const { criterion, amount } = setup.settings;
  const { problem } = setup;
  const error = faultIn(setup, 'amount');
  const percent =
    'share' in amount ? (100 * amount.share).toPrecision(12) : problem ? (100 * shareOf(problem)).toPrecision(3) : NaN;
  const size = 'size' in amount ? amount.size : problem ? sizeOf(problem) : NaN;
  return (
    <Panel title="Goal" topic="inverse">
      <Stack gap="xs">
        <Choice
          aria-label="Criterion"
          options={GOALS}
          value={criterion}
          change={(value) => changeSetup({ criterion: value })}
        />
        <Group grow gap="xs" align="start">
          <AmountField
            size="sm"
            label="Sensors"
            value={size}
            change={(value) => changeSetup({ amount: { size: value } })}
          />
          <AmountField
            size="sm"
            label="Share, in %"
            value={Number(percent)}
            change={(value) => changeSetup({ amount: { share: value / 100 } })}
          />
        </Group>
        {error && <Input.Error>{error}</Input.Error>}
      </Stack>
    </Panel>
  );
}
