import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../common/inputError';

const WRITE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'you have no permission',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Names the file and the cause if the system refuses. */
export function writing(path: string, write: (path: string) => void): void {
  try {
    write(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`${path} could not be written: ${WRITE_FAULTS[code] ?? messageOf(error)}.`) : error;
  }
}

/** By way of a second file, so that a crash leaves the old text or the new one, and never half of either. */
export function writeWhole(path: string, text: string): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  writing(path, () => {
    if (exists) accessSync(target, constants.W_OK);
    try {
      writeFileSync(draft, text, { flush: true, mode: exists ? statSync(target).mode : undefined });
      renameSync(draft, target);
    } finally {
      if (existsSync(draft)) rmSync(draft);
    }
  });
}
