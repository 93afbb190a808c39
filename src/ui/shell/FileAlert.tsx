import { Alert, Group } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

interface FileAlertProps {
  source: string;
  message: string;
  /** Whether the file can be used once the user has chosen. */
  isQuestion: boolean;
  dismiss: () => void;
  /** The buttons. */
  children?: ReactNode;
}

/** A file can be dropped anywhere, so its fault may appear out of sight. */
function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** What went wrong with a file. */
export function FileAlert({ source, message, isQuestion, dismiss, children }: FileAlertProps): ReactElement {
  return (
    <Alert
      ref={reveal}
      className="alert"
      color={isQuestion ? 'blue' : 'red'}
      icon={<IconAlertTriangle />}
      title={isQuestion ? `${source} needs a decision` : `${source} was not used`}
      withCloseButton
      closeButtonLabel="Dismiss"
      onClose={dismiss}
    >
      {message}
      {children && (
        <Group gap="xs" mt="xs">
          {children}
        </Group>
      )}
    </Alert>
  );
}
