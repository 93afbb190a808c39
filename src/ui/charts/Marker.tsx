import './marker.css';
import type { ReactElement } from 'react';

/** `other` carries an error, and `share` a node's fractional x. The last three are for extending a network. */
export type MarkKind =
  | 'chosen'
  | 'required'
  | 'forbidden'
  | 'target'
  | 'other'
  | 'share'
  | 'undecided'
  | 'candidate'
  | 'existing'
  | 'notCounted';

const PIE_RADIUS = 6.5;
export const MARK_SHAPES = {
  chosen: 'M0-10 9.5 6.5h-19z',
  forbidden: 'M-4.5-4.5l9 9M4.5-4.5l-9 9',
  target: 'M0-9 9 0 0 9-9 0z',
  station: 'M-3-3h6v6h-6z',
};
export const radiusOfOther = (amount: number): number => 2.5 + 6 * Math.sqrt(amount);

/** Drawn about the origin, some 16 pixels wide. */
export function Marker({ kind, amount = 0 }: { kind: MarkKind; amount?: number }): ReactElement {
  switch (kind) {
    case 'chosen':
      return <path className="mark-in" d={MARK_SHAPES.chosen} />;
    case 'required':
      return <rect className="mark-in" x={-7} y={-7} width={14} height={14} rx={1.5} />;
    case 'forbidden':
      return <path className="mark-out" d={MARK_SHAPES.forbidden} />;
    case 'target':
      return <path className="mark-target" d={MARK_SHAPES.target} />;
    case 'undecided':
      return <circle className="mark-undecided" r={4.5} strokeDasharray="2 1.5" />;
    case 'candidate':
      return <circle className="mark-candidate" r={2.5} />;
    case 'existing':
    case 'notCounted':
      return <path className="mark-station" data-existing={kind === 'existing'} d={MARK_SHAPES.station} />;
    case 'other': {
      const fill = `color-mix(in srgb, var(--unknown) ${Math.round(100 * Math.sqrt(amount))}%, var(--wellKnown))`;
      return <circle className="mark-other" r={radiusOfOther(amount)} style={{ fill }} />;
    }
    case 'share':
      // A stroke as wide as the radius, dashed to the share of its circle, is a slice of pie.
      return (
        <>
          <circle className="mark-undecided" r={PIE_RADIUS} />
          <circle
            className="mark-slice"
            r={PIE_RADIUS / 2}
            strokeWidth={PIE_RADIUS}
            pathLength={1}
            strokeDasharray={`${amount} 2`}
            transform="rotate(-90)"
          />
        </>
      );
  }
}

export function MarkerIcon({ kind, amount, label }: { kind: MarkKind; amount?: number; label?: string }): ReactElement {
  return (
    <svg className="marker-icon" viewBox="-11 -11 22 22" role="img" aria-label={label} aria-hidden={!label}>
      <Marker kind={kind} amount={amount} />
    </svg>
  );
}

/** An item of a legend. */
export function MarkerKey({ kind, children }: { kind: MarkKind; children: string }): ReactElement {
  return (
    <li>
      <MarkerIcon kind={kind} /> {children}
    </li>
  );
}
