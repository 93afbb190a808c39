import { Button, Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { findFault } from '../../../network/faults';
import { usesOutages } from '../../../network/goals';
import type { GoalOptions } from '../../../network/goals/contracts';
import { fewestSentence } from '../../../network/worth/fewestSentence';
import { changeSpec, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { fewest, fewestKey, findFewest } from '../../../state/network/worth';
import { NumberField } from '../../controls/NumberField';

/** Undefined is an option's default, which is not stored. */
function changeOption(name: string, value: GoalOptions[string] | undefined): void {
  const others = Object.entries(useStudy.getState().spec.goalOptions).filter(([other]) => other !== name);
  changeSpec({ goalOptions: Object.fromEntries(value === undefined ? others : [...others, [name, value]]) });
}

/** What only the least error takes. */
export function ErrorOptions({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const [{ dataset, map }, weights] = [network, String(settings.goalOptions.weights ?? '')];
  const columns = [...new Set([...map.columns.keys(), weights])].filter(Boolean);
  const fault = findFault(dataset, settings);
  return (
    <>
      <MaxError network={network} />
      {columns.length > 0 && (
        <NativeSelect
          label="Weigh each site's error by"
          data={[{ value: '', label: 'Nothing: all count alike' }, ...columns]}
          value={weights}
          error={fault?.setting === 'goal' && fault.message}
          onChange={({ currentTarget }) => changeOption('weights', currentTarget.value || undefined)}
        />
      )}
      {Boolean(dataset.outages?.length) && (
        <Checkbox
          size="xs"
          label="Allow for recent outages"
          checked={usesOutages(settings)}
          onChange={({ currentTarget }) => changeOption('outages', currentTarget.checked && undefined)}
        />
      )}
    </>
  );
}

function MaxError({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const [wanted, setWanted] = useState(NaN);
  const { key, result, progress, error } = fewest.use();
  const isCurrent = key === fewestKey(settings, wanted);
  return (
    <div>
      <Group gap="xs" align="end" wrap="nowrap" className="one-line-labels">
        <NumberField flex={1} hideControls label="Error to reach" value={wanted} change={setWanted} />
        <Button
          variant="default"
          disabled={Number.isNaN(wanted)}
          onClick={() => (progress === null ? void findFewest(network, settings, wanted) : fewest.stop())}
        >
          {progress === null ? 'Find the fewest' : 'Cancel'}
        </Button>
      </Group>
      <div className="help" aria-live="polite">
        {isCurrent && (error ?? (result && fewestSentence(result, settings, network.dataset.labels)))}
      </div>
    </div>
  );
}

/** Waits for Enter or for leaving the field, since each change is an edit of the study. */
export function UnitInput({ network: { dataset } }: { network: LoadedNetwork }): ReactElement {
  const unit = useStudy(({ spec }) => spec.unit);
  const [typed, setTyped] = useState<string | null>(null);
  const finish = (): void => {
    if (typed !== null) changeSpec({ unit: typed.trim() || undefined });
    setTyped(null);
  };
  return (
    <TextInput
      label="Unit"
      maxLength={30}
      placeholder={dataset.unit ?? 'such as ppb'}
      value={typed ?? unit ?? ''}
      onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}
