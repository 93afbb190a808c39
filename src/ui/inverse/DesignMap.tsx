import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { counted, rounded } from '../../common/wording';
import { type Mark, rulesOn } from '../../inverse/marks';
import { labelOf } from '../../inverse/problem';
import { DESIGN_LABELS } from '../../inverse/rounding/roundings';
import { useChoices } from '../../state/inverse/analyses';
import { markPlaces, useSetup } from '../../state/inverse/setup';
import { placementCsv } from '../../study/exports/placementCsv';
import { allStrokes } from '../../study/inverseSetup';
import { ExtentKey, PointMap, ShadingKey } from '../charts/PointMap';
import { PointPicker } from '../charts/PointPicker';
import { DownloadButton } from '../controls/DownloadButton';
import { MarkerKey } from '../charts/Marker';
import { downloadCsv } from '../shell/download';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

const TOOLS: { value: Mark | 'look'; label: string }[] = [
  { value: 'look', label: 'Look' },
  { value: 'required', label: 'Require' },
  { value: 'forbidden', label: 'Forbid' },
  { value: 'free', label: 'Free' },
];

export function DesignMap({ shown }: { shown: Shown }): ReactElement {
  const { problem, places, weights, placement, coordinates, isOutdated } = shown;
  const { model } = problem;
  const name = useChoices((choices) => choices.design);
  const { strokes, matched } = useSetup((setup) => setup.settings);
  const rules = useMemo(() => rulesOn(model, allStrokes({ strokes, matched })), [model, strokes, matched]);
  const [tool, setTool] = useState<Mark | 'look'>('look');
  const [pointed, point] = useState<number>();
  const chosen = shown.found.designs[name]?.selected;

  const download = (): void =>
    void (placement && downloadCsv(`sensors-${name}.csv`, placementCsv(model, placement, name)));
  const actions = (
    <>
      <SegmentedControl
        size="xs"
        aria-label="What a click on the map does"
        data={TOOLS}
        value={tool}
        onChange={setTool}
      />
      <DownloadButton disabled={!placement || isOutdated} onClick={download}>
        This design
      </DownloadButton>
    </>
  );

  let help = 'Blue is where sensors would go if they could be split. Rounding turns that into whole sensors.';
  if (tool !== 'look')
    help = `Click a place, or drag across an area, to ${TOOLS.find(({ value }) => value === tool)?.label.toLowerCase()} it.`;
  if (places.layers.length > 1) help += ' Each panel is one layer of the volume.';
  if (isOutdated) help = `This map is of the earlier settings. ${tool === 'look' ? '' : help}`;
  if (pointed !== undefined && pointed < places.x.length) {
    const position = coordinates.map((axis) => rounded(axis[pointed], Math.abs(axis[pointed]) < 10 ? 4 : 9)).join(', ');
    help = `Place ${labelOf(model, pointed)} at (${position}): weight ${weights.values[pointed].toFixed(3)}${chosen?.includes(pointed) ? ', chosen' : ''}.`;
  }

  return (
    <Panel title={`Sensors: ${DESIGN_LABELS[name]}`} topic="inverseResult" className="map-panel" actions={actions}>
      <PointMap
        label={`${counted(chosen?.length ?? 0, 'sensor')} over the relaxed weights of ${counted(places.x.length, 'place')}`}
        quantity="Relaxed weight"
        layout={places}
        shading={weights}
        isFaint={chosen !== undefined}
        chosen={chosen}
        required={rules.required}
        forbidden={rules.forbidden}
      >
        <PointPicker
          layout={places}
          point={point}
          pick={tool === 'look' ? null : (picked) => markPlaces(model, picked, tool)}
        />
      </PointMap>
      <ul className="legend">
        <MarkerKey kind="chosen">Sensor</MarkerKey>
        <MarkerKey kind="required">Required</MarkerKey>
        <MarkerKey kind="forbidden">Forbidden</MarkerKey>
        <ShadingKey title="Relaxed weight" shading={weights} layout={places} />
        <ExtentKey coordinates={coordinates} />
      </ul>
      <p className="help two-lines">{help}</p>
    </Panel>
  );
}
