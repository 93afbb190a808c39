import type { Spec } from '../network/spec';
import type { SetupOf } from './study';

/** Without what the page keeps beside it. */
export function specOf(setup: Spec & Partial<SetupOf<'network'>>): Spec {
  const spec = { ...setup };
  delete spec.ownDesign;
  delete spec.draw;
  return spec;
}
