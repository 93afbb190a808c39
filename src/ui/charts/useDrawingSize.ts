import { type RefCallback, useCallback, useState } from 'react';

interface Size {
  width: number;
  height: number;
}

const LEAST_WIDTH = 40;

/** An element's inner size. A collapse, as while a page is captured, is ignored so that drawings and zoom survive it. */
export function useDrawingSize(): Size & { ref: RefCallback<HTMLElement> } {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width >= LEAST_WIDTH) setSize({ width: contentRect.width, height: contentRect.height });
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return { ref, ...size };
}
