import { Group, Textarea } from '@mantine/core';
import { type PointerEvent, type ReactElement, useState } from 'react';
import { parsePointList, pointListText } from '../../../interpolation/pointList';
import { changeSetup, useSetup } from '../../../state/interpolation/setup';
import { faultIn } from '../../../state/solver';
import { positionOf } from '../../charts/PointPicker';
import { LinkButton } from '../../shell/LinkButton';

/** The frame reaches this far beyond the farthest corner, or beyond 1. */
const MARGIN = 1.12;
/** Corners snap to this share of that. */
const SNAP = 0.05;
const GRAB = 0.14;

export function PolygonEditor(): ReactElement {
  const setup = useSetup();
  const [dragged, setDragged] = useState<number | null>(null);
  const corners = parsePointList(setup.settings.corners).filter(
    (corner) => corner.length === 2 && corner.every(Number.isFinite),
  );
  const [heldUnit, holdUnit] = useState(1);
  const unit = dragged === null ? Math.max(1, ...corners.flat().map(Math.abs)) : heldUnit;
  const change = (next: number[][]): void => changeSetup({ corners: pointListText(next) });
  const pointAt = (event: PointerEvent): number[] =>
    positionOf(event).map((share, axis) => {
      const along = Math.max(-1, Math.min(1, (axis === 0 ? 1 : -1) * (2 * share - 1) * MARGIN));
      return Math.round(along / SNAP) * SNAP * unit + 0;
    });
  const press = (event: PointerEvent<SVGSVGElement>): void => {
    const point = pointAt(event);
    const distances = corners.map(([x, y]) => Math.hypot(x - point[0], y - point[1]));
    const closest = Math.min(...distances);
    event.currentTarget.setPointerCapture(event.pointerId);
    holdUnit(unit);
    setDragged(closest <= GRAB * unit ? distances.indexOf(closest) : corners.length);
    if (closest > GRAB * unit) change([...corners, point]);
  };
  const reach = MARGIN * unit;
  return (
    <div>
      <svg
        className="polygon-editor"
        viewBox={`${-reach} ${-reach} ${2 * reach} ${2 * reach}`}
        role="img"
        aria-label="The polygon. Click to add a corner, or type the corners below."
        onPointerDown={press}
        onPointerMove={(event) =>
          dragged !== null &&
          String(corners[dragged]) !== String(pointAt(event)) &&
          change(corners.with(dragged, pointAt(event)))
        }
        onLostPointerCapture={() => setDragged(null)}
      >
        <polygon points={corners.map(([x, y]) => `${x},${-y}`).join(' ')} />
        {corners.map(([x, y], k) => (
          <circle key={k} cx={x} cy={-y} r={0.05 * unit} data-last={k === corners.length - 1} />
        ))}
      </svg>
      <Group gap={4} justify="space-between" mt={4}>
        <span className="help progress">Click to add a corner after the orange one, or drag one.</span>
        <LinkButton onClick={() => change(corners.slice(0, -1))}>Remove the last</LinkButton>
        <LinkButton onClick={() => change([])}>Start over</LinkButton>
      </Group>
      <Textarea
        mt={4}
        size="xs"
        label="Corners"
        rows={3}
        resize="vertical"
        value={setup.settings.corners}
        error={faultIn(setup, 'corners')}
        onChange={({ currentTarget }) => changeSetup({ corners: currentTarget.value })}
      />
    </div>
  );
}
