// Paths as the API takes them.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { LazyFile } from '../api/files';
import { InputError, messageOf } from '../common/inputError';

const FILE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, so name the files in it, as in folder/*.csv.',
  EACCES: 'You have no permission to read this file.',
};

export function fileAt(path: string): LazyFile {
  return new LazyFile(path, (checkSize) => {
    try {
      checkSize(statSync(path).size);
      return readFileSync(path);
    } catch (error) {
      throw new InputError(FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
    }
  });
}

export function filesAt(path: string, earlier: LazyFile[] = []): LazyFile[] {
  return [...earlier, fileAt(path)];
}

export function filesIn(paths: string[]): LazyFile[] {
  return paths.flatMap(expanded).map(fileAt);
}

/** The shells of Windows leave a pattern to the program. */
function expanded(path: string): string[] {
  const pattern = path.replaceAll(sep, '/');
  if (existsSync(path) || !isDynamicPattern(pattern)) return [path];
  const paths = globSync(pattern, { expandDirectories: false });
  if (paths.length === 0) throw new InputError(`${path}: No file matches this pattern.`);
  return paths.sort(new Intl.Collator('en', { numeric: true }).compare);
}
