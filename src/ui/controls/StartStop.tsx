import { Button } from '@mantine/core';
import type { ReactElement } from 'react';

interface StartStopProps {
  progress: string | null;
  /** Null if there is nothing to start. */
  startLabel: string | null;
  start: () => void;
  stop: () => void;
}

/** The button that starts a piece of work, or its progress and the button that stops it. */
export function StartStop({ progress, startLabel, start, stop }: StartStopProps): ReactElement {
  return (
    <div className="effort">
      <span className="help progress">{progress && `${progress}…`}</span>
      {(progress ?? startLabel) && (
        <Button size="xs" variant={progress ? 'default' : 'filled'} onClick={progress ? stop : start}>
          {progress ? 'Cancel' : startLabel}
        </Button>
      )}
    </div>
  );
}
