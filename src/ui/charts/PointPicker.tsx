import { useWindowEvent } from '@mantine/hooks';
import { type PointerEvent, type ReactElement, useState } from 'react';
import { type Box, pointAt, type PointLayout, pointsIn } from './pointLayout';

interface PointPickerProps {
  layout: PointLayout;
  point: (index: number | undefined) => void;
  /** Gets the point of a click, or the points of a drag. Null leaves a touch free to scroll. */
  pick: ((indices: number[]) => void) | null;
}

export type Position = [left: number, top: number];

/** A drag across less than this share of the map is a click. */
const SLIP = 0.01;

export function positionOf({ currentTarget, clientX, clientY }: PointerEvent<Element>): Position {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

function boxBetween([x0, y0]: Position, [x1, y1]: Position): Box {
  return { left: Math.min(x0, x1), top: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
}

/** Lies over a `PointMap`. */
export function PointPicker({ layout, point, pick }: PointPickerProps): ReactElement {
  const [drag, setDrag] = useState<[Position, Position] | null>(null);
  useWindowEvent('keydown', ({ key }) => key === 'Escape' && setDrag(null));
  const box = drag && boxBetween(...drag);
  const finish = (): void => {
    setDrag(null);
    if (!box) return;
    const picked =
      Math.max(box.width, box.height) < SLIP ? [pointAt(layout, ...drag[0]) ?? []].flat() : pointsIn(layout, box);
    if (picked.length > 0) pick?.(picked);
  };
  return (
    <svg
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      aria-hidden
      className="point-picker"
      data-picks={pick !== null}
      onPointerDown={(event) => {
        point(pointAt(layout, ...positionOf(event)));
        if (!pick || event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([positionOf(event), positionOf(event)]);
      }}
      onPointerMove={(event) =>
        drag ? setDrag([drag[0], positionOf(event)]) : point(pointAt(layout, ...positionOf(event)))
      }
      onPointerUp={finish}
      onPointerCancel={() => setDrag(null)}
      onPointerLeave={({ pointerType }) => pointerType !== 'touch' && point(undefined)}
    >
      {box && <rect x={box.left} y={box.top} width={box.width} height={box.height} />}
    </svg>
  );
}
