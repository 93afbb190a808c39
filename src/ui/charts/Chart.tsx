import { useMergedRef, useThrottledValue } from '@mantine/hooks';
import type { Data, Layout } from 'plotly.js';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { loadPlotly, nextTask } from './plotly';
import { useDrawingSize } from './useDrawingSize';

interface ChartProps {
  /** What the chart says, for those who cannot see it. */
  label: string;
  /** Plotly reads HTML in labels, so users' text must be escaped first. */
  data: Data[];
  layout: Partial<Layout>;
  height: number;
}

/** Each drawing takes time from the workers. */
const REDRAW_MS = 600;

export function Chart({ label, data, layout, height }: ChartProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const { ref: sizeRef, width } = useDrawingSize();
  const [hasFailed, setFailed] = useState(false);
  const shownData = useThrottledValue(data, REDRAW_MS);

  useEffect(() => {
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
  }, [shownData, layout, width, height]);

  const ref = useMergedRef(element, sizeRef);
  if (hasFailed) return <p className="help">The chart could not be loaded. {label}</p>;
  return <div ref={ref} role="img" aria-label={label} style={{ height, contain: 'strict' }} />;
}
