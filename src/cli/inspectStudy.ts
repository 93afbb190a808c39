import { FORMAT } from '../study/document';
import type { SavedStudy } from '../study/study';
import { counted, formatCount, quoted, quotedList } from '../common/wording';
import { withErrorSource } from './input';
import { field, print } from './output';
import { loadStudy } from './studyOnDisk';
import { networkOf } from './studyProblem';

export async function inspectStudy(path: string, json: boolean | undefined): Promise<void> {
  const study = await loadStudy(path);
  const { name, workspace } = study;
  const files = Object.values(study.files).map((file) => file.name);
  const network = study.workspace === 'network' && (await withErrorSource(path, () => networkOf(study, study.setup)));
  const { labels = null, rank = null, logDet = null } = network ? network.survey.dataset : {};
  const state = stateOf(study);
  print(
    json,
    {
      kind: 'study',
      format: FORMAT,
      workspace,
      name,
      files,
      state,
      sites: labels?.length ?? null,
      rank,
      logDet,
      notes: [],
    },
    [
      `The study ${quoted(name)}.`,
      field('workspace', workspace),
      field('files', quotedList(files) || 'none'),
      ...(labels ? [field('sites', formatCount(labels.length))] : []),
      field('result', state),
    ],
  );
}

function stateOf(study: SavedStudy): string {
  if (!study.result) return 'none';
  if (study.workspace !== 'network') return study.result.found.status;
  const { open, part } = study.result.search;
  const state = open.length === 0 ? 'finished' : counted(open.length, 'open node');
  return part ? `part ${part.number} of ${part.bounds.length}, ${state}` : state;
}
