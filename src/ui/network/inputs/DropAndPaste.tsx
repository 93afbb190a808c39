import { useWindowEvent } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { closeDraft, useDraft } from '../../../state/network/draft';
import { openFiles, openPasted } from '../../../state/network/fileImport';
import { DropTarget } from '../../shell/DropTarget';

function openDropped(files: File[]): void {
  closeDraft();
  void openFiles(files);
}

/** The whole page takes dropped files, and a table pasted outside any field. */
export function DropAndPaste(): ReactElement {
  useWindowEvent('paste', ({ target, clipboardData }) => {
    const isInField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    if (!clipboardData || useDraft.getState().inputs || isInField) return;
    // A spreadsheet puts a picture of the cells on the clipboard too, so text goes first.
    const text = clipboardData.getData('text/plain');
    if (text.trim().includes('\n')) void openPasted(text);
    else if (clipboardData.files.length > 0) void openFiles([...clipboardData.files]);
  });
  return <DropTarget hint="Drop readings or a matrix, their coordinates, or both" open={openDropped} />;
}
