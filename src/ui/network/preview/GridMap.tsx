// The candidates of a model, and the region of their grid.
import { Button, Group } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { parseRegion, REGION_FORM, unwrapped } from '../../../data/models/grid';
import type { Point } from '../../../data/options';
import type { Placement } from '../../../data/placement';
import { fromSheet, toSheet } from '../../../data/sheetFrame';
import { type Assembly, editDraft } from '../../../state/draft';
import { rounded } from '../../../wording';
import { MarkerIcon } from '../map/Marker';
import { type Mark, plain } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { Typed, useOptions } from './fields';

const EXISTING = plain('required', 'existing site');
const NEW: Mark = { kind: 'other', amount: 0.4, text: 'new candidate' };

export function RegionInput({ space }: Pick<Placement, 'space'>): ReactElement {
  const { region } = useOptions();
  return (
    <Typed
      label="Region"
      placeholder="Between the existing sites"
      description={
        space === 'geographic'
          ? 'West, south, east, north, in degrees; or draw it.'
          : 'Left, bottom, right, top; or draw it.'
      }
      value={region}
      format={(corners) => corners.map((corner) => corner.map((value) => rounded(value, 7)).join(', ')).join('; ')}
      parse={parseRegion}
      fault={REGION_FORM}
      change={(corners) => editDraft('main', { region: corners })}
    />
  );
}

export function GridMap({
  network,
  canDraw,
}: {
  network: NonNullable<Assembly['network']>;
  canDraw: boolean;
}): ReactElement {
  const { map, dataset, model } = network;
  const { region } = useOptions();
  const [drawn, setDrawn] = useState<Point[] | null>(null);
  const corners = canDraw ? (drawn ?? region) : null;
  const marks = useMemo(
    () => dataset.labels.map((_, site) => (site < dataset.labels.length - (model?.gridCount ?? 0) ? EXISTING : NEW)),
    [dataset, model],
  );
  const finish = (points: Point[]): void => {
    editDraft('main', { region: map.space === 'geographic' ? unwrapped(points) : points });
    setDrawn(null);
  };
  const outline = toSheet(map.frame, corners ?? []).join(' ');

  return (
    <div>
      <SensorMap
        network={network}
        marks={marks}
        label="Candidate sites"
        className="small"
        onPlace={canDraw && drawn ? (point) => setDrawn([...drawn, fromSheet(map.frame, point)]) : undefined}
      >
        <polygon className="region" points={outline} />
        {drawn && (
          <path
            className="region-corners"
            d={toSheet(map.frame, drawn)
              .map((point) => `M${point.join(' ')}h0`)
              .join('')}
          />
        )}
      </SensorMap>
      <ul className="legend">
        <li>
          <MarkerIcon {...EXISTING} /> Existing
        </li>
        <li>
          <MarkerIcon {...NEW} /> New
        </li>
      </ul>
      {canDraw && (
        <Group gap="xs" mt={6}>
          <Button size="xs" variant="default" onClick={() => setDrawn(drawn ? null : [])}>
            {drawn ? 'Stop drawing' : 'Draw a region'}
          </Button>
          {drawn && (
            <Button size="xs" disabled={drawn.length < 3} onClick={() => finish(drawn)}>
              {drawn.length < 3 ? 'Click its corners' : 'Use this region'}
            </Button>
          )}
        </Group>
      )}
    </div>
  );
}
