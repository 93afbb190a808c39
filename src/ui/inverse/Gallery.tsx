import type { ReactElement } from 'react';
import { formatEfficiency, formatValue, gapsOf } from '../../problems/inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../problems/inverse/rounding/roundings';
import { placementCsv } from '../../project/placementCsv';
import { useChoices } from '../../state/inverse/analyses';
import { rounded } from '../../wording';
import { PointMap } from '../charts/PointMap';
import { DownloadButton } from '../controls/DownloadButton';
import { downloadCsv } from '../shell/download';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

/** The relaxed weights and each design, side by side. */
export function Gallery({ shown }: { shown: Shown }): ReactElement {
  const { problem, relaxation, designs, placement, scale, places, weights } = shown;
  const download = (): void =>
    void (placement && downloadCsv('weights-and-designs.csv', placementCsv(problem.model, placement)));
  const picked = useChoices((choices) => choices.design);
  return (
    <Panel
      title="Side by side"
      actions={
        <DownloadButton disabled={!placement} onClick={download}>
          Weights and designs
        </DownloadButton>
      }
    >
      <div className="gallery">
        <figure>
          <PointMap label="The relaxed weights" layout={places} shading={weights} />
          <figcaption>
            <b>Relaxed weights</b>
            {formatValue(relaxation.relaxed, scale)}
            <span>sensors may be split</span>
          </figcaption>
        </figure>
        {DESIGN_NAMES.map((name) => {
          const design = designs[name];
          const gaps = design && gapsOf(design.value, scale);
          return (
            <button
              key={name}
              type="button"
              aria-pressed={name === picked}
              onClick={() => useChoices.setState({ design: name })}
            >
              <PointMap label="Map of" layout={places} chosen={design?.selected} />
              <b>{DESIGN_LABELS[name]}</b>
              {design ? formatValue(design.value, scale) : '…'}
              <span>{gaps ? `gap ${rounded(gaps.gap, 2)} · ${formatEfficiency(gaps.efficiency)}` : '…'}</span>
            </button>
          );
        })}
      </div>
      <p className="help">
        Lower values are better. The gap is to the lower bound, and the percentage is how much of the best possible gain
        a design surely reaches. Pick one to see it large.
      </p>
    </Panel>
  );
}
