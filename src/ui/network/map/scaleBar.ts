import { geoDistance } from 'd3-geo';
import { roundStep } from '../../../common/roundStep';
import { formatCount, rounded } from '../../../common/wording';
import { fromSheet } from '../../../data/sheetFrame';
import type { MappedSites } from '../../../state/network/study';
import { fromScreen, type Viewport } from './viewport';

const EARTH_RADIUS_KM = 6371;
const MOST_PIXELS = 110;

/** A round distance and its length in pixels, from west to east in the middle of the view. Null where places mean nothing. */
export function scaleBarOf(
  { space, frame }: Pick<MappedSites['map'], 'space' | 'frame'>,
  viewport: Viewport,
): { text: string; pixels: number } | null {
  if (space === 'correlation') return null;
  const [from, to] = [0, 1].map((step) =>
    fromSheet(frame, fromScreen(viewport, [viewport.width / 2 + step, viewport.height / 2])),
  );
  const perPixel = space === 'plane' ? to[0] - from[0] : EARTH_RADIUS_KM * geoDistance(from, to);
  if (!(perPixel > 0)) return null;
  const length = roundStep(perPixel * Math.min(MOST_PIXELS, viewport.width / 3));
  const told = (amount: number): string => (amount < 1 ? rounded(amount) : formatCount(amount));
  const inDegrees = length < 1 ? `${told(1000 * length)} m` : `${told(length)} km`;
  // On a map of the world, distances differ from place to place.
  const where = Array.isArray(frame.view) ? '' : ' at the centre';
  return {
    text: space === 'plane' ? `${told(length)} unit${length === 1 ? '' : 's'}` : inDegrees + where,
    pixels: length / perPixel,
  };
}
