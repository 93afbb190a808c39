import type { ReactElement } from 'react';
import type { Point } from '../../../data/options';

/** A region on the map's sheet. While it is being drawn, its corners show. */
export function Outline({
  points,
  showsCorners = false,
  isTarget = false,
  name,
}: {
  points: Point[];
  showsCorners?: boolean;
  isTarget?: boolean;
  name?: string;
}): ReactElement {
  const top = points.reduce<Point | null>(
    (highest, point) => (highest && highest[1] <= point[1] ? highest : point),
    null,
  );
  return (
    <g aria-hidden style={{ '--region': isTarget ? 'var(--target)' : 'var(--chosen)' }}>
      <polygon className="region" points={points.join(' ')} />
      {showsCorners && <path className="region-corners" d={points.map((point) => `M${point.join(' ')}h0`).join('')} />}
      {name && top && (
        <g transform={`translate(${top.join(' ')})`}>
          <text className="region-name" y={-5}>
            {name}
          </text>
        </g>
      )}
    </g>
  );
}
