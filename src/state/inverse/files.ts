// The files of the user's own model. One that cannot be used leaves the others as they were.
import { create } from 'zustand';
import { connectInverse } from '../../../workers/browser/bridge';
import { matchFiles } from '../../data/inverse/matchFiles';
import type { ModelFiles, ModelRole } from '../../data/inverse/modelFiles';
import type { DataOptions } from '../../data/options';
import { messageOf } from '../../inputError';
import { sizeOf } from '../../problems/inverse/problem';
import { NO_RULES } from './marks';
import { changeSetup, useSetup } from './setup';

export interface FileComplaint {
  source: string;
  message: string;
  answers: { label: string; choose: () => void }[];
}

interface Files {
  files: Partial<ModelFiles>;
  names: Partial<Record<ModelRole, string>>;
  /** The roles whose file is being read. */
  reading: ModelRole[];
  complaints: Partial<Record<ModelRole, FileComplaint>>;
}

export const useModelFiles = create<Files>(() => ({ files: {}, names: {}, reading: [], complaints: {} }));

const readers = new Map<ModelRole, ReturnType<typeof connectInverse>>();

/** A dropped file cannot say what it is for, except by its name. */
const ROLE_HINTS: [ModelRole, RegExp][] = [
  ['prior', /prior|cov/i],
  ['noise', /noise/i],
  ['forward', /forward|matrix/i],
  ['places', /site|sensor|station|place|coord|point|xy/i],
];

export async function openDropped(files: File[]): Promise<void> {
  for (const file of files)
    await openModelFile(ROLE_HINTS.find(([, hint]) => hint.test(file.name))?.[0] ?? 'forward', file);
}

export async function openModelFile(role: ModelRole, file: File, options: DataOptions = {}): Promise<void> {
  const reader = connectInverse();
  setReader(role, reader);
  complain(role, undefined);
  try {
    const { files, fault } = await reader.call((remote) => remote.read(role, file, options));
    if (!fault) adopt(role, files, file.name);
    else {
      const answers = fault.answers.map((answer) => ({
        label: answer.label,
        choose: () => void openModelFile(role, file, { ...options, ...answer.options }),
      }));
      complain(role, { source: file.name, message: fault.message, answers });
    }
  } catch (error) {
    if (readers.get(role) === reader) complain(role, { source: file.name, message: messageOf(error), answers: [] });
  }
  if (readers.get(role) === reader) setReader(role, null);
}

/** Stops reading the role's file, or else forgets it. */
export function dropModelFile(role: ModelRole): void {
  if (readers.has(role)) setReader(role, null);
  else adopt(role, { [role]: undefined }, undefined);
}

export function complain(role: ModelRole, complaint: FileComplaint | undefined): void {
  useModelFiles.setState(({ complaints }) => ({ complaints: { ...complaints, [role]: complaint } }));
}

function setReader(role: ModelRole, reader: ReturnType<typeof connectInverse> | null): void {
  readers.get(role)?.close();
  if (reader) readers.set(role, reader);
  else readers.delete(role);
  useModelFiles.setState({ reading: [...readers.keys()] });
}

function adopt(role: ModelRole, change: Partial<ModelFiles>, name: string | undefined): void {
  const { files: before, names } = useModelFiles.getState();
  const { forward, ...others } = { ...before, ...change };
  const matched = forward ? matchFiles({ forward, ...others }) : null;
  useModelFiles.setState({ files: { forward, ...others }, names: { ...names, [role]: name } });
  const { marks } = useSetup.getState().settings;
  const byStatus = matched ? { required: matched.required, forbidden: matched.forbidden } : NO_RULES;
  const hasNewRules =
    role === 'forward' || (role === 'places' && byStatus.required.length + byStatus.forbidden.length > 0);
  changeSetup({ kind: 'matrix', matched, marks: hasNewRules ? { ...marks, onMatrix: byStatus } : marks });
  // The usual share of a small matrix is no sensor at all.
  const { problem } = useSetup.getState();
  if (role === 'forward' && problem && sizeOf(problem) === 0) changeSetup({ amount: { size: 1 } });
}
