// From the cell of a reading, and its flags, to a number or a gap.
import { counted, quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { flagJudge, type Verdict } from './flags';
import type { Header } from './headers';
import { isMissing, looksNumeric, notANumber, parseNumber } from './numbers';
import { type Row, styleOf } from './table';

/** The readings that were not taken as they stand. */
export interface Tally {
  low: number;
  high: number;
  invalid: number;
  /** Under a day that the month does not have. */
  impossible: number;
  invalidFlags: Set<string>;
  keptFlags: Set<string>;
}

const LOW_SHARES = { half: 0.5, zero: 0, limit: 1, gap: NaN };
const LOW_WORDS = { half: 'half that limit', zero: '0', limit: 'that limit', gap: 'gaps' };
const CENSORED = /^([<≤>≥])=?\s*(.+)$/;
const MARKED = /^([-+\d.,]+) ?([*#]+|[a-zA-Z])$/;
const LOW_WITHOUT_LIMIT = /^(<\s*[a-z.]*|n\.?d\.?|bdl|bld|bql|lod|loq)$/i;
/** More kinds than this are remarks, and not flags. */
const MAX_FLAG_KINDS = 50;

export function noTally(): Tally {
  return { low: 0, high: 0, invalid: 0, impossible: 0, invalidFlags: new Set(), keptFlags: new Set() };
}

/** A number, or one beyond a limit of detection. */
export function looksLikeReading(cell: string): boolean {
  return looksNumeric(CENSORED.exec(cell)?.[2] ?? cell);
}

export class ValueReader {
  readonly tally: Tally = noTally();
  private readonly gapWords: Set<string>;
  private readonly lowShare: number;
  private readonly judge: (column: number, flag: string) => Verdict;
  private readonly verdicts: Map<string, Verdict>[] = [];

  /** `flagsOf` has the columns of flags for a column of values. */
  constructor(
    private readonly header: Header,
    private readonly flagsOf: Map<number, number[]>,
    private readonly options: ReadOptions,
  ) {
    this.gapWords = new Set(options.missing?.map((code) => code.toLowerCase()));
    this.lowShare = LOW_SHARES[options.belowLimit ?? 'half'];
    this.judge = flagJudge(header, [...new Set([...flagsOf.values()].flat())], options.invalidFlags);
    if (![...flagsOf.values()].some(({ length }) => length > 0)) this.flagsOf = new Map();
  }

  /** NaN for a gap. */
  read(row: Row, cells: string[], column: number): number {
    const flags = this.flagsOf.size > 0 ? this.flagsOf.get(column) : undefined;
    if (!flags || isMissing(cells[column])) return this.parse(row, column, cells[column]);
    let isLow = false;
    for (const flag of flags) {
      const verdict = this.verdictOn(flag, cells[flag]);
      isLow ||= verdict === 'low';
      if (verdict !== 'invalid') continue;
      this.tally.invalid++;
      return NaN;
    }
    const cell = cells[column];
    return this.parse(row, column, isLow && looksNumeric(cell) ? `<${cell}` : cell);
  }

  private verdictOn(column: number, flag: string): Verdict {
    const known = (this.verdicts[column] ??= new Map([['', 'kept']]));
    let verdict = known.get(flag);
    if (verdict) return verdict;
    verdict = this.judge(column, flag);
    if (known.size > MAX_FLAG_KINDS) return verdict;
    known.set(flag, verdict);
    if (verdict !== 'low') this.tally[verdict === 'kept' ? 'keptFlags' : 'invalidFlags'].add(flag);
    return verdict;
  }

  private parse(row: Row, column: number, cell: string): number {
    const { table } = this.header;
    const style = styleOf(table, column);
    const value = parseNumber(cell, style);
    if (!Number.isNaN(value)) return value;
    if (isMissing(cell) || this.gapWords.has(cell.toLowerCase())) return NaN;

    const [, sign = '', number = ''] = CENSORED.exec(cell) ?? [];
    // A limit such as "<0,05" may be the only fraction in its column.
    const limit = parseNumber(number, /^0,/.test(number) ? { decimalMark: ',', hasGroups: false } : style);
    if (!Number.isNaN(limit)) {
      const isLow = '<≤'.includes(sign);
      this.tally[isLow ? 'low' : 'high']++;
      return isLow ? this.lowShare * limit : limit;
    }
    const fault = notANumber(table, row, column);
    if (looksNumeric(cell)) throw fault;
    const [, marked = '', mark] = MARKED.exec(cell) ?? [];
    if (!Number.isNaN(parseNumber(marked, style)))
      return this.readMarked(parseNumber(marked, style), mark, fault.message);
    if (LOW_WITHOUT_LIMIT.test(cell)) {
      if (!(this.lowShare > 0)) return (this.tally.low++, this.lowShare);
      throw new DecisionNeeded(
        `${fault.message.slice(0, -1)}, and may mean a reading below a limit that the file does not give.`,
        [{ label: 'It is a low reading: take it for 0', options: { belowLimit: 'zero' } }, this.asGap(cell)],
        'pass --below-limit zero if it does, or else list it with --missing',
      );
    }
    throw new DecisionNeeded(fault.message, [this.asGap(cell)], 'if it marks a gap, list it with --missing');
  }

  /** One agency marks an estimate so, and another a faulty value. */
  private readMarked(value: number, mark: string, fault: string): number {
    const { invalidFlags } = this.options;
    if (invalidFlags && !invalidFlags.includes(mark)) return value;
    if (!invalidFlags) {
      throw new DecisionNeeded(
        `${fault.slice(0, -1)}, but may be one with the flag ${quoted(mark)}.`,
        [
          { label: 'Keep such values', options: { invalidFlags: ['none'] } },
          { label: 'They are invalid', options: { invalidFlags: [mark] } },
        ],
        `pass --invalid-flags none to keep such values, or --invalid-flags ${quoted(mark)} to take them for gaps`,
      );
    }
    this.tally.invalid++;
    this.tally.invalidFlags.add(mark);
    return NaN;
  }

  private asGap(cell: string): { label: string; options: ReadOptions } {
    return { label: `Take ${quoted(cell)} for a gap`, options: { missing: [...(this.options.missing ?? []), cell] } };
  }
}

export function joinTallies(tallies: Tally[]): Tally {
  const joined = noTally();
  for (const tally of tallies) {
    for (const count of ['low', 'high', 'invalid', 'impossible'] as const) joined[count] += tally[count];
    for (const flags of ['invalidFlags', 'keptFlags'] as const)
      for (const flag of tally[flags]) joined[flags].add(flag);
  }
  return joined;
}

export function tallyNotes(tally: Tally, { belowLimit, invalidFlags: listed }: ReadOptions): string[] {
  const { low, high, invalid, impossible, invalidFlags, keptFlags } = tally;
  const notes: [isDue: boolean, text: string][] = [
    [
      low > 0,
      `Took ${counted(low, 'reading')} below a detection limit for ${LOW_WORDS[belowLimit ?? 'half']}${belowLimit ? '' : '; --below-limit changes that'}.`,
    ],
    [
      low === 0 && belowLimit !== undefined,
      'The option --below-limit has no effect, since no reading is below a limit.',
    ],
    [high > 0, `Took ${counted(high, 'reading')} above a limit for that limit.`],
    [invalid > 0, `Took ${counted(invalid, 'reading')} flagged ${quotedList([...invalidFlags])} for gaps.`],
    [
      invalid === 0 && listed !== undefined && !listed.includes('none'),
      'The option --invalid-flags has no effect, since no reading has such a flag.',
    ],
    [
      keptFlags.size > 1 && !listed,
      `Kept the readings flagged ${quotedList([...keptFlags])}; --invalid-flags turns any of them into gaps.`,
    ],
    [impossible > 0, `Left out ${counted(impossible, 'value')} past the end of the month.`],
  ];
  return notes.flatMap(([isDue, text]) => (isDue ? text : []));
}
