// What a file holds, for people.
import type { InspectResult } from '../../api/inspect';
import { counted, formatCount, formatValue, percent, quoted, quotedList, rounded } from '../../common/wording';
import { field } from './layout';

const OPENINGS = { matrix: 'A covariance matrix of', observations: 'Readings at', sites: 'A model of' };

export function inspectLines(result: InspectResult): string[] {
  const { kind, unknowns = 0, coordinates = [] } = result;
  const [sites, labels] = [result.sites ?? 0, field('labels', result.labels ? quotedList(result.labels) : 'none')];
  switch (kind) {
    case 'study':
      return studyLines(result);
    case 'forward':
      return [
        `A forward matrix of ${counted(sites, 'place')} and ${counted(unknowns, 'unknown')}, with the norm ${rounded(result.norm ?? 0, 6)}.`,
        labels,
      ];
    case 'places':
      return [
        `${counted(sites, 'place')} in ${counted(coordinates[0].length, 'dimension')}${result.noise ? ', with their noise' : ''}.`,
        labels,
      ];
    case 'noise':
      return [`The noise at ${counted(sites, 'place')}.`, labels];
    case 'prior':
      return [`A prior of ${counted(unknowns, 'unknown')}.`, labels];
  }
  const { rank, logDet, space } = result;
  if (typeof rank !== 'number')
    return [
      `${space === 'plane' ? 'Plane coordinates' : 'Longitude and latitude'} of ${counted(sites, 'site')}.`,
      labels,
      field('first site at', coordinates[0].join(', ')),
    ];
  return [
    `${OPENINGS[kind]} ${counted(sites, 'site')}.`,
    labels,
    ...readingsLines(result),
    field('rank', rank),
    field('log-determinant', typeof logDet === 'number' ? formatValue(logDet) : 'none (singular)'),
  ];
}

function readingsLines({ readings }: InspectResult): string[] {
  if (!readings) return [];
  return [
    field('times', `${readings.times}, from ${readings.first} to ${readings.last}`),
    field(
      'in the file',
      `${counted(readings.stations, 'station')}, with ${percent(readings.missing)} of the readings missing`,
    ),
  ];
}

function studyLines({ name = '', workspace, files = [], sites, state = '' }: InspectResult): string[] {
  return [
    `The study ${quoted(name)}.`,
    field('workspace', workspace ?? ''),
    field('files', quotedList(files) || 'none'),
    ...(sites ? [field('sites', formatCount(sites))] : []),
    field('result', state),
  ];
}
