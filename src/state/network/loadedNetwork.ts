import type { OpenedNetwork } from '../../../workers/readerService';
import type { Inputs } from '../../../workers/sources';

export interface LoadedNetwork extends OpenedNetwork {
  inputs: Inputs;
  /** As the files gave it, where `map` has the user's edits. */
  unedited?: OpenedNetwork['map'];
}
