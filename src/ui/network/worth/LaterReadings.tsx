import { Button, Group, NativeSelect } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { DEFAULT_HELD_OUT } from '../../../data/readings/holdOut';
import { findFault } from '../../../problems/entropy/validate';
import { answered, type Fault } from '../../../state/inputs';
import { openInputs } from '../../../state/intake';
import { isStale, useSearch } from '../../../state/search';
import { type LoadedNetwork, useStudy } from '../../../state/study';
import { testOnLaterReadings, type Trial, validation, type Validation, validationKey } from '../../../state/worth';
import { counted, percent, rounded } from '../../../wording';
import { MarkerIcon } from '../map/Marker';
import { type Mark, plain } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { Effort } from './Effort';

const SHARES = [0.1, 0.2, DEFAULT_HELD_OUT, 0.33, 0.5];

export function LaterReadings({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const { key, result, progress, error } = validation.use();
  const [heldOut, setHeldOut] = useState(DEFAULT_HELD_OUT);
  if (network.dataset.kind !== 'observations')
    return (
      <p className="lead">
        This test needs readings over time, and these data have none. Open a file of readings, or one of the first three
        examples.
      </p>
    );

  const isCurrent = key === validationKey(settings, heldOut);
  const start = (): void => {
    const { run } = useSearch.getState();
    void testOnLaterReadings(
      network,
      settings,
      heldOut,
      run && !isStale(run, settings) ? run.snapshot.design.sites : null,
    );
  };
  const canStart = !findFault(network.dataset, settings) && !(isCurrent && result);
  return (
    <>
      <div className="view-head">
        <p className="help progress">
          Vantage hides the later readings, chooses sites from the earlier ones alone, and then rebuilds the other
          stations from those sites.
        </p>
        <NativeSelect
          size="xs"
          aria-label="Share of the times to hide"
          data={SHARES.map((share) => ({ value: String(share), label: `Hide the last ${percent(share)}` }))}
          value={heldOut}
          onChange={(event) => setHeldOut(Number(event.currentTarget.value))}
        />
        <Effort
          progress={progress}
          startLabel={canStart ? 'Run the test' : null}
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
          <Outcome network={network} result={result} isCurrent={isCurrent} />
        ))}
    </>
  );
}

function Obstacle({ network, fault }: { network: LoadedNetwork; fault: Fault }): ReactElement {
  return (
    <Group gap="xs" role="alert">
      <p className="lead">{fault.message}</p>
      {fault.answers.map(({ label, options }) => (
        <Button key={label} size="xs" onClick={() => void openInputs(answered(network.inputs, fault.file, options))}>
          {label}
        </Button>
      ))}
    </Group>
  );
}

function Outcome({
  network,
  result,
  isCurrent,
}: {
  network: LoadedNetwork;
  result: Validation;
  isCurrent: boolean;
}): ReactElement {
  const { early, late, best, greedy, random, given, notes } = result;
  const mapped = useMemo(() => mapsOf(result), [result]);
  const rows: [string, Trial | null][] = [
    ...mapped.maps.map(({ title, trial }): [string, Trial] => [title, trial]),
    ['On the sensor map*', given],
  ];
  const beaten = random.draws.filter((error) => error > best.overall).length;
  const units = network.inputs.main.options.log ? 'in the logarithms' : 'in the units of the readings';
  return (
    <>
      <p className="lead" data-stale={!isCurrent}>
        With {counted(best.sites.length, 'sensor')}, the other stations are off by {rounded(best.overall)} {units},
        against {rounded(best.withoutSensors)} with none and {rounded(greedy.overall)} for the greedy choice. That beats{' '}
        {beaten} of {random.draws.length} random designs.
        {!isCurrent && ' The settings have changed since.'}
      </p>
      <div className="side-by-side three">
        {mapped.maps.map(({ title, marks }) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <SensorMap network={network} marks={marks} label={`Error by station: ${title}`} className="small" />
          </figure>
        ))}
      </div>
      <ul className="legend">
        <li>
          <MarkerIcon kind="chosen" /> Sensor
        </li>
        <li>
          Error:
          {[0.25, 0.5, 1].map((share) => [
            <MarkerIcon key={share} kind="other" amount={share ** 2} />,
            rounded(share * mapped.scale, 2),
          ])}
        </li>
        <li>
          <MarkerIcon kind="undecided" /> Nothing to test on
        </li>
      </ul>
      <table className="sites">
        <thead>
          <tr>
            <th scope="col">Design</th>
            <th scope="col">Error</th>
            <th scope="col">Variance explained</th>
            <th scope="col">Sensors reading</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(
            ([title, trial]) =>
              trial && (
                <tr key={title}>
                  <th scope="row">{title}</th>
                  <td>{rounded(trial.overall)}</td>
                  <td>{percent(1 - (trial.overall / trial.withoutSensors) ** 2)}</td>
                  <td>{percent(trial.availability)}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
      <p className="help">
        Chosen on {counted(early.times, 'time')} up to {early.last}, and tested on {late.times} from {late.first}.
        Errors are root mean squares. A sensor that had no later reading could not help.{' '}
        {given && '*Chosen with the later readings in view, which may flatter it.'} {notes.join(' ')}
      </p>
    </>
  );
}

/** On one scale, which the worst twentieth of the errors exceed. */
function mapsOf({ best, greedy, random }: Validation): {
  scale: number;
  maps: { title: string; trial: Trial; marks: Mark[] }[];
} {
  const trials = Object.entries({
    [best.status === 'optimal' ? 'Best design' : 'Best design found']: best,
    'Greedy design': greedy,
    'Random designs, on average': random,
  });
  const errors = trials.flatMap(([, { byStation }]) => byStation.filter((error) => error >= 0)).sort((a, b) => a - b);
  const scale = errors[Math.floor(0.95 * errors.length)] || 1;
  const marksOf = ({ sites, byStation }: Trial): Mark[] =>
    byStation.map((error, site) => {
      if (sites.includes(site)) return plain('chosen', 'sensor');
      if (Number.isNaN(error)) return plain('undecided', 'nothing to test on');
      return { kind: 'other', amount: Math.min(1, error / scale) ** 2, text: `off by ${rounded(error)}` };
    });
  return { scale, maps: trials.map(([title, trial]) => ({ title, trial, marks: marksOf(trial) })) };
}
