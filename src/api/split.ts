import { InputError } from '../common/inputError';
import { formatCount, notThis } from '../common/wording';
import { MAX_PARTS, splitSearch } from '../network/saved/parts';
import type { SavedSearch } from '../network/saved/savedSearch';
import { runSearch } from '../network/searchRun';
import { specOf } from '../study/networkSetup';
import { packFiles, studyText } from '../study/studyFile';
import { type AnyFile, nameOf, withErrorSource } from './files';
import { checkKinds, CONTROL_KINDS, LIMIT_KINDS, NUMBER, required } from './optionKinds';
import type { SplitOptions } from './options';
import { settingsOf } from './spec';
import { loadStudy, surveyOfStudy } from './studies';
import { searchControls, withPool } from './work';

export interface SplitResult {
  /** The text of each part's study. The command line gives their paths. */
  parts: string[];
  /** Nodes that went into the parts, and nodes that were done before. */
  open: number;
  nodes: number;
  notes: string[];
}

/** Called before the search. Its function takes each part, and returns what stands for it in the result. */
type OpenParts = () => (text: string, number: number) => string;

/** Subtrees differ a thousandfold in size, so only many of them make parts that take about equally long. */
const NODES_A_PART = 40;
export const SPLIT_SECONDS = 60;

export async function split(
  file: AnyFile,
  options: SplitOptions,
  open: OpenParts = () => (text) => text,
): Promise<{ result: SplitResult }> {
  checkKinds('split', options, { ...LIMIT_KINDS, ...CONTROL_KINDS, parts: required(NUMBER) });
  const { parts: count, timeLimit = SPLIT_SECONDS } = options;
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_PARTS))
    throw new InputError(`--parts must be a whole number from 1 to ${formatCount(MAX_PARTS)}${notThis(count)}.`);
  const loaded = await loadStudy(file);
  const { study, setup, survey, settings } = await withErrorSource(nameOf(file), async () => {
    if (loaded.workspace !== 'network') throw new InputError('Only the search of a network can be split.');
    if (loaded.result?.search.part) throw new InputError('This is a part already, so merge it with the others first.');
    const [setup, survey] = [specOf(loaded.setup), await surveyOfStudy(loaded.files)];
    const workers = options.workers ?? setup.workers;
    return {
      study: loaded,
      setup,
      survey,
      settings: settingsOf({ ...setup, order: 'best-bound', timeLimit, workers }, survey),
    };
  });
  const take = open();

  let whole!: SavedSearch;
  const { notes } = await withPool((pool) =>
    withErrorSource(nameOf(file), () =>
      runSearch(pool, survey.dataset, settings, {
        ...searchControls(options, survey.dataset.labels),
        saved: study.result?.search,
        onSave: (search) => (whole = search),
        isEnough: ({ open: openCount }) => openCount >= NODES_A_PART * count,
      }),
    ),
  );
  const files = await packFiles(study.files);
  const parts = splitSearch(whole, count).map((search, k) =>
    take(studyText({ ...study, result: { setup, test: null, search } }, files), k + 1),
  );
  return { result: { parts, open: whole.open.length, nodes: whole.nodes, notes } };
}
