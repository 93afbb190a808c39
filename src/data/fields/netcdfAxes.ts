// What each dimension of a NetCDF variable stands for, by the CF conventions or else by its name.
import { axesOf, type StoredVariable, textAttribute } from '../formats/netcdf/storedVariable';

export type AxisKind = 'longitude' | 'latitude' | 'x' | 'y' | 'level' | 'station';

const BY_UNIT: [RegExp, AxisKind][] = [
  [/^deg(rees?)?[_ ]?e(ast)?$/i, 'longitude'],
  [/^deg(rees?)?[_ ]?n(orth)?$/i, 'latitude'],
  [/^(h?pa|mb(ar)?|millibars?|dbar|levels?|sigma_level)$/i, 'level'],
];
const BY_NAME: [RegExp, AxisKind][] = [
  [/^(lon|lons|long|longitudes?)(_?\d+)?$/i, 'longitude'],
  [/^(lat|lats|latitudes?)(_?\d+)?$/i, 'latitude'],
  [/^(x|xc|nx|rlon|east(ing)?|west_east|col(umn)?s?|(projection_x_coordinate|grid_longitude))$/i, 'x'],
  [/^(y|yc|ny|rlat|north(ing)?|south_north|rows?|(projection_y_coordinate|grid_latitude))$/i, 'y'],
  [
    /^(z|z?lev(el)?s?|plev|depth|height|altitude|pressure(_level)?|bottom_top|member|number|realization|expver)$/i,
    'level',
  ],
];

/** A longitude or latitude along it, or else the variable of its own name, or another that is a coordinate. */
export function coordinateOf(variables: StoredVariable[], dimension: string): StoredVariable | undefined {
  const along = variables
    .filter((each) => isAlong(each, dimension))
    .sort((a, b) => Number(b.name === dimension) - Number(a.name === dimension));
  const kinds = along.map((each) => (each.type === 'text' ? undefined : kindOfVariable(each)));
  return (
    along.find((_, k) => kinds[k] === 'longitude' || kinds[k] === 'latitude') ??
    along.find(({ name }, k) => name === dimension || kinds[k])
  );
}

const isAlong = (variable: StoredVariable, dimension: string): boolean =>
  String(axesOf(variable)) === dimension || String(variable.dimensions) === dimension;

/** Longitudes and latitudes that depend on both axes. They may be repeated for each time. */
export function curvedCoordinates(variables: StoredVariable[], plane: string[], time: string): StoredVariable[] | null {
  const found = (['longitude', 'latitude'] as const).map((kind) =>
    variables.find(
      (each) =>
        kindOfVariable(each) === kind &&
        String(
          axesOf(each)
            .filter((axis) => axis !== time)
            .sort(),
        ) === String(plane.toSorted()),
    ),
  );
  return found.every((each) => each !== undefined) ? found : null;
}

/** Whether the variable's map projection says that its x and y are degrees. */
export function isMappedInDegrees(variables: StoredVariable[], variable: StoredVariable): boolean {
  const mapping = variables.find(({ name }) => name === textAttribute(variable, 'grid_mapping'));
  return mapping !== undefined && textAttribute(mapping, 'grid_mapping_name') === 'latitude_longitude';
}

function kindOfName(path: string): AxisKind | undefined {
  return BY_NAME.find(([pattern]) => pattern.test(path.replace(/^.*\//, '')))?.[1];
}

function kindOfVariable(variable: StoredVariable): AxisKind | undefined {
  const [units, axis] = ['units', 'axis'].map((name) => textAttribute(variable, name));
  const isLength = /^(k?m|met(er|re)s?|kilomet(er|re)s?)$/i.test(units);
  const named = kindOfName(textAttribute(variable, 'standard_name')) ?? kindOfName(variable.name);
  if (variable.attributes.has('positive') || axis === 'Z') return 'level';
  return (
    BY_UNIT.find(([pattern]) => pattern.test(units))?.[1] ??
    (isLength && named === 'longitude' ? 'x' : isLength && named === 'latitude' ? 'y' : named) ??
    (axis === 'X' ? 'x' : axis === 'Y' ? 'y' : undefined)
  );
}

export function kindOfAxis(variables: StoredVariable[], dimension: string): AxisKind | undefined {
  const kinds = variables.filter((each) => isAlong(each, dimension)).map(kindOfVariable);
  if (
    (kinds.includes('longitude') && kinds.includes('latitude')) ||
    /^n?(stations?|sites?|locations?)$/i.test(dimension)
  )
    return 'station';
  const own = coordinateOf(variables, dimension);
  return (own && kindOfVariable(own)) ?? kindOfName(dimension);
}

/** Of the variable's dimensions, those that are known to be horizontal. */
export function horizontalAxes(
  variables: StoredVariable[],
  variable: StoredVariable,
): Partial<Record<'x' | 'y', string>> {
  const having = (...kinds: AxisKind[]): string | undefined =>
    variable.dimensions.find((axis) => kinds.some((kind) => kind === kindOfAxis(variables, axis)));
  return { x: having('longitude', 'x'), y: having('latitude', 'y') };
}
