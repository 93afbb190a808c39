import { type ReactElement, useMemo } from 'react';
import { rounded } from '../../../common/wording';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import type { MappedValidation, Trial } from '../../../state/network/worth';
import { FigureTable } from '../../charts/FigureTable';
import { MarkerIcon, MarkerKey } from '../../charts/Marker';
import { type Mark, plain } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { RebuiltField } from './RebuiltField';
import { detailsOfTest, tableOfTest, trialsOf, verdictOfTest } from './validationText';

export function ValidationResult({
  network,
  result,
  isCurrent,
}: {
  network: LoadedNetwork;
  result: MappedValidation;
  isCurrent: boolean;
}): ReactElement {
  const unit = useStudy(({ settings }) => settings.unit);
  return (
    <>
      <p className="lead" data-stale={!isCurrent}>
        {verdictOfTest(result, network, unit)}
        {!isCurrent && ' The settings have changed since.'}
      </p>
      {result.frames ? (
        <RebuiltField result={result} frames={result.frames} unit={unit} />
      ) : (
        <ErrorMaps result={result} />
      )}
      <FigureTable label="The error of each design" {...tableOfTest(result)} />
      <p className="help">{detailsOfTest(result)}</p>
    </>
  );
}

function ErrorMaps({ result }: { result: MappedValidation }): ReactElement {
  const mapped = useMemo(() => mapsOf(result), [result]);
  return (
    <>
      <div className="side-by-side three">
        {mapped.maps.map(({ title, marks }) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <SensorMap network={result.mapped} marks={marks} title={`Error by station: ${title}`} className="small" />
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
    </>
  );
}

/** On one scale, which the worst twentieth of the errors exceed. */
function mapsOf(result: MappedValidation): {
  scale: number;
  maps: { title: string; marks: Mark[] }[];
} {
  const trials = trialsOf(result);
  const errors = trials.flatMap(([, { byStation }]) => byStation.filter((error) => error >= 0)).sort((a, b) => a - b);
  const scale = errors[Math.floor(0.95 * errors.length)] || 1;
  const marksOf = ({ sites, byStation }: Trial): Mark[] =>
    byStation.map((error, site) => {
      if (sites.includes(site)) return plain('chosen', 'sensor');
      if (Number.isNaN(error)) return plain('undecided', 'not tested');
      return { kind: 'other', amount: Math.min(1, error / scale) ** 2, text: `off by ${rounded(error)}` };
    });
  return { scale, maps: trials.map(([title, trial]) => ({ title, marks: marksOf(trial) })) };
}
