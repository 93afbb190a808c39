import { type Purpose, startDrawing } from '../../../state/mapTool';
import { selectNode } from '../../../state/focus';

/** On a phone, the map is far from the button that starts a drawing. */
export function drawOnMap(purpose: Purpose): void {
  selectNode(null);
  startDrawing(purpose);
  document.querySelector('.map-panel')?.scrollIntoView({ block: 'nearest' });
}
