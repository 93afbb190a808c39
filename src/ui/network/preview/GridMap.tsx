// The candidates of a model, and the region of their grid.
import { Button } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { type ReactElement, useMemo, useState } from 'react';
import { rounded } from '../../../common/wording';
import { parseRegion, REGION_FORM } from '../../../data/models/region';
import type { Point } from '../../../data/options';
import { fromSheet, regionOnSheet, toSheet } from '../../../data/sheetFrame';
import { type Assembly, editDraft } from '../../../state/network/draft';
import { MarkerIcon } from '../../charts/Marker';
import { type Mark, plain } from '../map/marks';
import { Outline } from '../map/Outline';
import { SensorMap } from '../map/SensorMap';
import { Typed, useOptions } from './fields';

const EXISTING = plain('required', 'existing site');
const NEW: Mark = { kind: 'other', amount: 0.4, text: 'new candidate' };

export function RegionInput(): ReactElement {
  const { region } = useOptions();
  return (
    <Typed
      label="Region"
      placeholder="west, south, east, north"
      value={region}
      format={(corners) => corners.map((corner) => corner.map((value) => rounded(value, 7)).join(', ')).join('; ')}
      parse={parseRegion}
      fault={REGION_FORM}
      change={(corners) => editDraft('main', { region: corners })}
    />
  );
}

type Network = NonNullable<Assembly['network']>;

export function GridMap({ network: latest, canDraw }: { network: Network; canDraw: boolean }): ReactElement {
  const { region } = useOptions();
  // The map holds still under the pen, though each corner changes the grid.
  const [drawing, setDrawing] = useState<{ network: Network; corners: Point[] } | null>(null);
  const { network, corners: drawn } = (canDraw && drawing) || { network: latest, corners: null };
  const { map, dataset, model } = network;
  const marks = useMemo(
    () => dataset.labels.map((_, site) => (site < dataset.labels.length - (model?.gridCount ?? 0) ? EXISTING : NEW)),
    [dataset, model],
  );
  const addCorner = (point: Point): void => {
    const corners = [...(drawn ?? []), fromSheet(map.frame, point)];
    setDrawing({ network, corners });
    if (corners.length >= 3) editDraft('main', { region: corners });
  };
  useWindowEvent('keyup', ({ key }) => key === 'Escape' && setDrawing(null));
  const outline = drawn ? toSheet(map.frame, drawn) : regionOnSheet(map, (canDraw && region) || []);

  return (
    <div>
      <SensorMap
        network={network}
        marks={marks}
        title="Candidate sites"
        className="small"
        onPlace={drawn ? addCorner : undefined}
      >
        <Outline points={outline} showsCorners={drawn !== null} />
      </SensorMap>
      <ul className="legend">
        <li>
          <MarkerIcon {...EXISTING} /> Existing
        </li>
        <li>
          <MarkerIcon {...NEW} /> New
        </li>
        {canDraw && (
          <li>
            <Button
              size="compact-xs"
              variant={drawn ? 'filled' : 'default'}
              onClick={() => setDrawing(drawn ? null : { network, corners: [] })}
            >
              {drawn ? 'Click corners, then here' : 'Draw a region'}
            </Button>
          </li>
        )}
      </ul>
    </div>
  );
}
