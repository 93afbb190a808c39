import { startTransition, useEffect, useState } from 'react';
import type { Frame } from '../../../../data/sheetFrame';
import type { Viewport } from '../viewport';
import { type Geography, loadGeography, tilesInView } from './loadGeography';

interface Loaded {
  frame: Frame;
  geography: Geography | null;
  hasFailed: boolean;
}

/** So that a zoom fetches nothing for the views that it only passes through. */
const PAUSE_MS = 150;

/** The last tiles stay until the next are there. Off the globe there are none. */
export function useGeography(frame: Frame, viewport: Viewport): Omit<Loaded, 'frame'> {
  const [loaded, setLoaded] = useState<Loaded | null>(null);
  const names = frame.view !== 'plane' && viewport.scale > 0 ? tilesInView(frame, viewport).join() : '';
  const isFirst = loaded?.frame !== frame;
  useEffect(() => {
    if (!names) return undefined;
    let isCurrent = true;
    const show = (geography: Geography | null): void => {
      if (!isCurrent) return;
      startTransition(() =>
        setLoaded((last) => ({
          frame,
          geography: geography ?? (last?.frame === frame ? last.geography : null),
          hasFailed: !geography,
        })),
      );
    };
    const load = (): void => void loadGeography(frame, names.split(',')).then(show, () => show(null));
    const timer = setTimeout(load, isFirst ? 0 : PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [frame, names, isFirst]);
  return isFirst ? { geography: null, hasFailed: false } : loaded;
}
