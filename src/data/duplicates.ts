import { quoted, shortList } from '../common/wording';

/** Names each site that repeats an earlier one. Empty if there is none. */
export function duplicatesNote(labels: string[], areSame: (earlier: number, later: number) => boolean): string[] {
  const pairs = labels.flatMap((label, later) => {
    for (let earlier = 0; earlier < later; earlier++)
      if (areSame(earlier, later)) return `${quoted(label)} repeats ${quoted(labels[earlier])}`;
    return [];
  });
  return pairs.length > 0 ? [`Duplicate sites tell nothing new: ${shortList(pairs)}.`] : [];
}
