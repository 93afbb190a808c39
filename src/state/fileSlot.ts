// Reads one file of numbers in a worker of its own.
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { connectInverse } from '../../workers/browser/bridge';
import type { ModelFiles, ModelRole } from '../data/inverse/modelFiles';
import type { DataOptions } from '../data/options';
import { messageOf } from '../inputError';

export interface FileState<Content> {
  /** The last file that could be read. One that cannot leaves it as it was. */
  held: { name: string; content: Content } | null;
  isReading: boolean;
  complaint: { source: string; message: string; answers: { label: string; choose: () => void }[] } | null;
}

export class FileSlot<Role extends ModelRole> {
  readonly use: UseBoundStore<StoreApi<FileState<Required<ModelFiles>[Role]>>> = create<
    FileState<Required<ModelFiles>[Role]>
  >(() => ({
    held: null,
    isReading: false,
    complaint: null,
  }));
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
    this.use.setState({ isReading: true, complaint: null });
    const { files, fault } = await reader
      .call((remote) => remote.read(this.role, file, options))
      .catch((error: unknown) => ({ files: null, fault: { message: messageOf(error), answers: [] } }));
    if (this.reader !== reader) return;
    this.stopReading();
    if (fault) {
      const answers = fault.answers.map(({ label, options: more }) => ({
        label,
        choose: () => void this.open(file, { ...options, ...more }),
      }));
      return this.complain(file, fault.message, answers);
    }
    this.use.setState({ held: { name: file.name, content: (files as Required<ModelFiles>)[this.role] } });
    this.onChange();
  }

  complain({ name }: File, message: string, answers: { label: string; choose: () => void }[] = []): void {
    this.use.setState({ complaint: { source: `${name} (${this.title.toLowerCase()})`, message, answers } });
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
