// What the report on a network says.
import { counted, formatCount, formatSeconds, formatValue, percent } from '../../common/wording';
import { silenceNotes } from '../../data/readings/records';
import type { RuleSpec } from '../../data/rules/specs';
import { regionOnSheet } from '../../data/sheetFrame';
import { isWarning } from '../../data/warnings';
import { alternativesSentence, changesFrom } from '../../network/alternatives';
import { methodSentence } from '../../network/autoChoice';
import { goalOf, measureOf, sizeOf } from '../../network/goals';
import type { Result } from '../../network/result';
import { costOfRules, formatUse } from '../../network/rules/cost';
import { headlineOf, type Run } from '../../state/network/search';
import type { LoadedNetwork } from '../../state/network/study';
import type { MappedValidation } from '../../state/network/worth';
import { COORDINATE_COLUMNS, type DesignRow } from '../../study/exports/designRows';
import { groupName } from '../../study/fileGroup';
import type { Report, ReportSection } from '../share/exports';
import { PALETTES } from '../shell/theme';
import { designMap } from './map/designMap';
import { mapPicture } from './map/mapPicture';
import { tagsOf } from './map/marks';
import { meaningOf } from './resultText';
import { siteFacts, siteTitle } from './siteText';
import { detailsOfTest, tableOfTest, verdictOfTest } from './worth/validationText';

interface Findings {
  network: LoadedNetwork;
  run: Run;
  rows: DesignRow[];
  /** For the regions on the map. */
  specs: RuleSpec[];
  free: Result | null;
  test: MappedValidation | null;
}

const MAX_ALTERNATIVES = 10;
const PROOF_WORDS = {
  optimal: 'Proved optimal: the search has ruled out every other choice that keeps the rules.',
  'within-tolerance': 'Proved to be within the gap below. A slightly better choice may exist.',
  'time-limit':
    'Not proved: the search ended before a proof. A better choice may exist, but none is beyond the bound below.',
  stopped: 'Not proved: the search has not finished. A better choice may exist, but none is beyond the bound below.',
};

export async function networkReport(findings: Findings): Promise<Report> {
  const { network, run, specs, test } = findings;
  const [{ dataset, map }, { settings, snapshot }] = [network, run];
  const regions = specs.flatMap((spec) =>
    spec.kind === 'quota' && spec.region ? [regionOnSheet(map, spec.region)] : [],
  );
  const rows = findings.rows.toSorted((a, b) => a.number - b.number);
  const numbered = rows.map(({ site }) => site);
  const drawing = {
    ...designMap(network, snapshot.design, settings),
    title: `The ${counted(numbered.length, dataset.extension ? 'new site' : 'chosen site')}, numbered as in the table`,
    network,
    regions,
    tags: tagsOf(dataset.labels, numbered),
  };
  return {
    sentence: headlineOf(run, network),
    meaning: meaningOf(snapshot, dataset, settings),
    isProved: snapshot.verdict?.status === 'optimal',
    map: await mapPicture(drawing, PALETTES.light),
    sections: [
      sitesSection({ ...findings, rows }),
      rulesSection(findings),
      ...alternativesSections(findings),
      ...(test ? [testSection(test, findings)] : []),
      proofSection(findings),
      dataSection(network),
    ],
  };
}

function sitesSection({ network, rows }: Findings): ReportSection {
  const { space } = network.map;
  const axes = COORDINATE_COLUMNS[space].map((axis) => axis[0].toUpperCase() + axis.slice(1));
  const factsOf = ({ site, isRequired }: DesignRow): string =>
    [...new Set([isRequired ? 'required' : '', ...siteFacts(network, site).split(' · ')])].filter(Boolean).join(' · ');
  const [hasFacts, hasRecords] = [rows.some(factsOf), rows.some(({ record }) => record)];
  return {
    title: 'The chosen sites',
    paragraphs: [
      space === 'correlation' && 'There are no coordinates, so the map lays the sites out by their correlations.',
      'Unique is the share of a site’s variance that the other chosen sites do not explain.',
      ...silenceNotes(
        network.dataset,
        rows.map(({ site }) => site),
      ),
    ],
    table: {
      header: [
        'No.',
        'Site',
        ...axes,
        'Unique',
        ...(hasRecords ? ['Coverage', 'Last reading'] : []),
        ...(hasFacts ? ['Notes'] : []),
      ],
      rows: rows.map((row, k) => [
        k + 1,
        siteTitle(network, row.site),
        ...[row.x, row.y].slice(0, axes.length),
        percent(row.uniqueShare),
        ...(!hasRecords ? [] : row.record ? [percent(row.record.coverage), row.record.lastReading] : ['', '']),
        ...(hasFacts ? [factsOf(row)] : []),
      ]),
    },
  };
}

