// How the goals that are made of log-determinants tell their values.
import { rounded } from '../../../common/wording';
import type { Size } from '../../../search/node';
import { type BoundInfo, type Measure, OPTIMALITY_GAP } from '../contracts';

/** Entropy and mutual information are half a log-determinant. */
export function inNats(difference: number): number {
  return difference / 2;
}

export function natsText(difference: number, digits: number): string {
  const amount = rounded(inNats(difference), digits);
  return `${amount} ${amount === '1' ? 'nat' : 'nats'}`;
}

export const LOG_DETERMINANT: Measure = {
  name: 'log-determinant',
  title: 'Log-determinant',
  help: 'The log-determinant is the score: how much information the chosen sites carry together. A difference of 2 in it is 1 nat.',
  sign: 1,
  unit: 'nats',
  inUnit: inNats,
  isNegligible: (shortfall) => shortfall <= OPTIMALITY_GAP,
};

export const EIGENVALUE_BOUND: BoundInfo = {
  label: 'Eigenvalue',
  help: 'The first bound, from 1995. Cheap, and weak beyond 30 sites.',
};

const UNITS_NOTE =
  'At a free size the answer depends on the units: a site raises the entropy only while its variance, given the others, is above 1.';

export function unitsNotes(size: Size): string[] {
  return size === 'any' ? [UNITS_NOTE] : [];
}
