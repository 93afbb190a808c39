import type { Result } from '../../network/result';
import { currentTest } from '../../state/network/savedTest';
import { isStale, shownRun, useSearch } from '../../state/network/search';
import { useStudy } from '../../state/network/study';
import { withoutRulesKey, withoutRulesSearch } from '../../state/network/withoutRules';
import { designCsv } from '../../study/exports/designCsv';
import { designRows } from '../../study/exports/designRows';
import { geoJsonOf } from '../../study/exports/geoJson';
import { networkJson } from '../../study/exports/networkJson';
import { type Exports, STALE_REMARK } from '../share/exports';
import { networkReport } from './report';

const UNDER_WAY = 'The search was still under way when this was written.';

export function networkExports(): Exports | null {
  const [{ network, settings: current, spec }, run] = [useStudy.getState(), shownRun(useSearch.getState())];
  if (!network || !run) return null;
  const [{ dataset, map }, { settings, snapshot }] = [network, run];
  const side = withoutRulesSearch.use.getState();
  const free = side.key === withoutRulesKey(run) && side.progress === null ? side.result : null;
  const test = currentTest(settings);
  const rows = designRows(dataset, map, snapshot.design, settings.required);
  const result: Result = { ...snapshot, status: 'stopped', notes: [UNDER_WAY], ...snapshot.verdict };
  const spots = rows.map(({ label, name, x, y, isRequired, variance, uniqueShare, record }) => ({
    position: [x, y],
    properties: {
      site: label,
      name,
      required: isRequired,
      variance,
      unique_share: uniqueShare,
      ...(record && { coverage: record.coverage, last_reading: record.lastReading }),
    },
  }));

  let remark = null;
  if (!test && dataset.kind === 'observations')
    remark =
      'The report can also show how the design does on later readings. For that, run “Test on later data” under “How good”.';
  if (!snapshot.verdict)
    remark = 'The search is still under way. These files get its best design so far, with its gap.';
  if (isStale(run, current)) remark = STALE_REMARK;
  const isGlobe = map.space === 'geographic';
  return {
    remark,
    noun: 'sites',
    csv: () => designCsv(rows, map.space),
    geoJson: map.space === 'correlation' ? null : { text: () => geoJsonOf(spots, isGlobe), isGlobe },
    json: () => networkJson({ dataset, details: map, settings, result, free }),
    report: () => networkReport({ network, run, rows, free, test, specs: isStale(run, current) ? [] : spec.rules }),
  };
}
