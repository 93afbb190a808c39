import { SegmentedControl } from '@mantine/core';
import { lazy, type ReactElement, useMemo, useState } from 'react';
import { counted } from '../../../common/wording';
import { regionOnSheet } from '../../../data/sheetFrame';
import { openCard, useFocus } from '../../../state/network/focus';
import { placeCorner, useMapTool } from '../../../state/network/mapTool';
import { shownRun, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { groupName } from '../../../study/fileGroup';
import { Boundary } from '../../shell/Boundary';
import { Panel } from '../../shell/Panel';
import { StationLayer } from '../extension/StationLayer';
import { useNumberedSites } from '../siteNumbers';
import { designMap, type DesignMap, type Stage } from './designMap';
import { MapActions } from './MapActions';
import { type MapKey, MapLegend } from './MapLegend';
import { nodeMarks, tagsOf } from './marks';
import { Outline } from './Outline';
import { RampKey } from './Ramp';
import { SensorMap } from './SensorMap';

const SiteCard = lazy(() => import('../card/SiteCard'));

const NODE_KEYS: MapKey[] = [
  { kind: 'required', text: 'Fixed in' },
  { kind: 'forbidden', text: 'Fixed out' },
  { kind: 'share', text: 'Free, with its share x of the sites left to take', amount: 0.4 },
  { kind: 'undecided', text: 'Free, no share yet' },
];
const STAGES = [
  { value: 'before', label: 'Before' },
  { value: 'after', label: 'After' },
];

const pick = (site: number | undefined): void => openCard(site === undefined ? null : { site });

export function MapPanel({ network }: { network: LoadedNetwork }): ReactElement {
  const { dataset, map, inputs } = network;
  const design = useSearch((search) => shownRun(search)?.snapshot.design);
  const settings = useStudy((study) => study.settings);
  const node = useFocus((focus) => focus.node);
  const card = useFocus((focus) => focus.card);
  const [stage, setStage] = useState<Stage>('after');
  const shown = useMemo(
    (): DesignMap =>
      node
        ? { marks: nodeMarks(node.shares), keys: NODE_KEYS, shadingTitle: '' }
        : designMap(network, design, settings, stage),
    [node, network, design, settings, stage],
  );
  const numbered = useNumberedSites();
  const drawing = useMapTool((tool) => tool.drawing);
  const rules = useStudy((study) => study.spec.rules);
  const { targetRegion } = inputs.main.options;
  const quotas = rules.flatMap((rule) =>
    rule.kind === 'quota' && rule.region ? { name: rule.name, points: regionOnSheet(map, rule.region) } : [],
  );
  const prompt = drawing?.purpose === 'target-point' ? 'Click the place' : 'Click the corners of the region';
  const title = node ? 'Map of the selected node' : drawing ? prompt : 'Sensor map';
  const siteCount = dataset.labels.length;

  return (
    <Panel
      title={title}
      topic="map"
      className="map-panel"
      actions={
        <>
          {shown.shading && !drawing && (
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
      <div className="map-and-card">
        {/* Another map starts unzoomed. */}
        <SensorMap
          key={`${inputs.main.id}/${inputs.sites?.id}/${siteCount}/${map.frame.scale}`}
          {...shown}
          network={network}
          title="Sensor map"
          heading={`${groupName(inputs.main)}: ${node ? 'a node of the search' : counted(numbered.length, dataset.extension ? 'new site' : 'chosen site')}`}
          tags={tagsOf(dataset.labels, node ? [] : numbered)}
          regions={quotas.map(({ points }) => points)}
          selected={card && 'site' in card ? card.site : undefined}
          overlay={dataset.extension && <StationLayer network={network} opensCards={!drawing} />}
          label={`Sites. The arrow keys move between them, and Enter ${drawing ? 'marks its place' : 'opens its card'}.`}
          onPick={drawing ? undefined : pick}
          onPlace={drawing ? placeCorner : undefined}
        >
          {targetRegion && <Outline points={regionOnSheet(map, targetRegion)} isTarget />}
          {quotas.map((quota) => (
            <Outline key={quota.name} {...quota} />
          ))}
          {drawing && <Outline points={drawing.corners} isTarget={drawing.purpose.startsWith('target')} showsCorners />}
        </SensorMap>
        {card && !drawing && (
          <Boundary>
            <SiteCard key={JSON.stringify(card)} network={network} subject={card} />
          </Boundary>
        )}
      </div>
      <MapLegend keys={shown.keys}>
        {shown.shading && <RampKey title={shown.shadingTitle} shading={shown.shading} />}
      </MapLegend>
      {map.space === 'correlation' && (
        <p className="help">
          <strong>This is not a map of places.</strong> There are no coordinates, so the sites are laid out by their
          correlations: those that move together stand together. Drop a table of coordinates to see them on a map.
        </p>
      )}
    </Panel>
  );
}
