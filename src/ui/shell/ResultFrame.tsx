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
import { HelpLink } from './HelpLink';
import type { HelpTopic } from './helpTopics';
import { LinkButton } from './LinkButton';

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
  /** Whether the result is of other settings than the present ones. */
  isStale: boolean;
  topic: HelpTopic;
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

const CHANGED = 'The settings have changed since the last result.';
const FAULTY = 'These settings have no answer.';

/** On a phone they come last. */
function goToInputs(): void {
  const inputs = document.querySelector('.inputs');
  inputs?.scrollIntoView();
  inputs?.querySelector<HTMLElement>('a, button')?.focus({ preventScroll: true });
}

/** Keeps each error on one line with its unit. */
function withWholeAmounts(sentence: string): ReactNode[] {
  return sentence.split(/(±[\d.,]*\d \S{1,12})/).map((part, k) => (k % 2 === 1 ? <span key={k}>{part}</span> : part));
}

/** Its height stays the same from state to state, so that the map below holds still. */
export function ResultFrame(props: ResultFrameProps): ReactElement {
  const { state, topic, isStale, seconds, error, figures, figuresTitle, children } = props;
  // A claim must never stand beside settings that it is not about.
  const sentence = isStale ? (error ? FAULTY : CHANGED) : props.sentence;
  let remark = isStale ? 'The map and the views still show the result of the earlier settings.' : props.remark;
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
          {withWholeAmounts(sentence)}
        </p>
        <p className="help">{remark}</p>
        <p className="help figures" title={figuresTitle}>
          {isStale && figures && 'Earlier: '}
          {figures} <HelpLink topic={topic} title="Result" />
        </p>
      </div>
      <div className="result-actions">
        <LinkButton className="to-inputs" onClick={goToInputs}>
          Inputs ↓
        </LinkButton>
        {children}
      </div>
    </section>
  );
}
