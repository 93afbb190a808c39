// The roles that the user can give to a column, and the options that they come to.
import type { ColumnRole } from '../../../data/content';
import type { Layout, ReadOptions } from '../../../data/options';

const OF_SITES = ['x', 'y', 'z', 'name', 'cost', 'group'] as const;
const OPTION_ROLES = ['time', 'station', 'value', 'label', 'status', ...OF_SITES] as const;
const ROLES_BY_LAYOUT: Record<Layout, ColumnRole[]> = {
  matrix: [],
  wide: ['time', 'station'],
  long: ['time', 'station', 'value', ...OF_SITES],
  across: ['time', 'station', ...OF_SITES, 'status'],
  sites: ['label', ...OF_SITES, 'status'],
};
const ROLE_LABELS: Record<ColumnRole, string> = {
  ...{ time: 'Time', station: 'Station', value: 'Value', flag: 'Flag', condition: 'Condition' },
  ...{
    label: 'Label',
    name: 'Name',
    x: 'x',
    y: 'y',
    z: 'Height or depth',
    cost: 'Cost',
    group: 'Group',
    status: 'Status',
  },
};

export type RoleChoice = ColumnRole | 'unused' | 'automatic';

export function roleLabel(role: ColumnRole, { space }: ReadOptions): string {
  if (role !== 'x' && role !== 'y') return ROLE_LABELS[role];
  const degrees = role === 'x' ? 'Longitude' : 'Latitude';
  return space === 'plane' ? role : space === 'geographic' ? degrees : `${degrees} or ${role}`;
}

/** With the role that the column has, though that may be one that only Vantage gives. */
export function rolesFor(layout: Layout, current: ColumnRole | undefined): ColumnRole[] {
  return [...new Set([...ROLES_BY_LAYOUT[layout], ...(current ? [current] : [])])];
}

export function isSetByUser(column: string, options: ReadOptions): boolean {
  return Object.keys(withoutColumn(column, options)).length > 0;
}

/** The changes to the options. */
export function optionsForRole(column: string, role: RoleChoice, layout: Layout, options: ReadOptions): ReadOptions {
  const cleared = withoutColumn(column, options);
  if (role === 'unused') return { ...cleared, ignoreColumn: [...new Set([...(options.ignoreColumn ?? []), column])] };
  // In a wide table, every column that has no other role is a station.
  const hasOption = OPTION_ROLES.some((each) => each === role) && !(layout === 'wide' && role === 'station');
  return hasOption ? { ...cleared, [`${role}Column`]: column } : cleared;
}

function withoutColumn(column: string, options: ReadOptions): ReadOptions {
  const changes: ReadOptions = {};
  for (const role of OPTION_ROLES) if (options[`${role}Column`] === column) changes[`${role}Column`] = undefined;
  const others = options.ignoreColumn?.filter((name) => name !== column) ?? [];
  if (options.ignoreColumn?.includes(column)) changes.ignoreColumn = others.length > 0 ? others : undefined;
  return changes;
}
