// Reads one file of numbers in a worker of its own.
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { connectInverse } from '../../workers/browser/bridge';
import { InputError, messageOf } from '../common/inputError';
import type { ModelFiles, ModelRole } from '../data/inverse/modelFiles';
import type { DataOptions } from '../data/options';
import { isSameFile, type StudyFile } from '../study/study';
import { copyOf } from './copyOf';

export interface Held<Content> {
  file: StudyFile;
  content: Content;
}

export interface FileState<Content> {
  /** The last file that could be read. One that cannot leaves it as it was. */
  held: Held<Content> | null;
  isReading: boolean;
  fileError: { source: string; message: string; choices: { label: string; choose: () => void }[] } | null;
}

export class FileSlot<Role extends ModelRole> {
  readonly use: UseBoundStore<StoreApi<FileState<Required<ModelFiles>[Role]>>> = create<
    FileState<Required<ModelFiles>[Role]>
  >(() => ({
    held: null,
    isReading: false,
    fileError: null,
  }));
  replacements = 0;
  private reader: ReturnType<typeof connectInverse> | null = null;

  /** `onChange` is called when `held` has changed. */
  constructor(
    private readonly role: Role,
    readonly title: string,
    private readonly onChange: () => void,
  ) {}

  async open(file: File, options: DataOptions = {}): Promise<void> {
    this.reader?.close();
    const reader = (this.reader = connectInverse());
    this.use.setState({ isReading: true, fileError: null });
    let blob: Blob = file;
    const { files, fault } = await reader
      .call(async (remote) => remote.read(this.role, (blob = await copyOf(file)), options))
      .catch((error: unknown) => ({ files: null, fault: { message: messageOf(error), choices: [] } }));
    if (this.reader !== reader) return;
    this.stopReading();
    if (fault) {
      const choices = fault.choices.map(({ label, options: more }) => ({
        label,
        choose: () => void this.open(file, { ...options, ...more }),
      }));
      return this.reportFileError(file, fault.message, choices);
    }
    const content = (files as Required<ModelFiles>)[this.role];
    this.use.setState({ held: { file: { name: file.name, options, blob }, content } });
    this.onChange();
  }

  /** A file of a saved study. It changes nothing, and throws if the file cannot be read. */
  async read(file: StudyFile): Promise<Held<Required<ModelFiles>[Role]>> {
    const { held } = this.use.getState();
    if (held && isSameFile(held.file, file)) return held;
    const { files, fault } = await connectInverse().once((remote) => remote.read(this.role, file.blob, file.options));
    if (fault) throw new InputError(`${file.name}: ${fault.message}`);
    return { file, content: (files as Required<ModelFiles>)[this.role] };
  }

  /** A file that is still being read was meant for what this replaces. */
  replace(held: Held<Required<ModelFiles>[Role]> | null): void {
    this.replacements++;
    this.stopReading();
    this.use.setState({ held, fileError: null });
  }

  reportFileError({ name }: File, message: string, choices: { label: string; choose: () => void }[] = []): void {
    this.use.setState({ fileError: { source: `${name} (${this.title.toLowerCase()})`, message, choices } });
  }

  /** Stops reading, or else forgets the file. */
  drop(): void {
    if (this.reader) return this.stopReading();
    this.use.setState({ held: null });
    this.onChange();
  }

  private stopReading(): void {
    this.reader?.close();
    this.reader = null;
    this.use.setState({ isReading: false });
  }
}
