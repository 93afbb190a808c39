import { Alert } from '@mantine/core';
import { IconAlertTriangle, IconInfoCircle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../../state/notices';
import { RecoveryButtons } from '../shell/RecoveryButtons';

/** They float, so that they are seen wherever the page is scrolled to, and move nothing. */
export function Notices({ isInDialog = false }: { isInDialog?: boolean }): ReactElement | null {
  const notices = useNotices((state) => state.notices);
  if (notices.length === 0) return null;
  return (
    <section className={isInDialog ? 'notices' : 'notices floating'} aria-label={isInDialog ? undefined : 'Notices'}>
      {notices.map(({ topic, title, message, isError, offersReload }) => (
        <Alert
          key={topic}
          className="alert"
          color={isError ? 'red' : 'blue'}
          icon={isError ? <IconAlertTriangle /> : <IconInfoCircle />}
          data-error={isError}
          title={title}
          withCloseButton
          closeButtonLabel="Dismiss"
          onClose={() => dismiss(topic)}
        >
          {message}
          {offersReload && <RecoveryButtons />}
        </Alert>
      ))}
    </section>
  );
}
