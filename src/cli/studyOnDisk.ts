// Study files on disk. No write destroys work that it does not carry on.
import { copyFileSync, existsSync, mkdirSync, openAsBlob, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { loadStudy, type OpenWriter } from '../api/studies';
import { InputError, messageOf } from '../common/inputError';
import { printable } from '../common/wording';
import { isSameIdentity } from '../network/saved/identity';
import { isSameJson } from '../study/json';
import { looksLikeStudy, type SavedStudy, STUDY_ENDING } from '../study/study';
import { type PackedFiles, packFiles, sourcesOf, studyText } from '../study/studyFile';
import { fileAt } from './files';
import { stampOf, writeWhole } from './writeWhole';

const warn = (message: string): void => console.error(printable(`warning: ${message}`));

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
class StudyOnDisk {
  private stamp: string;
  private isFirstWrite = true;

  private constructor(
    private path: string,
    private readonly study: SavedStudy,
    private readonly files: PackedFiles,
    /** What the file held. */
    readonly earlier: { study: SavedStudy; hasSameFiles: boolean } | null,
  ) {
    this.stamp = stampOf(path);
  }

  /** A new file is written at once, so that a bad path shows before any work is done. */
  static async at(path: string, study: SavedStudy): Promise<StudyOnDisk> {
    const files = await packFiles(study.files);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new InputError(`${path} is not a file, so save under another name.`);
    if (!stats?.size) {
      const file = new StudyOnDisk(path, study, files, null);
      file.write(study.result);
      return file;
    }
    const earlier = await loadStudy(fileAt(path)).catch(async (error: unknown) => {
      const isStudy = await openAsBlob(path)
        .then((blob) => looksLikeStudy(path, blob))
        .catch(() => false);
      throw isStudy ? error : new InputError(`${path} exists and is not a study, so save under another name.`);
    });
    const hasSameFiles = isSameJson(sourcesOf(files), sourcesOf(await packFiles(earlier.files)));
    return new StudyOnDisk(path, study, files, { study: earlier, hasSameFiles });
  }

  write(result: SavedStudy['result']): void {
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
    this.stamp = writeWhole(this.path, studyText(study, this.files));
  }
}

/** For long work, where a write that fails is no reason to lose the search as well. `isSource` spares a needless write. */
export function savingTo(path: string, isSource: boolean = false): OpenWriter {
  return async (study) => {
    const file = await StudyOnDisk.at(path, study);
    let hasWarned = false;
    return {
      earlier: file.earlier?.study ?? null,
      write(result, isNew) {
        try {
          if (isNew || !isSource) file.write(result);
        } catch (error) {
          if (!hasWarned) warn(`${messageOf(error)} The work goes on unsaved.`);
          hasWarned = true;
        }
      },
    };
  };
}

/** For one write, which must succeed. */
export function savingOnceTo(path: string): OpenWriter {
  return async (study) => {
    const file = await StudyOnDisk.at(path, study);
    return { earlier: null, write: (result) => file.write(result) };
  };
}

/** Gives the function that writes a part, and returns its path. Earlier parts may hold days of work, and are never replaced. */
export function partsIn(folder: string): (text: string, number: number) => string {
  let names: string[];
  try {
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    names = readdirSync(folder);
  } catch (error) {
    throw new InputError(`${folder} cannot be used as a folder: ${messageOf(error)}.`);
  }
  if (names.some((name) => name.startsWith('part-') && name.endsWith(STUDY_ENDING)))
    throw new InputError(`${folder} holds parts already, so give --out another folder.`);
  return (text, number) => {
    const path = join(folder, `part-${number}${STUDY_ENDING}`);
    writeWhole(path, text);
    return path;
  };
}
