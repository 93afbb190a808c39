import { Button, SegmentedControl } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { selectNode, useFocus } from '../../../state/network/focus';
import { cancelDrawing, finishDrawing, useMapTool } from '../../../state/network/mapTool';

const PICKS = [
  { value: 'targets', label: 'Mark targets' },
  { value: 'rules', label: 'Require or forbid' },
];

export function MapActions(): ReactElement | null {
  const hasNode = useFocus(({ node }) => node !== null);
  const { wantsTargets, picks, drawing } = useMapTool();
  useWindowEvent('keydown', ({ key }) => key === 'Escape' && drawing && cancelDrawing());
  if (hasNode) {
    return (
      <Button size="compact-xs" onClick={() => selectNode(null)}>
        Back to the best design
      </Button>
    );
  }
  if (drawing) {
    return (
      <>
        {drawing.purpose !== 'target-point' && (
          <Button size="compact-xs" disabled={drawing.corners.length < 3} onClick={finishDrawing}>
            Finish
          </Button>
        )}
        <Button size="compact-xs" variant="default" onClick={cancelDrawing}>
          Cancel
        </Button>
      </>
    );
  }
  if (!wantsTargets) return null;
  return (
    <SegmentedControl
      size="xs"
      my={-4}
      aria-label="What a click does"
      data={PICKS}
      value={picks}
      onChange={(value) => useMapTool.setState({ picks: value as typeof picks })}
    />
  );
}
