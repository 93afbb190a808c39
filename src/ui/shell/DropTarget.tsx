import { useWindowEvent } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { openAnyFiles } from '../../state/studyActions';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** The whole page takes dropped files. */
export function DropTarget({ hint, open }: { hint: string; open: (files: File[]) => unknown }): ReactElement | null {
  // Entering a child comes before leaving its parent, so a count tells when the pointer has left the page.
  const [depth, setDepth] = useState(0);
  useWindowEvent('dragenter', (event) => carriesFiles(event) && setDepth((count) => count + 1));
  useWindowEvent('dragleave', (event) => carriesFiles(event) && setDepth((count) => Math.max(0, count - 1)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDepth(0);
    void openAnyFiles([...(event.dataTransfer?.files ?? [])], open);
  });
  return depth > 0 ? <div className="drop-veil">{hint}</div> : null;
}
