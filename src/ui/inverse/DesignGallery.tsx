import type { ReactElement } from 'react';
import { formatGap } from '../../common/wording';
import { formatEfficiency, formatValue, gapsOf } from '../../inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../inverse/rounding/roundings';
import { proof, useChoices } from '../../state/inverse/analyses';
import { placementCsv } from '../../study/exports/placementCsv';
import { Gallery, type Tile } from '../charts/Gallery';
import { DownloadButton } from '../controls/DownloadButton';
import { downloadCsv } from '../shell/download';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

export function DesignGallery({ shown }: { shown: Shown }): ReactElement {
  const { problem, found, placement, scale, places, weights, isOutdated } = shown;
  const picked = useChoices((choices) => choices.design);
  const isProved = proof.use(({ result }) => result?.status === 'optimal');
  const tiles = DESIGN_NAMES.map((name): Tile => {
    const design = found.designs[name];
    const gaps = design && gapsOf(design.value, scale);
    return {
      title: DESIGN_LABELS[name],
      drawing: { layout: places, chosen: design?.selected },
      value: design && formatValue(design.value, scale),
      detail:
        isProved && design?.value === found.designs.best?.value
          ? 'proved best'
          : gaps && `gap ${formatGap(gaps.gap)} · ${formatEfficiency(gaps.efficiency)}`,
      pick: () => useChoices.setState({ design: name }),
      isPicked: name === picked,
    };
  });
  const relaxed = {
    title: 'Relaxed weights',
    drawing: { layout: places, shading: weights },
    value: formatValue(found.relaxed, scale),
    detail: 'sensors may be split',
  };
  const download = (
    <DownloadButton
      disabled={!placement || isOutdated}
      onClick={() => placement && downloadCsv('weights-and-designs.csv', placementCsv(problem.model, placement))}
    >
      Weights and designs
    </DownloadButton>
  );
  return (
    <Panel title="Side by side" topic="inverseResult" actions={download}>
      <Gallery tiles={[relaxed, ...tiles]} />
      <p className="help">
        Lower values are better. The gap is to the lower bound, and the percentage is how much of the best possible gain
        a design surely reaches. Pick one to see it large.
      </p>
    </Panel>
  );
}
