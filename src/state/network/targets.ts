// Edits of the targets. Some are sites of the data, and some are points that a model adds.
import { sitesInRegion } from '../../data/models/region';
import type { DataOptions, Point } from '../../data/options';
import { withOptions } from './inputs';
import { reportFileError, openInputs } from './reading';
import { changeSites, type LoadedNetwork, useStudy } from './study';

type Places = Pick<DataOptions, 'targetPoints' | 'targetRegion'>;

/** While the goal is the whole network. */
let setAside: { fileId: number; labels: string[]; places: Places } | null = null;

function addedPoints({ dataset, model }: LoadedNetwork): number[] {
  const end = dataset.labels.length - (model?.gridCount ?? 0);
  return [...dataset.labels.keys()].slice(end - (model?.targetCount ?? 0), end);
}

function changePlaces({ inputs }: LoadedNetwork, places: Places): void {
  void openInputs(withOptions(inputs, 'main', places));
}

/** A point that was added as a target goes altogether, since no sensor was meant to stand there. */
export function changeTargets(targets: number[]): void {
  const { network, settings } = useStudy.getState();
  if (!network) return;
  const points = addedPoints(network);
  const gone = points.filter((site) => settings.targets.includes(site) && !targets.includes(site));
  changeSites({ targets: [...targets, ...gone] });
  if (gone.length === 0) return;
  const { x, y } = network.map;
  const kept = points.filter((site) => targets.includes(site)).map((site): Point => [x[site], y[site]]);
  changePlaces(network, { targetRegion: undefined, targetPoints: kept.length > 0 ? kept : undefined });
}

export function toggleTarget(site: number): void {
  const { targets } = useStudy.getState().settings;
  changeTargets(targets.includes(site) ? targets.filter((target) => target !== site) : [...targets, site]);
}

/** A model can speak of the region itself. Otherwise the sites in it stand for it. */
export function targetRegion(region: Point[]): void {
  const { network, settings } = useStudy.getState();
  if (!network) return;
  if (network.model) return changePlaces(network, { targetRegion: region });
  const inside = sitesInRegion(network.map, region);
  if (inside.length > 0) changeTargets([...new Set([...settings.targets, ...inside])]);
  else
    reportFileError(
      'The region',
      'It holds no site. To learn about a place without sites, choose a model under Preview and options.',
    );
}

export function targetPoint(point: Point): void {
  const { network } = useStudy.getState();
  if (network) changePlaces(network, { targetPoints: [...(network.inputs.main.options.targetPoints ?? []), point] });
}

export function setTargetsAside(): void {
  const { network, settings } = useStudy.getState();
  if (!network) return;
  const { id, options } = network.inputs.main;
  const points = addedPoints(network);
  setAside = {
    fileId: id,
    labels: settings.targets.filter((site) => !points.includes(site)).map((site) => network.dataset.labels[site]),
    places: { targetPoints: options.targetPoints, targetRegion: options.targetRegion },
  };
  changeTargets([]);
}

export function bringTargetsBack(): void {
  const { network } = useStudy.getState();
  if (!network || setAside?.fileId !== network.inputs.main.id) return;
  const { labels, places } = setAside;
  setAside = null;
  changeTargets(labels.map((label) => network.dataset.labels.indexOf(label)).filter((site) => site >= 0));
  if (network.model && (places.targetPoints ?? places.targetRegion)) changePlaces(network, places);
}
