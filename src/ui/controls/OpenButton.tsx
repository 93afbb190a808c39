import { Button, FileButton } from '@mantine/core';
import { type ReactElement, type ReactNode, useRef } from 'react';
import { openAnyFiles } from '../../state/studyActions';

interface OpenButtonProps {
  /** Of the file input. */
  label: string;
  icon: ReactNode;
  multiple?: boolean;
  open: (files: File[]) => unknown;
  children: ReactNode;
}

/** For data. A study that is picked here by mistake opens all the same. */
export function OpenButton({ open, ...props }: OpenButtonProps): ReactElement {
  return <FilePicker {...props} open={(files) => openAnyFiles(files, open)} />;
}

export function FilePicker({ label, icon, multiple = false, open, children }: OpenButtonProps): ReactElement {
  const reset = useRef<() => void>(null);
  const pick = (picked: File[] | File | null): void => {
    const files = [picked ?? []].flat();
    if (files.length > 0) open(files);
    // So that the same file can be picked again once it has been mended.
    reset.current?.();
  };
  return (
    <FileButton onChange={pick} resetRef={reset} multiple={multiple} inputProps={{ 'aria-label': label }}>
      {(props) => (
        <Button {...props} size="xs" variant="default" leftSection={icon}>
          {children}
        </Button>
      )}
    </FileButton>
  );
}
