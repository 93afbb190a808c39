import type { ReactElement } from 'react';
import { METHOD_LABELS, METHODS } from '../../interpolation/problem';
import { formatCondition, formatPower } from '../../interpolation/report';
import { useChoices } from '../../state/interpolation/solving';
import { candidatesCsv } from '../../study/exports/pointsCsv';
import { Gallery, type Tile } from '../charts/Gallery';
import { DownloadButton } from '../controls/DownloadButton';
import { downloadCsv } from '../shell/download';
import { Panel } from '../shell/Panel';
import { fromZero, type Shown } from './shown';

/** The common scale ends at most this far above P-greedy's worst, so that one poor set does not wash out the others. */
const HEADROOM = 1.5;

export function MethodGallery({ shown: { found, sets, listing, layout, isOutdated } }: { shown: Shown }): ReactElement {
  const picked = useChoices((choices) => choices.method);
  const { designs, relaxation, kept } = found;
  const high = Math.min(
    HEADROOM * (designs.pGreedy?.maxPower ?? 0),
    Math.max(...Object.values(designs).map(({ maxPower }) => maxPower)),
  );
  const choice = (method: typeof picked): Pick<Tile, 'pick' | 'isPicked'> => ({
    pick: () => useChoices.setState({ method }),
    isPicked: method === picked,
  });
  const weights: Tile = {
    title: 'Relaxed weights',
    drawing: { layout, shading: relaxation && fromZero(relaxation.weights) },
    value: relaxation && `log-det ${relaxation.logDet.toFixed(3).replace('Infinity', '∞')}`,
    detail: 'points may be split',
    ...choice('weights'),
  };
  const tiles = METHODS.map((method): Tile => {
    const design = designs[method];
    return {
      title: METHOD_LABELS[method],
      drawing: { layout, shading: design && fromZero(design.power, high), chosen: design?.selected, required: kept },
      value: design && `worst ${formatPower(design)}`,
      detail: design && `condition ${formatCondition(design)}`,
      ...choice(method),
    };
  });
  const download = (
    <DownloadButton
      disabled={!sets || isOutdated}
      onClick={() => sets && downloadCsv('weights-and-sets.csv', candidatesCsv(sets, listing))}
    >
      Weights and sets
    </DownloadButton>
  );
  return (
    <Panel title="Side by side" topic="interpolation" actions={download}>
      <Gallery tiles={[weights, ...tiles]} />
      <p className="help">
        The power function of each method, on one scale. Lower is better. Pick one to see it large.
      </p>
    </Panel>
  );
}
