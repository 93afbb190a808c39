// What the map shows of a design, in the page and in the report.
import { formatError } from '../../../common/wording';
import { rangeOf } from '../../../data/boundaries/area';
import { additionsOf } from '../../../network/extension';
import type { Settings } from '../../../network/settings';
import { siteErrors } from '../../../network/siteErrors';
import type { Snapshot } from '../../../state/network/search';
import type { LoadedNetwork } from '../../../state/network/study';
import type { MarkKind } from '../../charts/Marker';
import type { Shading } from '../../charts/paintShading';
import { errorClasses } from './errorClasses';
import type { MapKey } from './MapLegend';
import { designMarks, type Mark } from './marks';

export type Stage = 'before' | 'after';
type Design = Snapshot['design'];

export interface DesignMap {
  marks: Mark[];
  keys: MapKey[];
  /** The error as a colour, on a field or over the region of an extended network. */
  shading?: Shading;
  shadingTitle: string;
}

const SAMPLE = 4000;
/** The few cells that vary most would leave all others pale. */
const TOP_SHARE = 0.99;

export function designMap(
  network: LoadedNetwork,
  design: Design | undefined,
  settings: Settings,
  stage: Stage = 'after',
): DesignMap {
  const [{ dataset }, { unit }] = [network, settings];
  const shading = errorShading(network, design, stage);
  const marks = designMarks(dataset.labels.length, design, settings);
  const stations = dataset.extension?.stations ?? [];
  const used: [MarkKind, string, boolean][] = [
    ['chosen', dataset.extension ? 'New site' : 'Chosen', true],
    ['required', 'Required', settings.required.length > 0],
    ['forbidden', 'Forbidden', settings.forbidden.length > 0],
    ['target', 'Target', settings.targets.length > 0],
    ['existing', 'Existing', stations.some(({ isExisting }) => isExisting)],
    ['notCounted', 'Not counted', stations.some(({ isExisting }) => !isExisting)],
    ['candidate', 'Candidate', Boolean(dataset.extension)],
  ];
  const keys = used.flatMap(([kind, text, isUsed]): MapKey[] => (isUsed ? [{ kind, text }] : []));
  const drawing = { marks, keys, shading, shadingTitle: `Error${unit && `, ${unit}`}` };
  const restyled = (change: (mark: Mark, site: number) => Mark): Mark[] =>
    marks.map((mark, site) => (mark.kind === 'other' ? change(mark, site) : mark));
  // The surface tells the error, so a candidate is only a dot.
  if (dataset.extension) return { ...drawing, marks: restyled((mark) => ({ ...mark, kind: 'candidate' })) };
  if (shading || !design) return drawing;

  const errors = siteErrors(dataset, design);
  const classes = errorClasses([...errors.filter((_, site) => marks[site].kind === 'other')], unit);
  return {
    ...drawing,
    keys: [...keys, ...classes.keys],
    marks: restyled(({ kind, text }, site) => ({
      kind,
      amount: classes.amountOf(errors[site]),
      text: `error ${formatError(errors[site], unit)}, ${text}`,
    })),
  };
}

/** Both stages have one scale. Undefined on a map of single sites. */
function errorShading({ dataset, map }: LoadedNetwork, design: Design | undefined, stage: Stage): Shading | undefined {
  const additions = additionsOf(dataset, design?.sites ?? []);
  if (additions)
    return { values: additions[stage], low: rangeOf(additions.after)[0], high: rangeOf(additions.before)[1] };
  if (!map.raster) return undefined;
  const [before, step] = [siteErrors(dataset), Math.ceil(dataset.labels.length / SAMPLE)];
  const sample = before.filter((_, site) => site % step === 0).sort();
  const values = design && stage === 'after' ? siteErrors(dataset, design) : before;
  return { values, low: 0, high: sample[Math.floor(TOP_SHARE * sample.length)] };
}
