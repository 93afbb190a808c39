import './gallery.css';
import type { ReactElement } from 'react';
import type { Drawing } from './paintPoints';
import { PointMap } from './PointMap';

export interface Tile {
  title: string;
  drawing: Drawing;
  /** The figure that counts, and a second line. Undefined while they are on their way. */
  value: string | undefined;
  detail: string | undefined;
  /** A tile without this cannot be picked. */
  pick?: () => void;
  isPicked?: boolean;
}

/** Small maps side by side. */
export function Gallery({ tiles }: { tiles: Tile[] }): ReactElement {
  return (
    <div className="gallery">
      {tiles.map(({ title, drawing, value, detail, pick, isPicked }) => {
        const content = (
          <>
            <PointMap label={pick ? 'Map of' : title} {...drawing} />
            <b>{title}</b>
            {value ?? '…'}
            <span>{detail ?? '…'}</span>
          </>
        );
        return pick ? (
          <button key={title} type="button" aria-pressed={isPicked} onClick={pick}>
            {content}
          </button>
        ) : (
          <figure key={title}>{content}</figure>
        );
      })}
    </div>
  );
}
