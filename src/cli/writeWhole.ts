import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../common/inputError';

const WRITE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'you have no permission',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Names the file and the cause if the system refuses. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`${path} could not be written: ${WRITE_FAULTS[code] ?? messageOf(error)}.`) : error;
  }
}

/** It changes whenever anyone writes the file. */
export function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
}

/**
 * By way of a second file, so that a crash leaves the old text or the new one, and never half of either.
 * Gives the stamp of what it wrote, which someone else may have replaced already.
 */
export function writeWhole(path: string, text: string): string {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  return writing(path, () => {
    if (exists) accessSync(target, constants.W_OK);
    try {
      writeFileSync(draft, text, { flush: true, mode: exists ? statSync(target).mode : undefined });
      const stamp = stampOf(draft);
      renameSync(draft, target);
      return stamp;
    } finally {
      if (existsSync(draft)) rmSync(draft);
    }
  });
}
