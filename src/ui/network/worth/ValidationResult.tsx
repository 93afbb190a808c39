import { type ReactElement, useMemo } from 'react';
import { rounded } from '../../../common/wording';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import type { MappedValidation, Trial } from '../../../state/network/worth';
import { FigureTable } from '../../charts/FigureTable';
import { errorClasses } from '../map/errorClasses';
import { type MapKey, MapLegend } from '../map/MapLegend';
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
        <ErrorMaps result={result} unit={unit} />
      )}
      <FigureTable label="The error of each design" {...tableOfTest(result)} />
      <p className="help">{detailsOfTest(result)}</p>
    </>
  );
}

function ErrorMaps({ result, unit }: { result: MappedValidation; unit: string }): ReactElement {
  const { maps, keys } = useMemo(() => mapsOf(result, unit), [result, unit]);
  return (
    <>
      <div className="side-by-side three">
        {maps.map(({ title, marks }) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <SensorMap
              network={result.mapped}
              marks={marks}
              keys={keys}
              title={`Error by station: ${title}`}
              className="small"
            />
          </figure>
        ))}
      </div>
      <MapLegend keys={keys} />
    </>
  );
}

/** On one scale. */
function mapsOf(
  result: MappedValidation,
  unit: string,
): {
  keys: MapKey[];
  maps: { title: string; marks: Mark[] }[];
} {
  const trials = trialsOf(result);
  const errors = trials.flatMap(([, { byStation }]) => byStation.filter((error) => error >= 0));
  const classes = errorClasses(errors, unit);
  const marksOf = ({ sites, byStation }: Trial): Mark[] =>
    byStation.map((error, site) => {
      if (sites.includes(site)) return plain('chosen', 'sensor');
      if (Number.isNaN(error)) return plain('undecided', 'not tested');
      return { kind: 'other', amount: classes.amountOf(error), text: `off by ${rounded(error)} ${unit}`.trimEnd() };
    });
  const keys: MapKey[] = [
    { kind: 'chosen', text: 'Sensor' },
    { kind: 'undecided', text: 'Not tested' },
    ...classes.keys,
  ];
  return { keys, maps: trials.map(([title, trial]) => ({ title, marks: marksOf(trial) })) };
}
