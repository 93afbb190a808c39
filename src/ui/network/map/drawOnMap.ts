import { selectNode } from '../../../state/network/focus';
import { type Purpose, startDrawing } from '../../../state/network/mapTool';

/** On a phone, and for the keyboard, the map is far from the button that starts a drawing. */
export function drawOnMap(purpose: Purpose): void {
  selectNode(null);
  startDrawing(purpose);
  document.querySelector('.map-panel')?.scrollIntoView({ block: 'nearest' });
  document.querySelector<SVGElement>('.map-panel [data-site][tabindex="0"]')?.focus({ preventScroll: true });
}
