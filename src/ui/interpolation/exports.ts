import { counted, rounded } from '../../common/wording';
import { kernelOf } from '../../interpolation/kernels';
import { axesOf, type Listing, listingOf, nameOf, readablePoint } from '../../interpolation/listing';
import type { PointSets } from '../../interpolation/pointSets';
import { METHOD_LABELS, METHODS, PARAMETERS, type Problem } from '../../interpolation/problem';
import { feketeSentence, formatCondition, formatPower, headline, POWER_MEANING } from '../../interpolation/report';
import { useSetup } from '../../state/interpolation/setup';
import { solver, useChoices } from '../../state/interpolation/solving';
import { pointsCsv } from '../../study/exports/pointsCsv';
import { pointsGeoJson } from '../../study/exports/pointsGeoJson';
import { pointsJson } from '../../study/exports/pointsJson';
import { pictureOfPoints } from '../charts/pictures';
import { type Exports, type Report, STALE_REMARK } from '../share/exports';
import { PALETTES } from '../shell/theme';
import { fromZero, layOutCandidates } from './shown';

export function interpolationExports(): Exports | null {
  const { problem, solved } = solver.lastWhole ?? {};
  if (!problem || !solved) return null;
  const { result: sets, seconds } = solved;
  const listing = listingOf(problem, sets);
  return {
    remark: useSetup.getState().problem === problem ? null : STALE_REMARK,
    noun: 'points',
    csv: () => pointsCsv(sets, listing, 'best'),
    geoJson: { text: () => pointsGeoJson(sets, listing), isGlobe: listing.isDegrees },
    json: () => pointsJson(problem, sets, seconds, []),
    report: () => reportOf(problem, sets, listing, seconds),
  };
}

function kernelSentence(problem: Problem): string {
  const kernel = kernelOf(problem);
  const parameters = PARAMETERS[kernel.name].map((name) => {
    const value = kernel[name];
    const unit = name === 'epsilon' && problem.degrees ? ' per degree' : '';
    return `, ${name} ${typeof value === 'number' ? rounded(value, 4) : value}${unit}`;
  });
  return `The kernel: ${kernel.name}${parameters.join('')}.`;
}

function reportOf(problem: Problem, sets: PointSets, listing: Listing, seconds: number): Report {
  const { coordinates, designs, kept } = sets;
  const { labels } = listing;
  const { selected, power } = designs.best;
  const layout = layOutCandidates(problem, sets, listing, useChoices.getState().turn);
  // A user's own coordinates may be metres on a national grid.
  const digits = problem.domain.kind === 'own' ? 12 : 6;
  const domain = problem.domain.kind === 'own' ? 'of your own' : `on the ${problem.domain.kind}`;
  return {
    sentence: headline(sets, seconds),
    meaning: POWER_MEANING,
    isProved: false,
    map: pictureOfPoints(
      'Points',
      'Power',
      { layout, shading: fromZero(power), chosen: selected, required: kept },
      PALETTES.light,
    ),
    sections: [
      {
        title: 'The goal and the rules',
        paragraphs: [
          `Choose ${problem.size} of ${counted(coordinates[0].length, 'candidate')} ${domain}, for the least worst-case error.`,
          kernelSentence(problem),
          kept.length > 0
            ? `Kept: the candidates ${kept.map((index) => nameOf(listing, index)).join(', ')}.`
            : 'No point had to be kept.',
        ],
      },
      {
        title: 'The proof',
        paragraphs: ['Not proved optimal: this is the best set that five methods have found.', feketeSentence(sets)],
        items: sets.notes,
        table: {
          header: ['Method', 'Worst-case power', 'Condition number'],
          rows: METHODS.map((method) => [
            METHOD_LABELS[method],
            formatPower(designs[method]),
            formatCondition(designs[method]),
          ]),
        },
      },
      {
        title: 'The chosen points',
        table: {
          header: ['Candidate', ...axesOf(listing), ...(labels ? ['Label'] : [])],
          rows: selected.map((index) => [
            index + 1,
            ...readablePoint(listing, index, digits),
            ...(labels ? [labels[index]] : []),
          ]),
        },
      },
    ],
  };
}
