import './card.css';
import { CloseButton } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { openCard } from '../../../state/network/focus';

interface CardProps {
  title: string;
  /** Those without a value are left out. */
  facts: Record<string, string | false | undefined>;
  children: ReactNode;
}

/** It stands on the side of the map that its site is not on, and takes the focus until it is closed. */
export function Card({ title, facts, children }: CardProps): ReactElement {
  const card = useRef<HTMLElement>(null);
  const opener = useRef<Element | null>(null);
  useLayoutEffect(() => {
    const [element, map] = [card.current, card.current?.parentElement];
    if (!element || !map) return;
    const [frame, site] = [
      map.getBoundingClientRect(),
      map.querySelector('[data-selected=true]')?.getBoundingClientRect(),
    ];
    element.dataset.side = site && site.left < frame.left + frame.width / 2 ? 'right' : 'left';
    if (document.activeElement !== element) opener.current = document.activeElement;
    element.focus({ preventScroll: true });
    element.scrollIntoView({ block: 'nearest' });
  }, []);
  const close = (): void => {
    (opener.current as HTMLElement | null)?.focus({ preventScroll: true });
    openCard(null);
  };
  useWindowEvent('keydown', ({ key, target }) => {
    const isElsewhere = (target as Element).closest('[role=dialog], [role=menu], input, canvas');
    if (key === 'Escape' && !isElsewhere) close();
  });
  return (
    <section ref={card} className="site-card" aria-label="Site card" tabIndex={-1}>
      <header>
        <h3>{title}</h3>
        <CloseButton size="sm" aria-label="Close the card" onClick={close} />
      </header>
      <dl>
        {Object.entries(facts).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {children}
    </section>
  );
}
