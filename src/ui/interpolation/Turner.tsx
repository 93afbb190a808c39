// Turns the sphere in all maps at once.
import { Button } from '@mantine/core';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { useChoices } from '../../state/interpolation/solving';
import { type Position, positionOf } from '../charts/PointPicker';

/** A drag across the whole frame, in degrees. */
const DRAG = 130;
const KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [15, 0],
  ArrowRight: [-15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};
const FRAME_MS = 60;

function turnBy(east: number, north: number): void {
  useChoices.setState(({ turn: [lon, lat] }) => ({
    turn: [(lon + east) % 360, Math.max(-90, Math.min(90, lat + north))],
  }));
}

/** Lies over a `PointMap`. */
export function Turner(): ReactElement {
  const last = useRef<Position | null>(null);
  const press = (event: KeyboardEvent): void => {
    const step = KEYS[event.key];
    if (!step) return;
    event.preventDefault();
    turnBy(...step);
  };
  return (
    <div
      className="turner"
      role="application"
      aria-label="Sphere. The arrow keys turn it."
      tabIndex={0}
      onKeyDown={press}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        last.current = positionOf(event);
      }}
      onPointerMove={(event) => {
        if (!last.current) return;
        const [from, to] = [last.current, positionOf(event)];
        last.current = to;
        turnBy(DRAG * (from[0] - to[0]), DRAG * (to[1] - from[1]));
      }}
      onLostPointerCapture={() => (last.current = null)}
    />
  );
}

export function SpinButton(): ReactElement {
  const [isSpinning, setSpinning] = useState(false);
  useEffect(() => {
    const timer = isSpinning ? setInterval(() => turnBy(-2, 0), FRAME_MS) : undefined;
    return () => clearInterval(timer);
  }, [isSpinning]);
  return (
    <Button
      size="compact-sm"
      variant={isSpinning ? 'filled' : 'default'}
      aria-pressed={isSpinning}
      onClick={() => setSpinning(!isSpinning)}
    >
      Spin
    </Button>
  );
}
