// Several files in one role of a study.
import { counted } from '../common/wording';
import { checkSizeTogether } from '../data/limits';
import type { StudyFile, StudyFiles } from './study';

/** Files that are read together, with the options of the first. */
export interface FileGroup extends StudyFile {
  others?: Omit<StudyFile, 'options'>[];
}

export function filesOfGroup(role: string, { name, options, blob, others = [] }: FileGroup): StudyFiles {
  const numbered = others.map((file, k): [string, StudyFile] => [`${role}-${k + 2}`, { ...file, options: {} }]);
  return { [role]: { name, options, blob }, ...Object.fromEntries(numbered) };
}

export function groupOf(files: StudyFiles, role: string): FileGroup {
  const others: FileGroup['others'] = [];
  for (let key = `${role}-2`; key in files; key = `${role}-${others.length + 2}`)
    others.push({ name: files[key].name, blob: files[key].blob });
  return { ...files[role], ...(others.length > 0 && { others }) };
}

export function groupName({ name, others = [] }: Pick<FileGroup, 'name' | 'others'>): string {
  return others.length > 0 ? `${name} and ${counted(others.length, 'more file')}` : name;
}

export async function bytesOfGroup(group: FileGroup): Promise<{ name: string; bytes: Uint8Array }[]> {
  const files = [group, ...(group.others ?? [])];
  checkSizeTogether(
    files.length,
    files.reduce((sum, { blob }) => sum + blob.size, 0),
  );
  return Promise.all(files.map(async ({ name, blob }) => ({ name, bytes: new Uint8Array(await blob.arrayBuffer()) })));
}
