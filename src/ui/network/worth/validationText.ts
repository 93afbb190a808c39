// The test on later readings in words, for its view and for the report.
import { counted, percent, rounded } from '../../../common/wording';
import { METHODS, spreadOf } from '../../../network/worth/methods';
import type { LoadedNetwork } from '../../../state/network/study';
import { holdoutOf, type MappedValidation, type Trial } from '../../../state/network/worth';

const CLEAR_MAJORITY = 0.75;
const CLEARLY_MORE_SILENT = 0.03;

export function trialsOf({ best, greedy, random }: MappedValidation): [string, Trial][] {
  return Object.entries({
    [`Best ${best.status === 'optimal' ? 'on' : 'found on'} the earlier data`]: best,
    'Greedy design': greedy,
    'Random designs, on average': random,
  });
}

export function tableOfTest(result: MappedValidation): { header: string[]; rows: [string, ...string[]][] } {
  const { methods, given } = result;
  const hasFolds = holdoutOf(result).folds > 1;
  type Row = [string, Omit<Trial, 'sites' | 'byStation'> & { byFold?: number[] }];
  const compared: Row[] = methods.length > 0 ? methods.map((each) => [METHODS[each.method], each]) : trialsOf(result);
  const trials = compared.concat(given && !hasFolds ? [['On the sensor map*', given]] : []);
  return {
    header: ['Design', 'Error', ...(hasFolds ? ['Over the folds'] : []), 'Variance explained', 'Sensors reading'],
    rows: trials.map(([title, { overall, withoutSensors, availability, byFold }]) => [
      title,
      rounded(overall),
      ...(hasFolds && byFold ? [spreadOf({ byFold })] : []),
      percent(1 - (overall / withoutSensors) ** 2),
      percent(availability),
    ]),
  };
}

export function detailsOfTest(result: MappedValidation): string {
  const [{ early, late, given, notes, mapped, methods }, { folds }] = [result, holdoutOf(result)];
  return [
    `Chosen on ${counted(early.times, 'time')} up to ${early.last}, at ${counted(mapped.dataset.labels.length, mapped.map.grid ? 'cell' : 'station')}, and tested on ${late.times} from ${late.first}.`,
    ...(folds > 1
      ? [`The table is over ${folds} such folds, each ending where the last begins; the maps are of the latest.`]
      : []),
    'Errors are root mean squares.',
    methods.length > 0 ? 'Pivoted QR is the method of pysensors.' : 'Greedy adds the best site one at a time.',
    'Sensors reading: how many of their later readings exist; a silent sensor cannot help.',
    ...(given && folds === 1 ? ['*Chosen with the later readings in view, which may flatter it.'] : []),
    ...notes,
  ].join(' ');
}

export function verdictOfTest(
  { best, random, given }: MappedValidation,
  { inputs, dataset, map }: LoadedNetwork,
  unit: string,
): string {
  const units = inputs.main.options.log
    ? 'in the logarithms'
    : (!dataset.scale && unit) || 'in the units of the readings';
  const beaten = random.draws.filter((error) => error > best.overall).length;
  const lead = `With the ${counted(best.sites.length, 'sensor')} that the earlier data favour, the rebuilt ${map.grid ? 'cells' : 'stations'} are off by ${rounded(best.overall)} ${units}, against ${rounded(best.withoutSensors)} with none.`;
  const own = given ? ` With those on the sensor map, they are off by ${rounded(given.overall)}.` : '';
  if (best.overall >= best.withoutSensors)
    return `${lead} So these sensors do not help: the stations have too little in common, or the record is too short.${own}`;
  const doubt = beaten < CLEAR_MAJORITY * random.draws.length ? ', so here the choice of sites is no clear gain' : '';
  const advice =
    doubt && best.availability < random.availability - CLEARLY_MORE_SILENT
      ? ' The chosen stations are silent more often than others, so choose them for the least error, which allows for outages.'
      : '';
  return `${lead} That beats ${beaten} of ${random.draws.length} random designs${doubt}.${advice}${own}`;
}
