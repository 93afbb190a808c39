// Files are read one at a time. The study changes only once they have been read whole, so a bad file loses nothing.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectReader } from '../../../workers/browser/bridge';
import { unpackedMap } from '../../../workers/packedMap';
import type { Assembly, OpenedNetwork } from '../../../workers/readerService';
import type { FileFault, Inputs, Source } from '../../../workers/sources';
import { InputError, messageOf } from '../../common/inputError';
import type { Spec } from '../../network/spec';
import { groupName } from '../../study/fileGroup';
import { withOptions } from './inputs';
import { replaceNetwork } from './study';

export interface FileError {
  source: string;
  message: string;
  choices: { label: string; choose: () => void }[];
  /** For the preview, where more can be said than the answers offer. */
  inputs?: Inputs;
  /** For coordinates that could do without data. */
  alone?: Inputs;
}

interface FileImport {
  /** What is being done. Null when idle. */
  progress: string | null;
  fileErrors: FileError[];
}

export const useFileImport = create<FileImport>(() => ({ progress: null, fileErrors: [] }));

export const reader = connectReader();
/** Files are opened in the order in which they were given, so a slow one never overwrites a later one. */
let queue: Promise<void> = Promise.resolve();
/** Cancel holds for all that is waiting too. */
let isCancelled = false;
let waiting = 0;
let lastId = 0;
const PAUSE_MS = 100;
/** The title of each example that has been opened, by its main file. */
export const exampleTitles = new WeakMap<Blob, string>();

export function openInputs(inputs: Inputs): Promise<void> {
  return enqueue(inputs.main.name, () => adopt(inputs));
}

/** The files of a saved study, in turn with all others. It changes nothing, and throws if they cannot be read. */
export function readInputs(inputs: Inputs): Promise<OpenedNetwork> {
  return new Promise((resolve, reject) => {
    const read = async (): Promise<void> => {
      const { network, fault } = await assemble(inputs);
      if (network) resolve(network);
      else throw new InputError(`${(inputs[fault?.file ?? 'main'] ?? inputs.main).name}: ${fault?.message}`);
    };
    const failure = (error: Error): void => void (isCancelled || reject(error));
    void enqueue(inputs.main.name, () => read().catch(failure)).then(() => reject(new Error('You cancelled it.')));
  });
}

export function newSource(file: Omit<Source, 'id'>): Source {
  return { ...file, id: ++lastId };
}

export function cancelReading(): void {
  isCancelled = true;
  reader.close();
}

export function dismissFileErrors(): void {
  useFileImport.setState({ fileErrors: [] });
}

export function enqueue(name: string, task: () => Promise<unknown>): Promise<void> {
  if (waiting++ === 0) useFileImport.setState({ progress: 'Reading the file', fileErrors: [] });
  return (queue = queue.then(async () => {
    if (!isCancelled) await task().catch((error: unknown) => isCancelled || reportFileError(name, messageOf(error)));
    // It would hold on to the parsed file.
    reader.close();
    if (--waiting > 0) return;
    isCancelled = false;
    useFileImport.setState({ progress: null });
  }));
}

export function reportFileError(source: string, message: string, ways: Partial<FileError> = {}): undefined {
  useFileImport.setState(({ fileErrors }) => ({
    fileErrors: [...fileErrors, { source, message, choices: [], ...ways }],
  }));
  return undefined;
}

async function assemble(inputs: Inputs): Promise<Assembly> {
  if (isCancelled) throw new Error('Cancelled.');
  const report = proxy((progress: string) => useFileImport.getState().progress && useFileImport.setState({ progress }));
  const assembly = await reader.call((remote) => remote.assemble(inputs, report));
  // Freeing a field takes a core for a while, which the drawing would miss.
  if (assembly.network?.map.raster) reader.close();
  return received(assembly);
}

export async function received({ network, ...assembly }: Assembly): Promise<Assembly> {
  const whole = network && { ...network, map: unpackedMap(network.map) };
  // Receiving a large network and drawing it are each long enough for a task of their own.
  if (network?.map.raster) await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  return { ...assembly, network: whole };
}

export async function adopt(inputs: Inputs, changes?: Partial<Spec>, alone?: Inputs): Promise<FileFault | null> {
  const { network, fault } = await assemble(inputs);
  if (network) replaceNetwork({ ...network, inputs }, changes);
  if (!fault) return null;
  const name = groupName(inputs[fault.file] ?? inputs.main);
  const choices = fault.choices.map(({ label, options }) => ({
    label,
    choose: () => void openInputs(withOptions(inputs, fault.file, options)),
  }));
  if (!fault.isMismatch || !alone) reportFileError(name, fault.message, { choices, inputs });
  else
    reportFileError(
      name,
      `These sites are not those of ${inputs.main.name}, so open their own data next, or do without. ${fault.message}`,
      { inputs, alone },
    );
  return fault;
}
