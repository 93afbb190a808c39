// How far a proof is.
import { counted, percent } from '../common/wording';

export interface Outlook {
  /** Of the whole tree, and the share of them that is done. Both are estimates, which may be off many times over. */
  nodes: number;
  done: number;
  secondsLeft: number;
}

/** Beyond this, nobody is told a time. */
const YEAR_SECONDS = 365 * 86400;
const UNITS: [name: string, seconds: number][] = [
  ['day', 86400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
];

/** Null while there is nothing to go by. */
export function outlookOf(nodes: number, nodesLeft: number, seconds: number): Outlook | null {
  if (!Number.isFinite(nodesLeft) || nodes === 0) return null;
  const total = Math.round(nodes + nodesLeft);
  return { nodes: total, done: nodes / total, secondsLeft: (nodesLeft * seconds) / nodes };
}

export function outlookSentence({ done, secondsLeft }: Outlook): string {
  if (secondsLeft > YEAR_SECONDS) return 'A proof is out of reach.';
  const [name, length] = UNITS.find(([, seconds]) => secondsLeft >= 1.5 * seconds) ?? UNITS[UNITS.length - 1];
  const amount = Math.max(1, Math.round(Number((secondsLeft / length).toPrecision(1))));
  return `The proof is ${percent(done)} done, and may take ${counted(amount, name)} more.`;
}
