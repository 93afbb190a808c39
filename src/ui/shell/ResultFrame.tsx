import './resultFrame.css';
import {
  IconAlertTriangle,
  IconCircleCheckFilled,
  IconCircleHalf2,
  IconHistory,
  IconHourglass,
  IconPlayerPause,
} from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

// No spinner: without a GPU, its animation takes a tenth of a core from the workers.
const ICONS = {
  working: <IconHourglass size={28} color="var(--bound)" />,
  paused: <IconPlayerPause size={28} />,
  impossible: <IconAlertTriangle size={28} color="var(--error)" />,
  stale: <IconHistory size={28} color="var(--muted)" />,
  proved: <IconCircleCheckFilled size={28} color="var(--bound)" />,
  bounded: <IconCircleHalf2 size={28} color="var(--chosen)" />,
};

export type ResultState = keyof typeof ICONS;

interface ResultFrameProps {
  state: ResultState;
  isStale: boolean;
  sentence: string;
  seconds: number | undefined;
  /** An error takes its place, and else the word that the result is stale. */
  remark: ReactNode;
  error: string | null;
  figures: ReactNode;
  /** What the figures mean. */
  figuresTitle: string;
  /** The buttons. */
  children: ReactNode;
}

/** Its height stays the same from state to state, since the map below must not move between two clicks. */
export function ResultFrame(props: ResultFrameProps): ReactElement {
  const { state, isStale, sentence, seconds, error, figures, figuresTitle, children } = props;
  let remark = isStale ? <strong>The settings have changed since this result.</strong> : props.remark;
  if (error) {
    remark = (
      <strong role="alert">
        <IconAlertTriangle size={14} color="var(--error)" /> {error}
      </strong>
    );
  }
  const isBusy = state === 'working' || state === 'paused';
  return (
    <section className="panel result" aria-label="Result" data-stale={isStale}>
      <div aria-hidden>{ICONS[state]}</div>
      <div className="result-text">
        {/* Announcing each step would drown a screen reader. */}
        <p className="headline" role="status" aria-busy={isBusy} data-seconds={seconds}>
          {sentence}
        </p>
        <p className="help">{remark}</p>
        <p className="help figures" title={figuresTitle}>
          {figures}
        </p>
      </div>
      <div className="result-actions">{children}</div>
    </section>
  );
}
