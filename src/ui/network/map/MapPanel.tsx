import './map.css';
import { Button } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { selectNode, useFocus } from '../../../state/focus';
import { useSearch } from '../../../state/search';
import { cycleRule, type LoadedNetwork, useStudy } from '../../../state/study';
import { percent } from '../../../wording';
import { Panel } from '../../shell/Panel';
import { MarkerIcon } from './Marker';
import { designMarks, type MarkKind, nodeMarks } from './marks';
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
const NODE_LEGEND: LegendEntry[] = [
  { kind: 'required', text: 'Fixed in' },
  { kind: 'forbidden', text: 'Fixed out' },
  { kind: 'share', text: 'Free, with the share x that the bound gives it', amount: 0.4 },
  { kind: 'undecided', text: 'Free, no share yet' },
];
const VARIANCE_STEPS = [0.05, 0.25, 0.75];

export function MapPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const design = useSearch(({ run }) => run?.snapshot.design);
  const settings = useStudy((study) => study.settings);
  const node = useFocus((focus) => focus.node);
  const siteCount = network.dataset.labels.length;
  const marks = useMemo(
    () => (node ? nodeMarks(node.shares) : designMarks(siteCount, design, settings)),
    [node, siteCount, design, settings],
  );
  const back = node && (
    <Button size="compact-xs" onClick={() => selectNode(null)}>
      Back to the best design
    </Button>
  );

  return (
    <Panel title={node ? 'Map of the selected node' : 'Sensor map'} className="map-panel" actions={back}>
      {/* Another map starts unzoomed. */}
      <SensorMap
        key={`${network.inputs.main.id}/${network.inputs.sites?.id}/${siteCount}`}
        network={network}
        marks={marks}
        label="Sites. The arrow keys move between them, and Enter requires or forbids one."
        onPick={node ? undefined : cycleRule}
      />
      <ul className="legend">
        {(node ? NODE_LEGEND : DESIGN_LEGEND).map(({ kind, text, amount }) => (
          <li key={text}>
            <MarkerIcon kind={kind} amount={amount} /> {text}
          </li>
        ))}
        {!node && (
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
