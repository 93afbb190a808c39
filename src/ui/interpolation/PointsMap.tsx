import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { counted, rounded } from '../../common/wording';
import { nameOf, readablePoint } from '../../interpolation/listing';
import { METHOD_LABELS } from '../../interpolation/problem';
import { formatFigure } from '../../interpolation/report';
import { largestOf } from '../../linalg/vectors';
import { keptAmong, toggleKept } from '../../state/interpolation/kept';
import { useSetup } from '../../state/interpolation/setup';
import { shownMethod, useChoices } from '../../state/interpolation/solving';
import { pointsCsv } from '../../study/exports/pointsCsv';
import { MarkerKey } from '../charts/Marker';
import { ExtentKey, PointMap, ShadingKey } from '../charts/PointMap';
import { PointPicker } from '../charts/PointPicker';
import { DownloadButton } from '../controls/DownloadButton';
import { downloadCsv } from '../shell/download';
import { Panel } from '../shell/Panel';
import { degreeExtents } from './degreeMap';
import { fromZero, type Shown } from './shown';
import { SpinButton, Turner } from './Turner';

export function PointsMap({ shown }: { shown: Shown }): ReactElement {
  const { problem, found, sets, listing, layout, isOutdated } = shown;
  const picked = useChoices((choices) => choices.method);
  const setup = useSetup();
  const [tool, setTool] = useState('look');
  const [pointed, point] = useState<number>();
  const method = useChoices(shownMethod);
  const design = found.designs[method];
  const values = picked === 'weights' ? found.relaxation?.weights : design?.power;
  // A set that beats P-greedy looks lighter for it.
  const least = picked === 'weights' || layout.kind === 'line' ? 0 : (found.designs.pGreedy?.maxPower ?? 0);
  const shading = useMemo(() => values && fromZero(values, Math.max(least, largestOf(values))), [values, least]);
  const isSameDomain = problem.domain.kind === setup.settings.kind;
  const kept = useMemo(
    () => (isSameDomain ? keptAmong({ problem, found, listing }, setup.settings) : found.kept),
    [isSameDomain, problem, found, listing, setup],
  );
  const extents = useMemo(() => listing.isDegrees && degreeExtents(listing.coordinates), [listing]);
  const quantity = picked === 'weights' ? 'Weight' : 'Power';

  let help =
    picked === 'weights'
      ? 'Blue is where points would go if they could be split. Convex takes the peaks.'
      : 'The power function is 0 at the points, and says how wrong interpolation can be between them.';
  if (picked !== 'weights' && design && !design.isPowerResolved)
    help = 'Where the power is lost in rounding, it is drawn as 0.';
  if (tool === 'keep') help = 'Click a candidate to keep it in every set, and again to let it go.';
  else if (layout.globe) help += ' Drag the sphere, or use the arrow keys, to turn it.';
  if (isOutdated) help = 'This map is of the earlier settings.';
  if (pointed !== undefined && values && pointed < values.length) {
    const position = readablePoint(listing, pointed).map((at) =>
      listing.isDegrees ? `${at}°` : rounded(at, Math.abs(at) < 10 ? 4 : 9),
    );
    help = `Candidate ${nameOf(listing, pointed)} at (${position.join(', ')}): ${quantity.toLowerCase()} ${formatFigure(values[pointed])}.`;
  }

  const tools = [
    { value: 'look', label: layout.globe ? 'Turn' : 'Look' },
    { value: 'keep', label: 'Keep' },
  ];
  const actions = (
    <>
      {layout.globe && <SpinButton />}
      <SegmentedControl
        size="xs"
        aria-label="What a click on the map does"
        data={tools}
        value={tool}
        onChange={setTool}
      />
      <DownloadButton
        disabled={!sets || isOutdated}
        onClick={() => sets && downloadCsv(`points-${method}.csv`, pointsCsv(sets, listing, method))}
      >
        These points
      </DownloadButton>
    </>
  );
  const keep = tool === 'keep' && isSameDomain ? (indices: number[]) => toggleKept(shown, indices) : null;
  return (
    <Panel
      title={picked === 'weights' ? 'Relaxed weights' : `Points: ${METHOD_LABELS[method]}`}
      topic="interpolation"
      className="map-panel"
      actions={actions}
    >
      <PointMap
        label={`${counted(design?.selected.length ?? 0, 'point')}, over the ${quantity.toLowerCase()} at each candidate`}
        quantity={quantity}
        layout={layout}
        shading={shading}
        chosen={design?.selected}
        required={kept}
      >
        {layout.globe && !keep ? <Turner /> : <PointPicker layout={layout} point={point} pick={keep} />}
      </PointMap>
      <ul className="legend">
        <MarkerKey kind="chosen">Point</MarkerKey>
        <MarkerKey kind="required">Kept</MarkerKey>
        {shading && <ShadingKey title={quantity} shading={shading} layout={layout} />}
        {!layout.globe && (extents ? <li>{extents}</li> : <ExtentKey coordinates={listing.coordinates} />)}
      </ul>
      <p className="help two-lines">{help}</p>
    </Panel>
  );
}
