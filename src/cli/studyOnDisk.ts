// Study files, read and written. No write destroys work that it does not carry on.
import { copyFileSync, existsSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../common/inputError';
import { isSameIdentity } from '../network/saved/identity';
import { isSameJson } from '../study/json';
import type { ResultOf, SavedStudy, StudyOf, Workspace } from '../study/study';
import { checkStudySize, type PackedFiles, packFiles, readStudy, sourcesOf, studyText } from '../study/studyFile';
import { printable } from '../common/wording';
import { withErrorSource, bytesOf, isStudy } from './input';
import { writeWhole } from './writeWhole';

export function loadStudy(path: string): Promise<SavedStudy> {
  return withErrorSource(path, () => readStudy(new TextDecoder().decode(bytesOf(path, checkStudySize))));
}

const warn = (message: string): void => console.error(printable(`warning: ${message}`));

/** It changes whenever anyone writes the file. */
function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
}

/** Such as "study.json.bak1", which no pattern for studies matches. */
function freePath(path: string, word: string): string {
  let number = 1;
  while (existsSync(`${path}.${word}${number}`)) number++;
  return `${path}.${word}${number}`;
}

/** Whether the later study holds all the work of the earlier. */
function carriesOn(later: SavedStudy, earlier: SavedStudy): boolean {
  if (earlier.workspace !== 'network' || !earlier.result) return isSameJson(later.setup, earlier.setup);
  const [before, after] = [earlier.result.search, later.workspace === 'network' && later.result?.search];
  if (!after || !isSameIdentity(after.problem, before.problem)) return false;
  if (!isSameJson(after.part, before.part)) return false;
  return after.open.length === 0 || (before.open.length > 0 && after.seconds >= before.seconds);
}

/** Writes one study again and again, with its latest result. */
export class StudyWriter<W extends Workspace> {
  private hasWarned = false;
  private stamp: string;
  private isFirstWrite = true;

  private constructor(
    private path: string,
    private readonly study: StudyOf<W>,
    private readonly files: PackedFiles,
    /** What the file held. */
    readonly earlier: { study: SavedStudy; hasSameFiles: boolean } | null,
  ) {
    this.stamp = stampOf(path);
  }

  /** A new file is written at once, so that a bad path shows before any work is done. */
  static async at<W extends Workspace>(path: string, study: StudyOf<W>): Promise<StudyWriter<W>> {
    const files = await packFiles(study.files);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new InputError(`${path} is not a file, so save under another name.`);
    if (!stats?.size) {
      const writer = new StudyWriter(path, study, files, null);
      writer.write(study.result);
      return writer;
    }
    const earlier = await loadStudy(path).catch(async (error: unknown) => {
      throw (await isStudy(path))
        ? error
        : new InputError(`${path} exists and is not a study, so save under another name.`);
    });
    const hasSameFiles = isSameJson(sourcesOf(files), sourcesOf(await packFiles(earlier.files)));
    return new StudyWriter(path, study, files, { study: earlier, hasSameFiles });
  }

  write(result: ResultOf<W>): void {
    const study = { ...this.study, result } as SavedStudy;
    const { path, earlier } = this;
    if (![this.stamp, ''].includes(stampOf(path))) {
      this.path = freePath(path, 'copy');
      warn(`Something else has written ${path}, so this run saves to ${this.path}.`);
    } else if (this.isFirstWrite && earlier && !(earlier.hasSameFiles && carriesOn(study, earlier.study))) {
      const backup = freePath(path, 'bak');
      copyFileSync(path, backup);
      warn(`${path} held other work, which is now in ${backup}.`);
    }
    this.isFirstWrite = false;
    writeWhole(this.path, studyText(study, this.files));
    this.stamp = stampOf(this.path);
  }

  /** A write that fails is no reason to lose the search as well. */
  keep(result: ResultOf<W>): void {
    try {
      this.write(result);
    } catch (error) {
      if (!this.hasWarned) warn(`${messageOf(error)} The work goes on unsaved.`);
      this.hasWarned = true;
    }
  }
}
