import './heatMap.css';
import { toRgba } from '@mantine/core';
import { type PointerEvent, type ReactElement, useEffect, useRef } from 'react';
import type { CorrelationImage } from '../../data/correlationImage';
import { correlationOf, type DenseDataset } from '../../data/dataset';
import { pointAt, useFocus } from '../../state/network/focus';
import { shownRun, useSearch } from '../../state/network/search';
import type { LoadedNetwork } from '../../state/network/study';
import type { Table } from '../charts/figure';
import { FigureMenu } from '../charts/FigureMenu';
import { Panel } from '../shell/Panel';
import { type Palette, usePalette } from '../shell/theme';
import { siteTitle } from './siteText';

const PICTURE = { width: 600, height: 600 };

type DenseNetwork = LoadedNetwork & { dataset: DenseDataset; image: CorrelationImage };

export function hasHeatMap(network: LoadedNetwork): network is DenseNetwork {
  return network.image !== null;
}

export function HeatMap({ network }: { network: DenseNetwork }): ReactElement {
  const { dataset, image } = network;
  const n = dataset.labels.length;
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const chosen = useSearch((search) => shownRun(search)?.snapshot.design.sites) ?? [];
  const pointed = useFocus((focus) => focus.pointed);
  const [row, column = row] = pointed;
  useEffect(() => canvas.current?.getContext('2d')?.putImageData(paint(image, palette), 0, 0), [image, palette]);

  const point = ({ currentTarget, clientX, clientY }: PointerEvent<HTMLCanvasElement>): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const siteAt = (share: number): number => Math.max(0, Math.min(n - 1, Math.floor(share * n)));
    pointAt(siteAt((clientY - top) / height), siteAt((clientX - left) / width));
  };
  // Ticks are at least a hundredth of the side, so that they show among thousands of sites.
  const [thickness, length] = [Math.max(1, n / 100), n / 40];
  const ticks = chosen
    .map((site) => `M${site + 0.5} ${-length / 3}v${-length}M${-length / 3} ${site + 0.5}h${-length}`)
    .join('');

  const picture = async (): Promise<string> => {
    const { canvasImage, pictureOf, rampLegend } = await import('../charts/pictures');
    const legend = rampLegend('Correlation', [palette.negative, palette.panel, palette.unknown], -1, 1);
    return pictureOf('Correlations', PICTURE, palette, canvas.current && canvasImage(canvas.current, PICTURE), legend);
  };

  return (
    <Panel
      title="Correlations"
      topic="chosen"
      className="matrix-panel"
      actions={<FigureMenu title="Correlations" table={() => tableOf(network)} picture={picture} />}
    >
      <div className="heat-map">
        <canvas
          ref={canvas}
          width={image.side}
          height={image.side}
          role="img"
          aria-label={`The correlation of each pair of the ${n} sites`}
          onPointerMove={point}
          onPointerLeave={() => pointAt()}
        />
        <svg viewBox={`0 0 ${n} ${n}`} aria-hidden>
          <path d={ticks} stroke="var(--chosen)" strokeWidth={0.9 * thickness} />
          {pointed.length > 0 && <path className="crosshair" d={`M0 ${row}h${n}v1H0zM${column} 0v${n}h1V0z`} />}
        </svg>
      </div>
      <ul className="legend">
        <li>
          −1 <span className="ramp correlation-ramp" /> +1
        </li>
        <li>
          <span className="tick" /> Chosen
        </li>
      </ul>
      <p className="help two-lines">
        {pointed.length === 2
          ? `${siteTitle(network, row)} and ${siteTitle(network, column)}: ${correlationOf(dataset, row, column).toFixed(2)}`
          : 'Sites that move together can stand in for each other. Point at a cell to find its pair on the map.'}
      </p>
    </Panel>
  );
}

/** Of an even sample of the sites, as large as the image's. */
function tableOf({ dataset, image: { side } }: DenseNetwork): Table {
  const { labels } = dataset;
  const sites = Array.from({ length: side }, (_, k) => Math.floor((k * labels.length) / side));
  return {
    header: ['Site', ...sites.map((site) => labels[site])],
    rows: sites.map((i) => [labels[i], ...sites.map((j) => Number(correlationOf(dataset, i, j).toFixed(4)))]),
  };
}

function paint({ side, percent }: CorrelationImage, palette: Palette): ImageData {
  const [none, negative, positive] = [palette.panel, palette.negative, palette.unknown].map(toRgba);
  const image = new ImageData(side, side);
  const { data } = image;
  for (let k = 0; k < percent.length; k++) {
    const full = percent[k] < 0 ? negative : positive;
    const strength = Math.abs(percent[k]) / 100;
    data[4 * k] = none.r + strength * (full.r - none.r);
    data[4 * k + 1] = none.g + strength * (full.g - none.g);
    data[4 * k + 2] = none.b + strength * (full.b - none.b);
    data[4 * k + 3] = 255;
  }
  return image;
}
