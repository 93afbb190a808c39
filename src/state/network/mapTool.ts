// Regions and points that the user draws on the sensor map.
import { create } from 'zustand';
import { boundaryOf } from '../../data/boundaries/area';
import type { Point } from '../../data/options';
import { fromSheet, withSteps } from '../../data/sheetFrame';
import { rulesOutTargets } from '../../network/goals';
import { extend, withPart } from './extension';
import { addRule } from './rules';
import { useStudy } from './study';
import { targetPoint, targetRegion } from './targets';

export type Purpose = 'quota' | 'target-region' | 'target-point' | 'boundary' | 'boundary-part' | 'boundary-cut';

interface MapTool {
  /** Whether the user has chosen the goal of targets, though there may be none yet. */
  wantsTargets: boolean;
  /** Corners are on the map's sheet. */
  drawing: { purpose: Purpose; corners: Point[] } | null;
}

export const useMapTool = create<MapTool>(() => ({ wantsTargets: false, drawing: null }));

useStudy.subscribe(({ network, settings }, before) => {
  if (network?.map.frame !== before.network?.map.frame) useMapTool.setState({ drawing: null });
  if (network?.inputs.main.id !== before.network?.inputs.main.id) setWantsTargets(settings.targets.length > 0);
  else if (settings.targets.length > before.settings.targets.length && !useMapTool.getState().wantsTargets)
    setWantsTargets(true);
  // As by Undo.
  else if (rulesOutTargets(settings) && !rulesOutTargets(before.settings)) setWantsTargets(false);
});

export function setWantsTargets(wantsTargets: boolean): void {
  useMapTool.setState({ wantsTargets, drawing: null });
}

export function startDrawing(purpose: Purpose): void {
  useMapTool.setState({ drawing: { purpose, corners: [] } });
}

export function cancelDrawing(): void {
  useMapTool.setState({ drawing: null });
}

export function placeCorner(point: Point): void {
  const { drawing } = useMapTool.getState();
  if (drawing) useMapTool.setState({ drawing: { ...drawing, corners: [...drawing.corners, point] } });
  if (drawing?.purpose === 'target-point') finishDrawing();
}

export function finishDrawing(): void {
  const { drawing } = useMapTool.getState();
  const { network, spec } = useStudy.getState();
  cancelDrawing();
  if (!drawing || !network) return;
  const { purpose, corners } = drawing;
  const { frame } = network.map;
  if (purpose === 'target-point') return targetPoint(fromSheet(frame, corners[0]));

  const region = withSteps(corners).map((point) => fromSheet(frame, point));
  if (purpose === 'target-region') return targetRegion(region);
  if (purpose === 'boundary')
    return void extend({ boundary: boundaryOf('the drawn region', region), region: undefined });
  if (purpose !== 'quota')
    return void extend({ boundary: withPart(network, region, purpose === 'boundary-cut'), region: undefined });
  let number = 1;
  while (spec.rules.some((rule) => rule.kind === 'quota' && rule.name === `region ${number}`)) number++;
  addRule({ kind: 'quota', name: `region ${number}`, region, sense: '>=', limit: 1 });
}
