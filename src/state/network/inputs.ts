import type { Inputs } from '../../../workers/sources';
import type { DataOptions } from '../../data/options';

export type { FileFault, Inputs } from '../../../workers/sources';

/** With some options of one file changed. `undefined` takes an option back. */
export function withOptions(inputs: Inputs, file: keyof Inputs, changes: DataOptions): Inputs {
  const source = inputs[file];
  return { ...inputs, [file]: source && { ...source, options: { ...source.options, ...changes } } };
}
