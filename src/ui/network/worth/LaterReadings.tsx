import { Button, Group, NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { counted, percent } from '../../../common/wording';
import { DEFAULT_HELD_OUT, defaultHeldOut } from '../../../data/readings/holdOut';
import { findFault } from '../../../network/faults';
import { hasNewSites } from '../../../state/network/carryOver';
import { withOptions, type FileFault } from '../../../state/network/inputs';
import { openInputs } from '../../../state/network/reading';
import { isStale, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { type Holdout, holdoutOf, testOnLaterReadings, validation, validationKey } from '../../../state/network/worth';
import { StartStop } from '../../controls/StartStop';
import { ValidationResult } from './ValidationResult';

const SHARES = [0.1, 0.2, DEFAULT_HELD_OUT, 0.33, 0.5];
const FOLDS = [1, 2, 5];

export function LaterReadings({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const { key, result, progress, error } = validation.use();
  const [picked, setHoldout] = useState<Holdout>();
  const holdout =
    picked ?? (result && 'heldOut' in result ? holdoutOf(result) : { heldOut: DEFAULT_HELD_OUT, folds: 1 });
  const { heldOut, folds } = holdout;
  if (network.dataset.kind !== 'observations')
    return (
      <p className="lead">
        This test needs readings over time, and these data have none. Open a file of readings, or an example that has
        them.
      </p>
    );

  if (hasNewSites(network))
    return (
      <p className="lead">
        New sites have no readings to test on.{' '}
        {network.dataset.extension
          ? 'The check of the model says how well it predicts.'
          : 'Empty the grid spacing under Preview and options to test the model itself.'}
      </p>
    );

  const isCurrent = key === validationKey(settings, holdout);
  const start = (): void => {
    setHoldout(holdout);
    const { run } = useSearch.getState();
    void testOnLaterReadings(
      network,
      settings,
      holdout,
      run && !isStale(run, settings) ? run.snapshot.design.sites : null,
    );
  };
  const startLabel = isCurrent && result ? 'Run it again' : 'Run the test';
  return (
    <>
      <div className="view-head">
        <p className="help progress">
          Vantage hides the later readings, chooses sites from the earlier ones alone, and then rebuilds the{' '}
          {settings.targets.length > 0 ? 'targets' : 'other sites'} from those sites.
        </p>
        <NativeSelect
          size="xs"
          aria-label="Share of the times to hide"
          data={SHARES.map((share) => ({ value: String(share), label: `Hide the last ${percent(share)}` }))}
          value={heldOut}
          onChange={(event) => setHoldout({ heldOut: Number(event.currentTarget.value), folds })}
        />
        <NativeSelect
          size="xs"
          aria-label="Folds"
          data={FOLDS.map((count) => ({ value: String(count), label: counted(count, 'fold') }))}
          value={folds}
          onChange={({ currentTarget: { value } }) =>
            setHoldout({ heldOut: Math.min(heldOut, defaultHeldOut(Number(value))), folds: Number(value) })
          }
        />
        <StartStop
          progress={progress}
          startLabel={findFault(network.dataset, settings) ? null : startLabel}
          start={start}
          stop={() => validation.stop()}
        />
      </div>
      {error && (
        <p className="lead" role="alert">
          {error}
        </p>
      )}
      {result &&
        ('message' in result ? (
          <Obstacle network={network} fault={result} />
        ) : (
          <ValidationResult network={network} result={result} isCurrent={isCurrent} />
        ))}
    </>
  );
}

function Obstacle({ network, fault }: { network: LoadedNetwork; fault: FileFault }): ReactElement {
  return (
    <Group gap="xs" role="alert">
      <p className="lead">{fault.message}</p>
      {fault.choices.map(({ label, options }) => (
        <Button key={label} size="xs" onClick={() => void openInputs(withOptions(network.inputs, fault.file, options))}>
          {label}
        </Button>
      ))}
    </Group>
  );
}
