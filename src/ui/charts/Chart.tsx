import { useIntersection, useMergedRef, useThrottledValue } from '@mantine/hooks';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { FigureMenu } from './FigureMenu';
import { pictureOfPlot, type Plot, tableOfPlot } from './plotFigure';
import { loadPlotly, nextTask } from './plotly';
import { useDrawingSize } from './useDrawingSize';

interface ChartProps extends Plot {
  /** What the chart says, for those who cannot see it. */
  label: string;
  height: number;
}

/** Each drawing takes time from the workers. */
const REDRAW_MS = 600;

export function Chart({ label, height, ...plot }: ChartProps): ReactElement {
  const { title, data, layout } = plot;
  const element = useRef<HTMLDivElement>(null);
  const { ref: sizeRef, width } = useDrawingSize();
  // Plotly is larger than all the rest of the page, so it waits until a chart is in sight.
  const { ref: sightRef, entry } = useIntersection();
  const [wasSeen, setSeen] = useState(false);
  if (entry?.isIntersecting && !wasSeen) setSeen(true);
  const [hasFailed, setFailed] = useState(false);
  const shownData = useThrottledValue(data, REDRAW_MS);

  useEffect(() => {
    if (!wasSeen) return undefined;
    let isCurrent = true;
    const draw = async (): Promise<void> => {
      const plotly = await loadPlotly();
      // Apart from React's own work.
      await nextTask();
      if (!isCurrent || !element.current || width === 0) return;
      // Plotly writes the ranges that it finds into the layout.
      await plotly.react(
        element.current,
        shownData,
        { ...structuredClone(layout), width, height },
        { displayModeBar: false },
      );
    };
    draw().catch(() => setFailed(true));
    return () => void (isCurrent = false);
  }, [wasSeen, shownData, layout, width, height]);

  const ref = useMergedRef(element, sizeRef, sightRef);
  return (
    <div className="figure">
      {hasFailed ? (
        <p className="help">The chart could not be loaded. {label}</p>
      ) : (
        <div ref={ref} role="img" aria-label={label} style={{ height, contain: 'strict' }} />
      )}
      <FigureMenu title={title} table={() => tableOfPlot(plot)} picture={() => pictureOfPlot(plot)} />
    </div>
  );
}
