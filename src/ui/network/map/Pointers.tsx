import type { ReactElement } from 'react';
import { rounded } from '../../../common/wording';
import { pointOf } from '../../../data/sheetFrame';
import { useFocus } from '../../../state/network/focus';
import type { MappedSites } from '../../../state/network/study';
import { siteFacts, siteTitle } from '../siteText';
import type { Mark } from './marks';
import { toScreen, type Viewport } from './viewport';

interface PointersProps {
  network: MappedSites;
  marks: Mark[];
  /** In place of the sites that all views point at. */
  own: number[] | null;
  /** It keeps its ring, and needs no caption. */
  selected?: number;
  shown?: { title: string; values: ArrayLike<number> };
  viewport: Viewport;
}

/** A ring round each site that is pointed at, and a caption if there is just one. */
export function Pointers({ network, marks, own, selected, shown, viewport }: PointersProps): ReactElement[] {
  const pointed = useFocus((focus) => own ?? focus.pointed);
  const ringed = selected === undefined || pointed.includes(selected) ? pointed : [...pointed, selected];
  return ringed.flatMap((site, index) => {
    const point = marks[site] && pointOf(network.map, site);
    if (!point) return [];
    const [left, top] = toScreen(viewport, point);
    return (
      <div key={index} className="pointer" data-selected={site === selected} style={{ left, top }} aria-hidden>
        {pointed.length === 1 && site !== selected && (
          <div className="caption" data-below={top < 80} style={{ translate: `${(-100 * left) / viewport.width}% 0` }}>
            <strong>{siteTitle(network, site)}</strong>
            {marks[site].text}
            {shown && (
              <span>
                {shown.title}: {rounded(shown.values[site])}
              </span>
            )}
            <span>{siteFacts(network, site)}</span>
          </div>
        )}
      </div>
    );
  });
}
