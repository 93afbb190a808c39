import './map.css';

import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { percent } from '../../../common/wording';
import { regionOnSheet } from '../../../data/sheetFrame';
import { useFocus } from '../../../state/network/focus';
import { placeCorner, useMapTool } from '../../../state/network/mapTool';
import { cycleRule } from '../../../state/network/rules';
import { shownRun, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { toggleTarget } from '../../../state/network/targets';
import { Panel } from '../../shell/Panel';
import { StationLayer, StationMark } from '../extension/StationLayer';
import { errorShading, type Stage } from './errorShading';
import { MapActions } from './MapActions';
import { MarkerIcon, type MarkKind } from '../../charts/Marker';
import { DESIGN_KEYS, designMarks, nodeMarks } from './marks';
import { Outline } from './Outline';
import { RampKey } from './RasterLayer';
import { SensorMap } from './SensorMap';

interface LegendEntry {
  kind: MarkKind;
  text: string;
  amount?: number;
}

const DESIGN_LEGEND: LegendEntry[] = [
  { kind: 'chosen', text: 'Chosen' },
  { kind: 'required', text: 'Required' },
  { kind: 'forbidden', text: 'Forbidden' },
];
const TARGET_LEGEND: LegendEntry = { kind: 'target', text: 'Target' };
const NODE_LEGEND: LegendEntry[] = [
  { kind: 'required', text: 'Fixed in' },
  { kind: 'forbidden', text: 'Fixed out' },
  { kind: 'share', text: 'Free, with the share x that the bound gives it', amount: 0.4 },
  { kind: 'undecided', text: 'Free, no share yet' },
];
const STAGES = [
  { value: 'before', label: 'Before' },
  { value: 'after', label: 'After' },
];
const VARIANCE_STEPS = [0.05, 0.25, 0.75];

export function MapPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const design = useSearch((search) => shownRun(search)?.snapshot.design);
  const settings = useStudy((study) => study.settings);
  const node = useFocus((focus) => focus.node);
  const siteCount = network.dataset.labels.length;
  const marks = useMemo(
    () => (node ? nodeMarks(node.shares) : designMarks(siteCount, design, settings)),
    [node, siteCount, design, settings],
  );
  const [stage, setStage] = useState<Stage>('after');
  const shading = useMemo(
    () => (node ? undefined : errorShading(network, design, stage)),
    [node, network, design, stage],
  );
  const { extension } = network.dataset;
  const { wantsTargets, picks, drawing } = useMapTool();
  const rules = useStudy((study) => study.spec.rules);
  const { map } = network;
  const { targetRegion } = network.inputs.main.options;
  const quotas = rules.filter((rule) => rule.kind === 'quota');
  const title = node
    ? 'Map of the selected node'
    : drawing
      ? drawing.purpose === 'target-point'
        ? 'Click the place'
        : 'Click the corners of the region'
      : 'Sensor map';
  const effect = drawing ? 'marks its place' : picks === 'targets' ? 'makes one a target' : 'requires or forbids one';

  return (
    <Panel
      title={title}
      className="map-panel"
      actions={
        <>
          {shading && !drawing && (
            <SegmentedControl
              size="xs"
              my={-4}
              aria-label="The error to show"
              data={STAGES}
              value={stage}
              onChange={(value) => setStage(value as Stage)}
            />
          )}
          <MapActions />
        </>
      }
    >
      {/* Another map starts unzoomed. */}
      <SensorMap
        key={`${network.inputs.main.id}/${network.inputs.sites?.id}/${siteCount}/${map.frame.scale}`}
        network={network}
        marks={marks}
        shading={shading}
        overlay={extension && <StationLayer network={network} isEditable={!drawing} />}
        title="Sensor map"
        legend={node ? undefined : DESIGN_KEYS}
        label={`Sites. The arrow keys move between them, and Enter ${effect}.`}
        onPick={node || drawing ? undefined : picks === 'targets' ? toggleTarget : cycleRule}
        onPlace={drawing ? placeCorner : undefined}
      >
        {targetRegion && <Outline points={regionOnSheet(map, targetRegion)} isTarget />}
        {quotas.map(
          ({ name, region }) => region && <Outline key={name} name={name} points={regionOnSheet(map, region)} />,
        )}
        {drawing && <Outline points={drawing.corners} isTarget={drawing.purpose.startsWith('target')} showsCorners />}
      </SensorMap>
      <ul className="legend">
        {(node ? NODE_LEGEND : [...DESIGN_LEGEND, ...(wantsTargets ? [TARGET_LEGEND] : [])]).map(
          ({ kind, text, amount }) => (
            <li key={text}>
              <MarkerIcon kind={kind} amount={amount} /> {text}
            </li>
          ),
        )}
        {extension &&
          !node &&
          [true, false].map(
            (isExisting) =>
              extension.stations.some((station) => station.isExisting === isExisting) && (
                <li key={String(isExisting)}>
                  <svg viewBox="-6 -6 12 12" width={12} height={12} aria-hidden>
                    <StationMark isExisting={isExisting} />
                  </svg>{' '}
                  {isExisting ? 'Existing' : 'Not counted'}
                </li>
              ),
          )}
        {extension && !node && (
          <li data-surface>
            <MarkerIcon kind="other" /> Candidate
          </li>
        )}
        {shading && <RampKey title="Error" shading={shading} unit={settings.unit} />}
        {!node && !shading && (
          <li>
            Variance left:
            {VARIANCE_STEPS.map((amount) => [
              <MarkerIcon key={amount} kind="other" amount={amount} />,
              percent(amount),
            ])}
          </li>
        )}
      </ul>
      {network.map.space === 'correlation' && (
        <p className="help">
          <strong>This is not a map of places.</strong> There are no coordinates, so the sites are laid out by their
          correlations: those that move together stand together.
        </p>
      )}
    </Panel>
  );
}
