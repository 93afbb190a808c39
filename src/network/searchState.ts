// All that is known of one search, whoever does its work. Here the goal's objective becomes the value that users are told.
import { InputError } from '../common/inputError';
import { Coordinator } from '../search/coordinator';
import { type Design, rootNode } from '../search/node';
import { layOutTree, type TreeLayout } from '../search/treeLayout';
import { type NodeDetail, TreeRecord } from '../search/treeRecord';
import { choiceOf } from './autoChoice';
import { errorNotes } from './errorText';
import { designOfLessError, expectedError } from './expectedError';
import { comparisonOf, measureOf, measuresError, shortfallOf } from './goals';
import { factorOf, type Network } from './network';
import { type Outlook, outlookOf } from './outlook';
import { type PreparedSearch, prepareSearch } from './prepare';
import type { Ending, Moment, Progress, Result } from './result';
import type { Highs } from './rules/feasibility';
import { type Identity, identityOf } from './saved/identity';
import { boundElsewhere, fittedTo, OTHER_PROBLEM, partSentence, type SavedSearch } from './saved/savedSearch';
import type { Settings } from './settings';
import { judge } from './verdict';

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
  /** Whether the result of another goal also says what the least error would be. */
  comparesError?: boolean;
}

/** Moments are spaced by this ratio of the time so far, so that a long search keeps few of them. */
const HISTORY_SPACING = 1.02;
/** The estimate goes through all open nodes, so it is renewed only this often. */
const OUTLOOK_SECONDS = 0.5;
/** Each worker holds up to twelve matrices of the problem's order, or a factor and its message, and the pool as a whole stays within this. */
const POOL_BUDGET_BYTES = 4e9;

export class SearchState {
  readonly prepared: PreparedSearch;
  /** As many as were asked for, if memory allows. */
  readonly workers: number;
  readonly coordinator: Coordinator;
  readonly tree: TreeRecord | null;
  /** What it has gone on from. */
  readonly resumed: SavedSearch | null;
  /** On the scale of the objective, as it is saved. */
  private readonly moments: Moment[];
  private identity: Identity | undefined;
  private lastError: { sites: number[]; error: number | null } | undefined;
  private lastOutlook: { seconds: number; outlook: Outlook | null } = { seconds: 0, outlook: null };

