// All that is known of one search, whoever does its work: how it stands, how it is saved, and what it has proved.
import { InputError } from '../common/inputError';
import { Coordinator } from '../search/coordinator';
import { rootNode } from '../search/node';
import { TreeRecord } from '../search/treeRecord';
import { choiceOf } from './autoChoice';
import type { Highs } from './rules/feasibility';
import { type Identity, identityOf } from './saved/identity';
import { boundElsewhere, fittedTo, OTHER_PROBLEM, partSentence, type SavedSearch } from './saved/savedSearch';
import { Assessor } from './goals/determinant/assessment';
import { type PreparedSearch, prepareSearch } from './prepare';
import type { Moment, Progress, Result } from './result';
import type { Settings } from './settings';
import type { Network } from './faults';
import { type Ending, judge } from './verdict';

export interface StateOptions {
  /** From `highsFor`, if there are rules. */
  highs?: Highs;
  /** Whether to keep the tree for display. */
  record?: boolean;
  /** A search to go on with. If it is of another problem, the search begins anew and says so. */
  saved?: SavedSearch;
  /** Whether `saved` was stored with files that give another covariance. */
  isOfOtherData?: boolean;
  /** Only its designs are taken, so that a search that is repeated keeps its choice among equals. */
  known?: SavedSearch;
}

/** Moments are spaced by this ratio of the time so far, so that a long search keeps few of them. */
const HISTORY_SPACING = 1.02;
/** Each worker holds up to twelve matrices of the problem's order, and the pool as a whole stays within this. */
const POOL_BUDGET_BYTES = 4e9;

export class SearchState {
  readonly prepared: PreparedSearch;
  /** As many as were asked for, if memory allows. */
  readonly workers: number;
  readonly coordinator: Coordinator;
  readonly tree: TreeRecord | null;
  /** What it has gone on from. */
  readonly resumed: SavedSearch | null;
  readonly history: Moment[];
  private readonly assessor: Assessor;
  private identity: Identity | undefined;

  /** Throws an InputError for a problem that has no answer. */
  constructor(
    private readonly network: Network,
    private readonly settings: Settings,
    private readonly options: StateOptions,
  ) {
    const { highs, record = false } = options;
    const { order, designCount } = settings;
    const { job, objective, greedy, firstBound } = (this.prepared = prepareSearch(network, settings, highs));
    const workers = (this.workers = Math.min(
      settings.workers,
      Math.ceil(POOL_BUDGET_BYTES / (12 * job.covariance.byteLength)),
    ));
    this.coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), greedy, {
      order,
      workers,
      record,
      designCount,
    });
    this.tree = record ? new TreeRecord(job.rootFixes, firstBound) : null;
    this.assessor = new Assessor(objective);
    this.resumed = this.takeOver(options);
    this.history = this.resumed?.history.slice() ?? [];
  }

  progress(seconds: number): Progress {
    const { coordinator } = this;
    const design = this.assessor.assess(coordinator.best ?? this.prepared.greedy);
    const { designs, capacity } = coordinator.shortlist;
    const elsewhere = boundElsewhere(this.resumed?.part ?? null);
    const alternatives =
      capacity > 1 ? { designs: designs.slice(), bound: Math.max(coordinator.unlistedBound(), elsewhere) } : null;
    return {
      design,
      bound: Math.max(coordinator.bound(), elsewhere),
      alternatives,
      choice: choiceOf(coordinator.account, design.value),
      nodes: coordinator.nodeCount,
      open: coordinator.openCount,
      seconds,
    };
  }

  /** Adds this moment to the history, if it is due or the last. */
  remember(seconds: number, isLast: boolean = false): void {
    const before = this.history.at(-1);
    if (before && (seconds === before.seconds || (!isLast && seconds < HISTORY_SPACING * before.seconds))) return;
    const { bound, nodes, design } = this.progress(seconds);
    this.history.push({ seconds, bound, nodes, value: design.value });
  }

  save(seconds: number, ending: SavedSearch['ending']): SavedSearch {
    this.identity ??= this.resumed?.problem ?? identityOf(this.network, this.settings);
    const rest = { problem: this.identity, history: this.history.slice(), part: this.resumed?.part ?? null };
    return { ...this.coordinator.checkpoint(), ...rest, seconds, ending };
  }

  judged(seconds: number, ending: Ending): Result {
    const progress = this.progress(seconds);
    const { design, bound, alternatives } = progress;
    const list = alternatives && {
      ...alternatives,
      designs: alternatives.designs.map((each) => this.assessor.assess(each)),
    };
    const verdict = judge(this.network, this.settings, design, bound, ending, list ?? undefined);
    const notes = [...verdict.notes, ...this.prepared.notes];
    if (this.options.saved && !this.resumed) notes.push(`${OTHER_PROBLEM}, so this one began anew.`);
    const part = this.resumed?.part;
    if (!part) return { ...progress, ...verdict, notes };
    notes.push(partSentence(part, ending === 'exhausted'));
    return { ...progress, bound: verdict.bound, status: ending === 'exhausted' ? 'stopped' : ending, notes };
  }

  private takeOver({ saved, isOfOtherData, known }: StateOptions): SavedSearch | null {
    const fitted = (search?: SavedSearch): SavedSearch | null =>
      search
        ? fittedTo(search, identityOf(this.network, this.settings, search.problem.version), this.prepared.objective)
        : null;
    for (const design of fitted(known)?.designs ?? []) this.coordinator.shortlist.offer(design);
    const resumed = isOfOtherData ? null : fitted(saved);
    // A part that began anew would search the whole problem, on every machine.
    if (saved?.part && !resumed) throw new InputError(`${OTHER_PROBLEM}, so this part cannot be used.`);
    if (!resumed) return null;
    const ids = this.coordinator.resume(resumed).map(({ id }) => id);
    this.tree?.foldAll(resumed.nodes, ids);
    return resumed;
  }
}
