import { useElementSize, useMergedRef } from '@mantine/hooks';
import type { Data, Layout } from 'plotly.js';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { loadPlotly } from './plotly';

interface ChartProps {
  /** What the chart says, for those who cannot see it. */
  label: string;
  /** Plotly reads HTML in labels, so users' text must be escaped first. */
  data: Data[];
  layout: Partial<Layout>;
  height: number;
}

export function Chart({ label, data, layout, height }: ChartProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const { ref: sizeRef, width } = useElementSize<HTMLDivElement>();
  const [hasFailed, setFailed] = useState(false);

  useEffect(() => {
    let isCurrent = true;
    const draw = async (): Promise<void> => {
      const plotly = await loadPlotly();
      // A task of its own, apart from React's render.
      await new Promise((resolve) => setTimeout(resolve));
      if (!isCurrent || !element.current || width === 0) return;
      await plotly.react(element.current, data, { ...layout, width, height }, { displayModeBar: false });
    };
    draw().catch(() => setFailed(true));
    return () => void (isCurrent = false);
  }, [data, layout, width, height]);

  const ref = useMergedRef(element, sizeRef);
  if (hasFailed) return <p className="help">The chart could not be loaded. {label}</p>;
  return <div ref={ref} role="img" aria-label={label} style={{ height, overflow: 'hidden' }} />;
}
