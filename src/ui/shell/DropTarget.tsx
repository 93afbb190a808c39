import { useWindowEvent } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { closeDraft, useDraft } from '../../state/draft';
import { openFiles, openPasted } from '../../state/intake';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** The whole page takes dropped files, and a table pasted outside any field. */
export function DropTarget(): ReactElement | null {
  // Entering a child comes before leaving its parent, so a count tells when the pointer has left the page.
  const [depth, setDepth] = useState(0);
  useWindowEvent('dragenter', (event) => carriesFiles(event) && setDepth((count) => count + 1));
  useWindowEvent('dragleave', (event) => carriesFiles(event) && setDepth((count) => Math.max(0, count - 1)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDepth(0);
    closeDraft();
    void openFiles([...(event.dataTransfer?.files ?? [])]);
  });
  useWindowEvent('paste', ({ target, clipboardData }) => {
    if (
      !clipboardData ||
      useDraft.getState().inputs ||
      target instanceof HTMLInputElement ||
      target instanceof HTMLTextAreaElement
    )
      return;
    // A spreadsheet puts a picture of the cells on the clipboard too, so text goes first.
    const text = clipboardData.getData('text/plain');
    if (text.trim().includes('\n')) void openPasted(text);
    else if (clipboardData.files.length > 0) void openFiles([...clipboardData.files]);
  });
  return depth > 0 ? <div className="drop-veil">Drop readings or a matrix, their coordinates, or both</div> : null;
}
