// What becomes of the size and the rules when the network changes.
import { rulesOfStatus } from '../../data/status';
import type { Settings } from '../../network/settings';
import type { LoadedNetwork } from './loadedNetwork';

type Selection = Pick<Settings, 'size' | 'required' | 'forbidden' | 'targets'>;

export const FIRST_SIZE = 10;
/** Beyond the required sites, where these would fill the design. */
export const FIRST_EXTENSION = 5;

export interface Earlier {
  network: LoadedNetwork;
  selection: Selection;
}

const gridCountOf = (network: LoadedNetwork | null | undefined): number => network?.model?.gridCount ?? 0;

export const hasNewSites = (network: LoadedNetwork | null): boolean =>
  gridCountOf(network) > 0 || network?.dataset.extension !== undefined;

/** The size stays for the same file, or another of as many sites. */
export function selectionFor(network: LoadedNetwork, earlier: Earlier | null): Selection {
  const { labels, rank } = network.dataset;
  const sameFile = earlier?.network.inputs.main.id === network.inputs.main.id ? earlier : null;
  const rules = rulesFor(network, sameFile);
  const fits =
    earlier && earlier.selection.size <= rank && (sameFile || earlier.network.dataset.labels.length === labels.length);
  const size = fits ? earlier.selection.size : Math.max(1, Math.min(FIRST_SIZE, rank, Math.floor(labels.length / 2)));
  const hasNewRules = !fits || !sameFile || rules.required.length > sameFile.selection.required.length;
  return { ...rules, size: hasNewRules ? sizeBeside(network, { ...rules, size }) : size };
}

/** A size that leaves something to choose. */
export function sizeBeside({ dataset }: LoadedNetwork, { size, required, forbidden, targets }: Selection): number {
  const roomy = size > required.length ? size : required.length + FIRST_EXTENSION;
  return Math.max(1, Math.min(roomy, dataset.rank, dataset.labels.length - forbidden.length - targets.length));
}

/** The user's rules follow their sites by label. A status counts where it is new, and a new grid extends what is there. */
function rulesFor(network: LoadedNetwork, earlier: Earlier | null): Omit<Selection, 'size'> {
  const { dataset, map } = network;
  const gridCount = gridCountOf(network);
  const isExtended = gridCount > 0 && gridCountOf(earlier?.network) === 0 && !dataset.extension;
  const byStatus = rulesOfStatus(map.statuses, isExtended ? gridCount : undefined);
  const { required = [], forbidden = [], targets = [] } = earlier?.selection ?? {};
  const hadRules =
    required.length + forbidden.length + targets.length > 0 || earlier?.network.map.statuses.some(Boolean);
  if (!hadRules) return byStatus;
  const earlierSites = new Map(earlier?.network.dataset.labels.map((label, site) => [label, site]));
  const carried = dataset.labels.map((label, site) => {
    const old = earlierSites.get(label);
    if (!earlier || old === undefined) return null;
    const { statuses, x, y } = earlier.network.map;
    // A grid's labels are only numbers, and mean other places on another grid.
    const isMoved = site >= dataset.labels.length - gridCount && (x[old] !== map.x[site] || y[old] !== map.y[site]);
    const isNew = isMoved || statuses[old] !== map.statuses[site];
    return isNew || (isExtended && ![...earlier.selection.forbidden, ...earlier.selection.targets].includes(old))
      ? null
      : old;
  });
  const having = (rule: Exclude<keyof Selection, 'size'>): number[] => {
    const [old, fresh] = [new Set(earlier?.selection[rule]), new Set(byStatus[rule])];
    return carried.flatMap((from, site) => ((from === null ? fresh.has(site) : old.has(from)) ? site : []));
  };
  return { required: having('required'), forbidden: having('forbidden'), targets: having('targets') };
}
