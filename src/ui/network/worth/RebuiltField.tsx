// A held-out time of a field, as it was and as the chosen cells rebuild it.
import { Slider } from '@mantine/core';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { rounded } from '../../../common/wording';
import type { Frames } from '../../../network/worth/heldOut';
import type { MappedValidation } from '../../../state/network/worth';
import { type MapKey, MapLegend } from '../map/MapLegend';
import { plain } from '../map/marks';
import { RampKey } from '../map/Ramp';
import { SensorMap } from '../map/SensorMap';

/** Times the error without sensors: the ends of the colour scale. */
const REACH = 2.5;

const KEYS: MapKey[] = [{ kind: 'chosen', text: 'Sensor' }];

export function RebuiltField({
  result,
  frames,
  unit,
}: {
  result: MappedValidation;
  frames: Frames;
  unit: string;
}): ReactElement {
  const [{ mapped, best }, { times, values }] = [result, frames];
  const n = mapped.dataset.labels.length;
  const [wanted, setWanted] = useState(0);
  const [frame, setFrame] = useState<{ time: string; values: Float32Array }>();
  const index = Math.min(wanted, times.length - 1);
  useEffect(() => {
    let isCurrent = true;
    const bytes = 2 * n * Float32Array.BYTES_PER_ELEMENT;
    void values
      .slice(index * bytes, (index + 1) * bytes)
      .arrayBuffer()
      .then((buffer) => isCurrent && setFrame({ time: times[index], values: new Float32Array(buffer) }));
    return () => void (isCurrent = false);
  }, [values, times, index, n]);

  const marks = useMemo(() => {
    const all = new Array<ReturnType<typeof plain>>(n).fill(plain('other', 'rebuilt'));
    for (const site of best.sites) all[site] = plain('chosen', 'sensor');
    return all;
  }, [best, n]);
  const shadings = useMemo(() => {
    const reach = Number(rounded(REACH * best.withoutSensors, 2));
    return [0, 1].map((half) => ({
      values: frame?.values.subarray(half * n, (half + 1) * n) ?? [],
      low: -reach,
      high: reach,
    }));
  }, [frame, best, n]);
  const isWide = mapped.map.width > 2 * mapped.map.height;
  const shadingTitle = `Departure from the usual${unit && `, ${unit}`}`;
  const titles = ['As it was', `Rebuilt from ${best.sites.length} cells`];
  return (
    <>
      <Slider
        my="xs"
        thumbLabel="Held-out time"
        min={0}
        max={times.length - 1}
        label={(at) => times[at]}
        thumbValueText={times[index]}
        value={index}
        onChange={setWanted}
      />
      <div className={isWide ? 'wide-fields' : 'side-by-side'}>
        {titles.map((title, half) => (
          <figure key={half}>
            <figcaption>
              {title}, {frame?.time}
            </figcaption>
            <SensorMap
              network={mapped}
              marks={marks}
              shading={shadings[half]}
              shadingTitle={shadingTitle}
              keys={KEYS}
              title={title}
              className={isWide ? 'field' : 'low'}
            />
          </figure>
        ))}
      </div>
      <MapLegend keys={KEYS}>
        <RampKey title={shadingTitle} shading={shadings[0]} />
      </MapLegend>
    </>
  );
}
