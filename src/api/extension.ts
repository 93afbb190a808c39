// The options for extending a network, from files and names to the plain data that a recipe holds.
import { InputError } from '../common/inputError';
import { namedRegion } from '../data/boundaries/atlas';
import { readBoundary } from '../data/boundaries/boundaryFile';
import { candidatesOf } from '../data/extension/candidatesFile';
import type { DataOptions } from '../data/options';
import { readSites } from '../data/readFile';
import { listItems } from '../data/siteList';
import type { Survey } from '../data/survey';
import { type AnyFile, isFileContent, nameOf, readWith } from './files';
import { listOf, pointsKind } from './optionKinds';
import type { ReadOptions, RuleOptions } from './options';

export async function boundaryAndCandidates({ region, candidates, space }: ReadOptions): Promise<DataOptions> {
  const options: DataOptions = {};
  if (typeof region === 'string' && !/[{[]/.test(region) && !pointsKind(2).accepts(region)) {
    if (/\.[a-z]{3,7}$/.test(region))
      throw new InputError('region: This looks like the name of a file, so read the file and give its content.');
    options.boundary = await namedRegion(region);
  } else if (isFileContent(region) && !pointsKind(2).accepts(region))
    options.boundary = await readWith(region, 'region', (bytes) => readBoundary(bytes, nameOf(region)));
  if (candidates !== undefined)
    options.candidates = await readWith(candidates as AnyFile, 'candidates', async (bytes) =>
      candidatesOf(await readSites([{ name: null, bytes }], { space })),
    );
  return options;
}

/** Beside `--grid-spacing`, a region has its meaning from before there was `--add`. */
export function asksToExtend({ boundary, gridSpacing, candidates }: DataOptions, { add }: { add?: number }): boolean {
  return add !== undefined || candidates !== undefined || (boundary !== undefined && gridSpacing === undefined);
}

/** Those of the required and forbidden labels that name stations, which then count as existing or do not. */
export function stationChanges(stations: string[], options: RuleOptions): Pick<DataOptions, 'keep' | 'drop'> {
  const [keep, drop] = [options.require, options.forbid].map((list) =>
    listItems(listOf(list), stations).filter((label) => stations.includes(label)),
  );
  const both = keep.find((label) => drop.includes(label));
  if (both !== undefined) throw new InputError(`A site cannot be both required and forbidden: "${both}".`);
  return { ...(keep.length > 0 && { keep }), ...(drop.length > 0 && { drop }) };
}

export function stationLabels({ dataset }: Survey): string[] {
  return dataset.extension?.stations.map(({ label }) => label) ?? [];
}
