import type { Spec } from '../network/spec';
import type { SetupOf } from './study';

/** Without what the page keeps beside it. */
export function specOf({ ownDesign, draw, ...spec }: Spec & Partial<SetupOf<'network'>>): Spec {
  return spec;
}
