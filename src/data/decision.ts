import { InputError } from '../common/inputError';
import type { DataOptions } from './options';

export interface DataChoice {
  label: string;
  options: DataOptions;
}

/** More buttons than this help nobody; the preview has a full list. */
const MAX_CHOICES = 12;

/** A file that can be used once the user has decided something. The page shows the choices, and not the remedy, which names flags. */
export class DecisionNeeded extends InputError {
  declare readonly choices: DataChoice[];

  constructor(message: string, choices: DataChoice[], remedy: string) {
    super(message, remedy, choices.slice(0, MAX_CHOICES));
  }
}

export function perhapsReadings(fault: string): DecisionNeeded {
  return new DecisionNeeded(
    fault,
    [{ label: 'These are readings, with a column for each site', options: { layout: 'wide' } }],
    'if these are readings with a column for each site, pass --layout wide',
  );
}
