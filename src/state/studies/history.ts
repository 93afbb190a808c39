// Undo and redo.
import { type Contents, withoutBlobs } from '../../study/study';

const MAX_STEPS = 200;
/** Changes of one field that follow each other within this time are typing, and count as one. */
const TYPING_PAUSE_MS = 600;

/** The paths at which two trees of plain data differ. One that ends in a dot is no single number or text. */
function differences(a: unknown, b: unknown, path: string = ''): string[] {
  if (Object.is(a, b)) return [];
  if ([a, b].every((each) => typeof each === 'number' || typeof each === 'string' || each === null)) return [path];
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return [`${path}.`];
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(left[key], right[key], `${path}/${key}`));
}

export class History<Step extends Contents> {
  private steps: Step[];
  private at = 0;
  private typing: { field: string; time: number } | null = null;

  constructor(first: Step) {
    this.steps = [first];
  }

  get current(): Step {
    return this.steps[this.at];
  }

  /** The step that lies −1 or 1 from here, if there is one. */
  neighbour(direction: -1 | 1): Step | undefined {
    return this.steps[this.at + direction];
  }

  move(direction: -1 | 1): void {
    this.at += direction;
    this.typing = null;
  }

  record(step: Step, time: number): void {
    const plain = ({ files, setup }: Step): object => ({ files: withoutBlobs(files), setup });
    const [field, ...others] = differences(plain(this.current), plain(step));
    const isOneField = field?.startsWith('/setup') && !field.endsWith('.') && others.length === 0;
    const goesOn = isOneField && this.typing?.field === field && time - this.typing.time < TYPING_PAUSE_MS;
    this.steps = [...this.steps.slice(0, this.at + (goesOn ? 0 : 1)), step].slice(-MAX_STEPS);
    this.at = this.steps.length - 1;
    this.typing = isOneField ? { field, time } : null;
  }
}
