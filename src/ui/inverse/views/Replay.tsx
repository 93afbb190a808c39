import { Button, Slider } from '@mantine/core';
import { IconPlayerPause, IconPlayerPlay } from '@tabler/icons-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { counted, formatCount } from '../../../common/wording';
import { DESIGN_LABELS, pathOf, ROUNDING_NAMES } from '../../../inverse/rounding/roundings';
import { useChoices } from '../../../state/inverse/analyses';
import { PointMap } from '../../charts/PointMap';
import { Choice } from '../../controls/Choice';
import type { Shown } from '../shown';
import { RunningSum } from './RunningSum';

const ROUNDINGS = Object.fromEntries(ROUNDING_NAMES.map((name) => [name, DESIGN_LABELS[name]]));
const FRAME_MS = 50;
/** A long path takes several places a frame, so that it ends within about this many. */
const FRAMES = 450;
/** Before it is played, the path stands this far along, where there is something to see. */
const FIRST_SHARE = 0.4;

export function Replay({ shown: { found, coordinates, places, weights } }: { shown: Shown }): ReactElement {
  const picked = useChoices((choices) => choices.design);
  const name = picked === 'best' ? 'hilbert' : picked;
  const design = found.designs[name];
  const count = places.x.length;
  const [position, setPosition] = useState<number | null>(null);
  const [wantsPlay, setPlaying] = useState(false);
  const done = Math.min(count, position ?? Math.round(FIRST_SHARE * count));
  const isPlaying = wantsPlay && done < count;
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setInterval(
      () => setPosition((at) => (at ?? 0) + Math.ceil(count / FRAMES)),
      FRAME_MS * (count < 100 ? 4 : 1),
    );
    return () => clearInterval(timer);
  }, [isPlaying, count]);

  const walk = useMemo(() => {
    const path = design ? pathOf(name, found.weights, coordinates) : [];
    const chosen = new Set(design?.selected);
    const [weightSums, sensorSums] = [[0], [0]];
    path.forEach((place, k) => {
      weightSums.push(weightSums[k] + found.weights[place]);
      sensorSums.push(sensorSums[k] + Number(chosen.has(place)));
    });
    return { path, chosen, weightSums, sensorSums };
  }, [design, name, found, coordinates]);
  const visited = walk.path.slice(0, done);
  const [weight, sensors] = [walk.weightSums[visited.length], walk.sensorSums[visited.length]];
  const sentence = `After ${formatCount(visited.length)} of ${counted(count, 'place')}, the weights add up to ${weight.toFixed(2)}, with ${counted(sensors, 'sensor')} placed.`;
  const toggle = (): void => {
    if (position === null || done === count) setPosition(0);
    setPlaying(!isPlaying);
  };

  return (
    <>
      <div className="view-head replay-controls">
        <Choice
          size="xs"
          aria-label="Rounding to replay"
          options={ROUNDINGS}
          value={name}
          change={(value) => useChoices.setState({ design: value })}
        />
        <Button
          size="xs"
          w={90}
          disabled={!design}
          leftSection={isPlaying ? <IconPlayerPause size={15} /> : <IconPlayerPlay size={15} />}
          onClick={toggle}
        >
          {isPlaying ? 'Pause' : 'Play'}
        </Button>
        <Slider
          thumbLabel="Places visited"
          label={null}
          max={count}
          value={done}
          onChange={(value) => {
            setPosition(value);
            setPlaying(false);
          }}
        />
      </div>
      <div className="side-by-side">
        <PointMap
          label="The path so far, and its sensors"
          quantity="Relaxed weight"
          layout={places}
          shading={weights}
          isFaint
          path={visited}
          chosen={visited.filter((place) => walk.chosen.has(place))}
        />
        <div>
          <p className="lead two-lines">{sentence}</p>
          <RunningSum weights={walk.weightSums} sensors={walk.sensorSums} done={visited.length} />
          <p className="help">
            {name === 'threshold'
              ? 'Thresholding takes the largest weights first. It runs far ahead of their sum, and leaves out whole areas of small weights.'
              : 'Sum-up rounding walks along a path and adds up the weights. Whenever more than half a sensor is owed, it places one.'}
          </p>
        </div>
      </div>
    </>
  );
}
