import type { ReactElement, ReactNode } from 'react';
import { MarkerIcon, type MarkKind } from '../../charts/Marker';

export interface MapKey {
  /** Without one, it is the title of the keys that follow. */
  kind?: MarkKind;
  amount?: number;
  text: string;
}

export function MapLegend({ keys, children }: { keys: MapKey[]; children?: ReactNode }): ReactElement {
  // A title stays on one line with its keys.
  const title = keys.findIndex(({ kind }) => !kind);
  const groups =
    title < 0 ? keys.map((key) => [key]) : [...keys.slice(0, title).map((key) => [key]), keys.slice(title)];
  return (
    <ul className="legend">
      {groups.map((group) => (
        <li key={group[0].text} className="keys">
          {group.map(({ kind, amount, text }) => (
            <span key={text}>
              {kind && <MarkerIcon kind={kind} amount={amount} />}
              {text}
            </span>
          ))}
        </li>
      ))}
      {children}
    </ul>
  );
}
