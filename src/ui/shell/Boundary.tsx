// An error in one part of the page takes only that part. The work lives in the stores, and is not touched.
import { Button } from '@mantine/core';
import { Children, type ReactElement, type ReactNode, Suspense } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../common/inputError';
import { isLoadFailure } from '../../common/loadFailure';
import { notify } from '../../state/notices';
import { RecoveryButtons } from './RecoveryButtons';

/** `loading` stands in while the code of a lazy child is on its way. */
export function Boundary({ loading, children }: { loading?: ReactNode; children: ReactNode }): ReactElement {
  return (
    <ErrorBoundary FallbackComponent={Failure}>
      <Suspense fallback={loading}>{children}</Suspense>
    </ErrorBoundary>
  );
}

/** Each child has a boundary of its own. */
export function Column({ className, children }: { className: string; children: ReactNode }): ReactElement {
  return <div className={className}>{Children.map(children, (child) => child && <Boundary>{child}</Boundary>)}</div>;
}

/** A dialog that fails is closed, and a notice says why. Mount this only while the dialog is open. */
export function DialogBoundary({ close, children }: { close: () => void; children: ReactNode }): ReactElement {
  const onError = (error: unknown): void => {
    close();
    if (!isLoadFailure(error))
      notify({ topic: 'failure', title: 'That could not be shown', message: messageOf(error), isError: true });
  };
  return (
    <ErrorBoundary fallback={null} onError={onError}>
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}

export function Failure({
  error,
  resetErrorBoundary,
}: {
  error: unknown;
  resetErrorBoundary?: () => void;
}): ReactElement {
  // A browser does not fetch a module again that it has once failed to load.
  const isMissing = isLoadFailure(error);
  return (
    <section className="panel failure" role="alert">
      <p className="lead">
        This part of the page could not be {isMissing ? 'loaded' : 'shown'}. Your work is still here.
      </p>
      {!isMissing && <p className="help">{messageOf(error)}</p>}
      <RecoveryButtons>
        {!isMissing && resetErrorBoundary && (
          <Button size="xs" variant="default" onClick={() => resetErrorBoundary()}>
            Try again
          </Button>
        )}
      </RecoveryButtons>
    </section>
  );
}
