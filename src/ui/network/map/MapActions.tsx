import { Button } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { selectNode, useFocus } from '../../../state/network/focus';
import { cancelDrawing, finishDrawing, useMapTool } from '../../../state/network/mapTool';

export function MapActions(): ReactElement | null {
  const hasNode = useFocus(({ node }) => node !== null);
  const drawing = useMapTool((tool) => tool.drawing);
  useWindowEvent('keydown', ({ key }) => key === 'Escape' && drawing && cancelDrawing());
  if (hasNode) {
    return (
      <Button size="compact-xs" onClick={() => selectNode(null)}>
        Back to the best design
      </Button>
    );
  }
  if (!drawing) return null;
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
