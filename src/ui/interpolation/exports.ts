import { pointOf } from '../../common/points';
import { counted } from '../../common/wording';
import { kernelOf } from '../../interpolation/kernels';
import type { PointSets } from '../../interpolation/pointSets';
import { METHOD_LABELS, METHODS, PARAMETERS, type Problem } from '../../interpolation/problem';
import { feketeSentence, formatCondition, formatPower, headline, POWER_MEANING } from '../../interpolation/report';
import { useSetup } from '../../state/interpolation/setup';
import { solver, useChoices } from '../../state/interpolation/solving';
import { geoJsonOf } from '../../study/exports/geoJson';
import { pointsCsv } from '../../study/exports/pointsCsv';
import { pointsJson } from '../../study/exports/pointsJson';
import { pictureOfPoints } from '../charts/pictures';
import { type Exports, type Report, STALE_REMARK } from '../share/exports';
import { PALETTES } from '../shell/theme';
import { fromZero, layOutCandidates } from './shown';

export function interpolationExports(): Exports | null {
  const { problem, solved } = solver.lastWhole ?? {};
  if (!problem || !solved) return null;
  const { result: sets, seconds } = solved;
  const spots = sets.designs.best.selected.map((index) => ({
    position: pointOf(sets.coordinates, index),
    properties: { candidate: index + 1, kept: sets.kept.includes(index) },
  }));
  return {
    remark: useSetup.getState().problem === problem ? null : STALE_REMARK,
    noun: 'points',
    csv: () => pointsCsv(sets, 'best'),
    geoJson: { text: () => geoJsonOf(spots, false), isGlobe: false },
    json: () => pointsJson(sets, seconds, []),
    report: () => reportOf(problem, sets, seconds),
  };
}

function reportOf(problem: Problem, sets: PointSets, seconds: number): Report {
  const { coordinates, designs, kept, added } = sets;
  const { selected, power } = designs.best;
  const layout = layOutCandidates(problem, coordinates, added, useChoices.getState().turn);
  const kernel = { ...problem.kernel, epsilon: kernelOf(problem).epsilon };
  const parameters = PARAMETERS[kernel.name].map((name) => `, ${name} ${kernel[name]}`).join('');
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
          `The kernel: ${kernel.name}${parameters}.`,
          kept.length > 0
            ? `Kept: the candidates ${kept.map((index) => index + 1).join(', ')}.`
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
          header: ['Candidate', ...['x', 'y', 'z'].slice(0, coordinates.length)],
          rows: selected.map((index) => [
            index + 1,
            ...pointOf(coordinates, index).map((at) => Number(at.toFixed(14))),
          ]),
        },
      },
    ],
  };
}
