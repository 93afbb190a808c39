// MATLAB's v7.3 files, which are HDF5 with the dimensions in reverse.
import type { Variable } from './arrays';
import type { Hdf5 } from './hdf5';
import { denseEntries, sparseEntries } from './mat';
import { lengthsOf, slabOf, stridesOf } from './slab';

const NUMERIC_CLASS = /^(double|single|u?int\d+|logical)$/;

export function matHdf5Variables({ variables, attributes }: Hdf5): Variable[] {
  const isNumeric = (own: Map<string, unknown>): boolean => NUMERIC_CLASS.test(String(own.get('MATLAB_class')));
  const dense = variables
    .filter((each) => !each.name.includes('/') && isNumeric(each.attributes) && !each.attributes.has('MATLAB_empty'))
    .map(({ name, shape: stored, numbers, slab: storedSlab }): Variable => {
      const shape = stored.toReversed();
      const slab: Variable['slab'] = (ranges) => {
        const [byColumn, lengths] = [storedSlab(ranges.toReversed()), lengthsOf(ranges)];
        return slabOf(
          (index) => byColumn[index],
          stridesOf(lengths, true),
          lengths.map((length) => [0, length, 1]),
        );
      };
      return { name, shape, slab, load: () => ({ entries: denseEntries(numbers(), name, shape), labels: null }) };
    });
  const sparse = [...attributes].flatMap(([name, own]): Variable[] => {
    const [rows, starts, values] = ['ir', 'jc', 'data'].map((part) =>
      variables.find((each) => each.name === `${name}/${part}`),
    );
    if (!own.has('MATLAB_sparse') || name.includes('/') || !rows || !starts || !values) return [];
    const shape = [Number(own.get('MATLAB_sparse')), starts.shape[0] - 1];
    const load: Variable['load'] = () => ({
      entries: sparseEntries({ rows: rows.numbers(), starts: starts.numbers(), values: values.numbers() }, name, shape),
      labels: null,
    });
    return [{ name, shape, load }];
  });
  return [...dense, ...sparse];
}
