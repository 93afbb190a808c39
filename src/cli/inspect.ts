import type { ModelRole } from '../data/inverse/modelFiles';
import { checkSiteCount } from '../data/limits';
import { unmatchedLabels } from '../data/siteDetails';
import { summaryOf } from '../data/readings/readings';
import type { SiteTable } from '../data/tables/siteTable';
import { counted, percent, quotedList } from '../common/wording';
import { inspectPart } from './inspectPart';
import { inspectStudy } from './inspectStudy';
import { withErrorSource, bytesOf, type FileOptions, isStudy, type LoadedSurvey, loadFiles, surveyOf } from './input';
import { field, print } from './output';

const OPENINGS = { matrix: 'A covariance matrix of', observations: 'Readings at', sites: 'A model of' };

export async function inspect(path: string, options: FileOptions & { as?: ModelRole }): Promise<void> {
  const { as: role } = options;
  if (role) return withErrorSource(path, () => inspectPart(role, bytesOf(path), options));
  if (await isStudy(path)) return inspectStudy(path, options.json);
  const files = await loadFiles(path, options);
  const { content } = files;
  if (content.kind === 'sites' && !options.model) await withErrorSource(path, () => inspectSites(content, options));
  else inspectSurvey(await surveyOf(path, files, options), options);
}

function inspectSurvey({ dataset, content, details, match, model, notes }: LoadedSurvey, options: FileOptions): void {
  const { kind, labels, rank, logDet } = dataset;
  const readings = content.kind === 'observations' ? summaryOf(content) : undefined;
  const extras = {
    readings,
    space: details?.space,
    coordinates: details?.x.map((x, site) => [x, details.y[site]]),
    ...(match && unmatchedLabels(match)),
    model: model?.kernel,
  };
  print(options.json, { kind, sites: labels.length, rank, logDet, labels, ...extras, notes }, [
    `${OPENINGS[kind]} ${counted(labels.length, 'site')}.`,
    field('labels', quotedList(labels)),
    ...(readings
      ? [
          field('times', `${readings.times}, from ${readings.first} to ${readings.last}`),
          field(
            'in the file',
            `${counted(readings.stations, 'station')}, with ${percent(readings.missing)} of the readings missing`,
          ),
        ]
      : []),
    field('rank', rank),
    field('log-determinant', logDet?.toFixed(6) ?? 'none (singular)'),
  ]);
}

function inspectSites({ kind, space, sites, notes }: SiteTable, options: FileOptions): void {
  checkSiteCount(sites.length);
  const labels = sites.map(({ label }, i) => label ?? String(i + 1));
  const coordinates = sites.map(({ x, y }) => [x, y]);
  const [names, costs, groups, statuses] = (['name', 'cost', 'group', 'status'] as const).map((key) =>
    sites.map((site) => site[key]),
  );
  const extras = { space, coordinates, names, costs, groups, statuses };
  print(options.json, { kind, sites: sites.length, rank: null, logDet: null, labels, ...extras, notes }, [
    `${space === 'plane' ? 'Plane coordinates' : 'Longitude and latitude'} of ${counted(sites.length, 'site')}.`,
    field('labels', quotedList(labels)),
    field('first site at', coordinates[0].join(', ')),
  ]);
}
