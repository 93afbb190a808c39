import { Input, Stack, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { hasMercerSeries, scheduleOf } from '../../../interpolation/problem';
import { changeKernel, changeSetup, useSetup } from '../../../state/interpolation/setup';
import { coneProgram, writeConeProgram } from '../../../state/interpolation/solving';
import { faultIn } from '../../../state/solver';
import { AmountField } from '../../controls/AmountField';
import { Choice } from '../../controls/Choice';
import { DownloadButton } from '../../controls/DownloadButton';
import { download } from '../../shell/download';
import { Panel } from '../../shell/Panel';

const ORDERS = { 'x-first': 'Powers of x first', 'y-first': 'Powers of y first' };

export function MethodInput(): ReactElement {
  const setup = useSetup();
  const { settings, problem, fault } = setup;
  const { kernel } = settings;
  const { progress, error } = coneProgram.use();
  const hasHermite = problem && kernel.name === 'gaussian' && hasMercerSeries(problem);
  const save = async (): Promise<void> => {
    const blob = problem && (await writeConeProgram(problem));
    if (blob) download('relaxation.cbf', blob);
  };
  return (
    <Panel title="Method" topic="interpolation">
      <Stack gap="xs">
        <TextInput
          label="Schedule"
          description="The sizes that Sequential passes through."
          placeholder={problem && !fault ? scheduleOf({ ...problem, schedule: null }).join(', ') : ''}
          value={settings.schedule}
          error={faultIn(setup, 'schedule')}
          onChange={({ currentTarget }) => changeSetup({ schedule: currentTarget.value })}
        />
        {hasHermite && (
          <AmountField
            size="sm"
            label="Scale α"
            description="Of the eigenfunctions, which Convex and Sequential use. The kernel stays the same."
            value={kernel.alpha}
            error={faultIn(setup, 'alpha')}
            change={(alpha) => changeKernel({ alpha })}
          />
        )}
        {hasHermite && settings.kind !== 'interval' && (
          <Choice
            label="Their order"
            options={ORDERS}
            value={kernel.order}
            change={(order) => changeKernel({ order })}
          />
        )}
        <DownloadButton disabled={!problem || fault !== null || progress !== null} onClick={() => void save()}>
          {progress ? 'Writing…' : 'Cone program (CBF)'}
        </DownloadButton>
        {error && <Input.Error role="alert">{error}</Input.Error>}
      </Stack>
    </Panel>
  );
}