function rulesSection({ network, run: { settings, snapshot }, free }: Findings): ReportSection {
  const { required, forbidden, targets, rules } = settings;
  const lists = Object.entries({ Required: required, Forbidden: forbidden, Targets: targets }).filter(
    ([, sites]) => sites.length > 0,
  );
  const { uses, sentence } = costOfRules(snapshot.design, free, settings);
  const size = sizeOf(settings);
  return {
    title: 'The goal and the rules',
    paragraphs: [
      `Choose ${size === 'any' ? 'any number of sites' : counted(size, 'site')} that together ${goalOf(settings).text.purpose}.`,
      lists.length + rules.length === 0 && 'There were no other rules.',
      sentence,
    ],
    items: lists.map(([title, sites]) => `${title}: ${sites.map((site) => siteTitle(network, site)).join(', ')}`),
    table: {
      header: ['Rule', 'The design has', ...(free ? ['Holds the design back'] : [])],
      rows: uses.map((use) => [use.name, formatUse(use, settings), ...(free ? [use.binds ? 'Yes' : 'No'] : [])]),
    },
  };
}

function alternativesSections({ network, run: { settings, snapshot } }: Findings): ReportSection[] {
  const { alternatives } = snapshot;
  if (!alternatives) return [];
  const listOf = (sites: number[]): string => sites.map((site) => siteTitle(network, site)).join(', ');
  const rows = alternatives.designs.slice(0, MAX_ALTERNATIVES).map((design, k) => {
    const { dropped, added } = changesFrom(alternatives.designs[0], design);
    return [k + 1, design.value, listOf(dropped), listOf(added)];
  });
  const table = { header: ['Rank', 'Score', 'Without', 'With'], rows };
  return [{ title: 'Alternatives', paragraphs: [alternativesSentence(alternatives, settings)], table }];
}

function testSection(made: MappedValidation, { network, rows, run }: Findings): ReportSection {
  // The search may have found a better design since the test was made.
  const tested = new Set(made.given?.sites.map((site) => made.mapped.dataset.labels[site]));
  const labels = new Set(made.mapped.dataset.labels);
  const test = rows.every(({ label }) => tested.has(label) || !labels.has(label)) ? made : { ...made, given: null };
  return {
    title: 'Test on later readings',
    paragraphs: [verdictOfTest(test, network, run.settings.unit), detailsOfTest(test)],
    table: tableOfTest(test),
  };
}

function proofSection({ run: { settings, snapshot } }: Findings): ReportSection {
  const { verdict, design, bound, gap, nodes, open, seconds } = snapshot;
  return {
    title: 'The proof',
    paragraphs: [
      PROOF_WORDS[verdict?.status ?? 'stopped'],
      'A proof is about the covariance, and so is only as good as the data below.',
      methodSentence(settings, snapshot) ??
        (settings.bound !== 'auto' && `The search used the ${settings.bound} bound.`),
    ],
    table: {
      header: [measureOf(settings).title, 'Bound', 'Gap', 'Nodes done', 'Nodes open', 'Time'],
      rows: [
        [
          ...[design.value, bound, gap].map(formatValue),
          ...[formatCount(nodes), formatCount(open), formatSeconds(seconds)],
        ],
      ],
    },
  };
}

function dataSection({ inputs, dataset, map }: LoadedNetwork): ReportSection {
  const { extend, boundary, candidates, keep, drop, ...flags } = inputs.main.options;
  const ofExtension = {
    region: boundary?.name,
    candidates: candidates && 'FILE',
    require: keep,
    forbid: drop,
    add: extend && 'COUNT',
  };
  const options = [...Object.entries(flags), ...Object.entries(ofExtension)].flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === undefined || value === false ? [] : value === true ? flag : `${flag} ${String(value)}`;
  });
  return {
    title: 'The data, and how they were treated',
    paragraphs: [
      `${groupName(inputs.main)}: ${counted(dataset.labels.length, 'candidate site')}.${inputs.sites ? ` Coordinates: ${groupName(inputs.sites)}.` : ''}`,
    ],
    items: [
      // The warnings stand beside the decision.
      ...dataset.notes.filter((note) => !isWarning(note)),
      ...map.notes,
      ...(options.length > 0 ? [`As flags of the command line: ${options.join(' ')}`] : []),
    ],
  };
}