  /** Throws an InputError for a problem that has no answer. */
  constructor(
    private readonly network: Network,
    private readonly settings: Settings,
    private readonly options: StateOptions,
  ) {
    const { highs, record = false } = options;
    const { order, designCount } = settings;
    const { job, greedy, firstBound } = (this.prepared = prepareSearch(network, settings, highs));
    const [factor, n] = [factorOf(network), network.labels.length];
    const entries = factor ? 3 * n * factor.width : 12 * n ** 2;
    const workers = (this.workers = Math.min(
      settings.workers,
      Math.ceil(POOL_BUDGET_BYTES / (Float64Array.BYTES_PER_ELEMENT * entries)),
    ));
    this.coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), greedy, {
      order,
      workers,
      record,
      designCount,
    });
    this.tree = record ? new TreeRecord(job.rootFixes, firstBound) : null;
    this.resumed = this.takeOver(options);
    this.moments = this.resumed?.history.slice() ?? [];
  }

  progress(seconds: number): Progress {
    return this.progressWith(seconds, this.bounds().bound);
  }

  history(): Moment[] {
    const { solver } = this.prepared;
    return this.moments.map((moment) => ({ ...this.withValue(moment), bound: solver.toValue(moment.bound) }));
  }

  nodeDetail(id: number): NodeDetail | null {
    const node = this.tree?.detail(id);
    if (!node) return null;
    const { bound, found, toBeat } = node;
    return {
      ...node,
      bound: this.finiteValue(bound),
      found: found && { sites: found.sites, value: this.finiteValue(found.value) },
      toBeat: toBeat === null ? null : this.finiteValue(toBeat),
    };
  }

  treeLayout(): TreeLayout | null {
    return this.tree && layOutTree(this.tree, (bound) => this.finiteValue(bound));
  }

  /** NaN for an objective that says nothing, which some goals would turn into a number. */
  private finiteValue(objective: number): number {
    return Number.isFinite(objective) ? this.prepared.solver.toValue(objective) : NaN;
  }

  /** Adds this moment to the history, if it is due or the last. */
  remember(seconds: number, isLast: boolean = false): void {
    const before = this.moments.at(-1);
    if (before && (seconds === before.seconds || (!isLast && seconds < HISTORY_SPACING * before.seconds))) return;
    this.moments.push({
      seconds,
      bound: this.bounds().bound,
      nodes: this.coordinator.nodeCount,
      value: this.best.value,
    });
  }

  save(seconds: number, ending: SavedSearch['ending']): SavedSearch {
    this.identity ??= this.resumed?.problem ?? identityOf(this.network, this.settings);
    const rest = { problem: this.identity, history: this.moments.slice(), part: this.resumed?.part ?? null };
    return { ...this.coordinator.checkpoint(), ...rest, seconds, ending };
  }

  /** The comparison with the least error takes a while, so a quick look leaves it out. */
  judged(seconds: number, ending: Ending, isQuick: boolean = false): Result {
    const { solver } = this.prepared;
    const designs = this.coordinator.shortlist.designs.map((design) => solver.assess(design));
    const part = this.resumed?.part;
    // A part that is finished leaves the rest of the search open.
    const partEnding = ending === 'exhausted' ? 'stopped' : ending;
    const verdict = judge(this.network, this.settings, solver, {
      designs,
      ...this.bounds(),
      ending: part ? partEnding : ending,
    });
    const progress = this.progressWith(seconds, verdict.bound);
    const { settings, prepared } = this;
    const notes = [...verdict.notes, ...prepared.notes, ...errorNotes(this.network, settings)];
    const isCompared = !isQuick && this.options.comparesError && !measuresError(settings) && comparisonOf(settings);
    const lessError = isCompared ? designOfLessError(prepared.job, prepared.askedFixes, progress.design.sites) : null;
    if (this.options.saved && !this.resumed) notes.push(`${OTHER_PROBLEM}, so this one began anew.`);
    if (!part) return { ...progress, status: verdict.status, notes, lessError };
    notes.push(partSentence(part, ending === 'exhausted'));
    return { ...progress, status: partEnding, notes };
  }

  private get best(): Design {
    return this.coordinator.best ?? this.prepared.greedy;
  }

  /** On the scale of the objective. For a part of a search, they cover the other parts too. */
  private bounds(): { bound: number; unlistedBound: number } {
    const unlistedBound = Math.max(this.coordinator.unlistedBound(), boundElsewhere(this.resumed?.part ?? null));
    return { bound: Math.max(this.best.value, unlistedBound), unlistedBound };
  }

  private progressWith(seconds: number, objectiveBound: number): Progress {
    const { coordinator, prepared } = this;
    const { solver } = prepared;
    const design = this.withValue(solver.assess(this.best));
    const gapTo = (bound: number, { value }: Design = design): number =>
      Math.max(0, shortfallOf(value, solver.toValue(bound), measureOf(this.settings)));
    const listOf = (unlistedBound: number): Progress['alternatives'] => {
      const designs = coordinator.shortlist.designs.map(({ sites, value }) => this.withValue({ sites, value }));
      const gap = gapTo(unlistedBound, designs.at(-1));
      return { designs, bound: solver.toValue(unlistedBound), gap, isComplete: unlistedBound === -Infinity };
    };
    return {
      design,
      bound: solver.toValue(objectiveBound),
      gap: gapTo(objectiveBound),
      alternatives: this.settings.designCount > 1 ? listOf(this.bounds().unlistedBound) : null,
      choice: choiceOf(coordinator.account, gapTo),
      error: this.errorOf(design),
      outlook: this.outlook(seconds),
      nodes: coordinator.nodeCount,
      open: coordinator.openCount,
      seconds,
    };
  }

  private errorOf({ sites, value }: Design): number | null {
    if (measuresError(this.settings)) return value;
    if (this.lastError?.sites !== sites)
      this.lastError = { sites, error: expectedError(this.network, this.settings, sites) };
    return this.lastError.error;
  }

  private outlook(seconds: number): Outlook | null {
    const { coordinator, lastOutlook } = this;
    if (coordinator.isFinished) return null;
    if (seconds < lastOutlook.seconds + OUTLOOK_SECONDS) return lastOutlook.outlook;
    this.lastOutlook = { seconds, outlook: outlookOf(coordinator.nodeCount, coordinator.nodesLeft(), seconds) };
    return this.lastOutlook.outlook;
  }

  private withValue<T extends { value: number }>(valued: T): T {
    return { ...valued, value: this.prepared.solver.toValue(valued.value) };
  }

  private takeOver({ saved, isOfOtherData, known }: StateOptions): SavedSearch | null {
    const fitted = (search?: SavedSearch): SavedSearch | null =>
      search ? fittedTo(search, identityOf(this.network, this.settings, search.problem.version), this.prepared) : null;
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
