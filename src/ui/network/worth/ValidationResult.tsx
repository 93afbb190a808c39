import { type ReactElement, useMemo } from 'react';
import type { LoadedNetwork } from '../../../state/study';
import type { MappedValidation, Trial } from '../../../state/worth';
import { counted, percent, rounded } from '../../../wording';
import { MarkerIcon, MarkerKey } from '../../charts/Marker';
import { type Mark, plain } from '../map/marks';
import { SensorMap } from '../map/SensorMap';

const CLEAR_MAJORITY = 0.75;

export function ValidationResult({
  network,
  result,
  isCurrent,
}: {
  network: LoadedNetwork;
  result: MappedValidation;
  isCurrent: boolean;
}): ReactElement {
  const { early, late, given, notes } = result;
  const mapped = useMemo(() => mapsOf(result), [result]);
  const rows: [string, Trial | null][] = [
    ...mapped.maps.map(({ title, trial }): [string, Trial] => [title, trial]),
    ['On the sensor map*', given],
  ];
  const units = network.inputs.main.options.log ? 'in the logarithms' : 'in the units of the readings';
  return (
    <>
      <p className="lead" data-stale={!isCurrent}>
        {verdictOf(result, units)}
        {!isCurrent && ' The settings have changed since.'}
      </p>
      <div className="side-by-side three">
        {mapped.maps.map(({ title, marks }) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <SensorMap network={result.atlas} marks={marks} label={`Error by station: ${title}`} className="small" />
          </figure>
        ))}
      </div>
      <ul className="legend">
        <MarkerKey kind="chosen">Sensor</MarkerKey>
        <li>
          Error:
          {[0.25, 0.5, 1].map((share) => [
            <MarkerIcon key={share} kind="other" amount={share ** 2} />,
            rounded(share * mapped.scale, 2),
          ])}
        </li>
        <MarkerKey kind="undecided">Not tested</MarkerKey>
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
        Chosen on {counted(early.times, 'time')} up to {early.last}, at{' '}
        {counted(result.atlas.dataset.labels.length, 'station')}, and tested on {late.times} from {late.first}. Errors
        are root mean squares. Greedy adds the best site one at a time. Sensors reading: how many of their later
        readings exist; a silent sensor cannot help.{' '}
        {given && '*Chosen with the later readings in view, which may flatter it.'} {notes.join(' ')}
      </p>
    </>
  );
}

function verdictOf({ best, random, given }: MappedValidation, units: string): string {
  const beaten = random.draws.filter((error) => error > best.overall).length;
  const lead = `With the ${counted(best.sites.length, 'sensor')} that the earlier data favour, the rebuilt stations are off by ${rounded(best.overall)} ${units}, against ${rounded(best.withoutSensors)} with none.`;
  const own = given ? ` With those on the sensor map, they are off by ${rounded(given.overall)}.` : '';
  if (best.overall >= best.withoutSensors)
    return `${lead} So these sensors do not help: the stations have too little in common, or the record is too short.${own}`;
  const doubt = beaten < CLEAR_MAJORITY * random.draws.length ? ', so here the choice of sites is no clear gain' : '';
  return `${lead} That beats ${beaten} of ${random.draws.length} random designs${doubt}.${own}`;
}

/** On one scale, which the worst twentieth of the errors exceed. */
function mapsOf({ best, greedy, random }: MappedValidation): {
  scale: number;
  maps: { title: string; trial: Trial; marks: Mark[] }[];
} {
  const trials = Object.entries({
    [`Best ${best.status === 'optimal' ? 'on' : 'found on'} the earlier data`]: best,
    'Greedy design': greedy,
    'Random designs, on average': random,
  });
  const errors = trials.flatMap(([, { byStation }]) => byStation.filter((error) => error >= 0)).sort((a, b) => a - b);
  const scale = errors[Math.floor(0.95 * errors.length)] || 1;
  const marksOf = ({ sites, byStation }: Trial): Mark[] =>
    byStation.map((error, site) => {
      if (sites.includes(site)) return plain('chosen', 'sensor');
      if (Number.isNaN(error)) return plain('undecided', 'not tested');
      return { kind: 'other', amount: Math.min(1, error / scale) ** 2, text: `off by ${rounded(error)}` };
    });
  return { scale, maps: trials.map(([title, trial]) => ({ title, trial, marks: marksOf(trial) })) };
}
