// Tries every design of a node with few sites left to take.
import { eliminateSite, findTriples } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { ErrorNode } from './node';

/** Values a design that may beat the level, by the node's rows. False to give up. */
export type Visit = (rows: number[]) => boolean;

export const MAX_DEPTH = 9;
/** With three sites left among more, there are too many designs anyway. */
export const MAX_SITES = 400;
const MAX_HITS = 4096;

/** Both methods visit every design whose objective may exceed `level`, which a visit can raise. False if they gave up. */
export class SmallNodes {
  private readonly g: Matrix;
  private readonly levels: { c: Matrix; g: Matrix }[] = [];
  private readonly scratch: Block;
  private readonly hits: Block;

  constructor(private readonly node: ErrorNode) {
    this.g = node.arena.matrix(node.sites.length);
    this.scratch = node.arena.vector(5 * (MAX_SITES + 2));
    this.hits = node.arena.vector(3 * MAX_HITS);
  }

  /**
   * For one or two sites, under any outages. One site gains Gᵢᵢ/Cᵢᵢ, and a pair gains
   * (Gᵢᵢ Cⱼⱼ + Gⱼⱼ Cᵢᵢ − 2 Gᵢⱼ Cᵢⱼ) / (Cᵢᵢ Cⱼⱼ − Cᵢⱼ²).
   */
  tryPairs(level: () => number, visit: Visit): boolean {
    const { node, g } = this;
    const { c, count, sites, size } = node;
    const values = new Float64Array(size === 1 ? count : (count * (count - 1)) / 2);
    for (const { share, reports } of node.model.patterns) {
      if (!node.condition(reports)) return false;
      node.formGains(g);
      const [cs, gs, { stride }, { base }] = [c.data, g.data, c, node];
      const alone = Float64Array.from({ length: count }, (_, i) =>
        !reports[sites[i]] ? 0 : c.get(i, i) > 0 ? g.get(i, i) / c.get(i, i) : Infinity,
      );
      if (size === 1) alone.forEach((gain, i) => (values[i] += share * (base + gain)));
      for (let i = 0, at = 0; size === 2 && i < count; i++) {
        const [cii, gii, isSilent] = [c.get(i, i), g.get(i, i), !reports[sites[i]]];
        for (let j = i + 1; j < count; j++) {
          const cij = cs[i * stride + j];
          const cjj = cs[j * stride + j];
          const determinant = Math.max(0, cii * cjj - cij * cij);
          const both = (gii * cjj + gs[j * stride + j] * cii - 2 * gs[i * stride + j] * cij) / determinant;
          const gain = isSilent || !reports[sites[j]] ? alone[i] + alone[j] : determinant > 0 ? both : Infinity;
          values[at++] += share * (base + gain);
        }
      }
    }
    let least = level();
    for (let i = 0, at = 0; i < count; i++)
      for (let j = size === 1 ? count - 1 : i + 1; j < count; j++) {
        if (values[at++] <= least) continue;
        if (!visit(size === 1 ? [i] : [i, j])) return false;
        least = level();
      }
    return true;
  }

  /** For three sites or more, without outages. */
  tryAll(level: () => number, visit: Visit): boolean {
    const { node, levels } = this;
    const { count, size, arena } = node;
    const order = Math.min(MAX_SITES, node.sites.length);
    while (levels.length < size - 2)
      levels.push({ c: arena.matrix(order, order + 1), g: arena.matrix(order, order + 1) });
    if (!node.condition()) return false;
    node.formGains(this.g);
    // The kernels read one column past the last, which must be zero.
    for (const { c, g } of levels.slice(0, size - 2)) [c, g].forEach((matrix) => matrix.zeros(count, count + 1));
    for (let i = 0; i < count; i++) {
      levels[0].c.row(i).set(node.c.row(i));
      levels[0].g.row(i).set(this.g.row(i));
    }

    const taken: number[] = [];
    const descend = (from: number, reached: number): boolean => {
      const { c, g } = levels[taken.length];
      if (size - taken.length === 3) return this.finish(taken, from, () => level() - reached, visit);
      const next = levels[taken.length + 1];
      for (let p = from; p <= count - size + taken.length; p++) {
        if (!(c.get(p, p) > 0)) return false;
        eliminateSite(next.c, next.g, c, g, p, this.scratch);
        taken.push(p);
        if (!descend(p + 1, reached + g.get(p, p) / c.get(p, p))) return false;
        taken.pop();
      }
      return true;
    };
    return descend(0, node.base);
  }

  private finish(taken: number[], from: number, need: () => number, visit: Visit): boolean {
    const { c, g } = this.levels[taken.length];
    for (;;) {
      const needed = need();
      const found = findTriples(this.hits, c, g, from, needed, this.scratch);
      for (let k = 0; k < found && (k === 0 || need() === needed); k++)
        if (!visit([...taken, ...this.hits.data.subarray(3 * k, 3 * k + 3)])) return false;
      // A better design makes most of the other hits needless, and looking again is quicker than valuing them.
      if (found === 0 || need() === needed) return found < MAX_HITS;
    }
  }
}
