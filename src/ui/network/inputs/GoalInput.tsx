import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { openDraft } from '../../../state/draft';
import { answered } from '../../../state/inputs';
import type { LoadedNetwork } from '../../../state/study';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { NumberSetting } from './NumberSetting';

function showWorth(): void {
  const tab = document.querySelector<HTMLElement>('.worth-panel [role=tab]');
  tab?.click();
  tab?.focus({ preventScroll: true });
  tab?.closest('section')?.scrollIntoView({ behavior: 'smooth', block: 'center' });
}

export function GoalInput({ network: { dataset, map, inputs } }: { network: LoadedNetwork }): ReactElement {
  const extend = (): void =>
    openDraft(inputs.main.options.model ? inputs : answered(inputs, 'main', { model: 'exponential' }), 'model');
  return (
    <Panel
      title="Goal"
      className="goal-panel"
      actions={<LinkButton onClick={showWorth}>How many do I need?</LinkButton>}
    >
      <NumberSetting setting="size" label="Sites to choose" min={1} max={dataset.rank} />
      <p className="help">
        Vantage finds the sites that together carry the most information. Their score is the log-determinant of their
        covariance.
      </p>
      {map.space !== 'correlation' && (
        <Button fullWidth mt="xs" size="xs" variant="default" onClick={extend}>
          Extend the network to new places
        </Button>
      )}
    </Panel>
  );
}
