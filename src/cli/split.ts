import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../common/inputError';
import { MAX_PARTS, splitSearch } from '../network/saved/parts';
import type { SavedSearch } from '../network/saved/savedSearch';
import { questionAlone } from '../study/networkSetup';
import { STUDY_ENDING } from '../study/study';
import { packFiles, studyText } from '../study/studyFile';
import { counted, formatCount, notThis } from '../common/wording';
import { withErrorSource } from './input';
import { print } from './output';
import { search } from './search';
import { loadStudy } from './studyOnDisk';
import { networkOf } from './studyProblem';
import { writeWhole } from './writeWhole';

export interface SplitOptions {
  json?: boolean;
  parts: number;
  out: string;
  timeLimit: number;
  workers?: number;
}

/** Subtrees differ a thousandfold in size, so only many of them make parts that take about equally long. */
const NODES_A_PART = 40;
export const SPLIT_SECONDS = 60;

export async function split(path: string, options: SplitOptions, workerEntry: URL): Promise<void> {
  const { parts: count, out, timeLimit } = options;
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_PARTS))
    throw new InputError(`--parts must be a whole number from 1 to ${formatCount(MAX_PARTS)}${notThis(count)}.`);
  const study = await loadStudy(path);
  if (study.workspace !== 'network') throw new InputError(`${path}: Only the search of a network can be split.`);
  if (study.result?.search.part)
    throw new InputError(`${path}: This is a part already, so merge it with the others first.`);
  const setup = questionAlone(study.setup);
  const { survey, settings } = await withErrorSource(path, () => networkOf(study, setup));
  makeRoom(out);

  let whole!: SavedSearch;
  const growing = {
    ...settings,
    order: 'best-bound',
    timeLimit,
    workers: options.workers ?? settings.workers,
  } as const;
  const { notes } = await withErrorSource(path, () =>
    search(survey.dataset, growing, workerEntry, {
      showsProgress: !options.json,
      saved: study.result?.search,
      keep: (state) => (whole = state),
      isEnough: ({ open }) => open >= NODES_A_PART * count,
    }),
  );

  const files = await packFiles(study.files);
  const paths = splitSearch(whole, count).map((part, k) => {
    const file = join(out, `part-${k + 1}${STUDY_ENDING}`);
    writeWhole(file, studyText({ ...study, result: { setup, test: null, search: part } }, files));
    return file;
  });
  const open = whole.open.length;
  print(options.json, { parts: paths, open, nodes: whole.nodes, notes }, [
    open > 0
      ? `${counted(open, 'open node')} went into ${counted(count, 'part')} in ${out}.`
      : `The search is finished already, so the ${counted(count, 'part')} in ${out} hold no work.`,
    'Give each to vantage run, and then all to vantage merge.',
  ]);
}

/** Earlier parts may hold days of work. */
function makeRoom(folder: string): void {
  let names: string[];
  try {
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    names = readdirSync(folder);
  } catch (error) {
    throw new InputError(`${folder} cannot be used as a folder: ${messageOf(error)}.`);
  }
  if (names.some((name) => name.startsWith('part-') && name.endsWith(STUDY_ENDING)))
    throw new InputError(`${folder} holds parts already, so give --out another folder.`);
}
