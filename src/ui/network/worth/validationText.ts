// The test on later readings in words, for its view and for the report.
import { counted, percent, rounded } from '../../../common/wording';
import type { LoadedNetwork } from '../../../state/network/study';
import type { MappedValidation, Trial } from '../../../state/network/worth';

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
  const trials = trialsOf(result).concat(result.given ? [['On the sensor map*', result.given]] : []);
  return {
    header: ['Design', 'Error', 'Variance explained', 'Sensors reading'],
    rows: trials.map(([title, { overall, withoutSensors, availability }]) => [
      title,
      rounded(overall),
      percent(1 - (overall / withoutSensors) ** 2),
      percent(availability),
    ]),
  };
}

export function detailsOfTest({ early, late, given, notes, mapped }: MappedValidation): string {
  return [
    `Chosen on ${counted(early.times, 'time')} up to ${early.last}, at ${counted(mapped.dataset.labels.length, 'station')}, and tested on ${late.times} from ${late.first}.`,
    'Errors are root mean squares. Greedy adds the best site one at a time.',
    'Sensors reading: how many of their later readings exist; a silent sensor cannot help.',
    ...(given ? ['*Chosen with the later readings in view, which may flatter it.'] : []),
    ...notes,
  ].join(' ');
}

export function verdictOfTest({ best, random, given }: MappedValidation, { inputs }: LoadedNetwork): string {
  const units = inputs.main.options.log ? 'in the logarithms' : 'in the units of the readings';
  const beaten = random.draws.filter((error) => error > best.overall).length;
  const lead = `With the ${counted(best.sites.length, 'sensor')} that the earlier data favour, the rebuilt stations are off by ${rounded(best.overall)} ${units}, against ${rounded(best.withoutSensors)} with none.`;
  const own = given ? ` With those on the sensor map, they are off by ${rounded(given.overall)}.` : '';
  if (best.overall >= best.withoutSensors)
    return `${lead} So these sensors do not help: the stations have too little in common, or the record is too short.${own}`;
  const doubt = beaten < CLEAR_MAJORITY * random.draws.length ? ', so here the choice of sites is no clear gain' : '';
  const advice =
    doubt && best.availability < random.availability - CLEARLY_MORE_SILENT
      ? ' The chosen stations are silent more often than others, so raise the least coverage under Preview and options.'
      : '';
  return `${lead} That beats ${beaten} of ${random.draws.length} random designs${doubt}.${advice}${own}`;
}
