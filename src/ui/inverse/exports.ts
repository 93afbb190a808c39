import { pointOf } from '../../common/points';
import { counted } from '../../common/wording';
import { gridText, placeCoordinates } from '../../inverse/grid';
import { placeWords } from '../../inverse/placeList';
import { labelOf, placeCount, type Problem, sizeOf, unknownCount } from '../../inverse/problem';
import { boundRemark, formatEfficiency, formatValue, gapsOf, headline, proofSentence } from '../../inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../inverse/rounding/roundings';
import type { TimedPlacement } from '../../inverse/savedPlacement';
import { proof as proving } from '../../state/inverse/analyses';
import { SLOTS } from '../../state/inverse/files';
import { useSetup } from '../../state/inverse/setup';
import { solver } from '../../state/inverse/solving';
import { geoJsonOf } from '../../study/exports/geoJson';
import { placementCsv } from '../../study/exports/placementCsv';
import { placementJson } from '../../study/exports/placementJson';
import { pictureOfPoints } from '../charts/pictures';
import { layOutPoints } from '../charts/pointLayout';
import { type Exports, type Report, STALE_REMARK } from '../share/exports';
import { PALETTES } from '../shell/theme';

const GOALS = { A: 'the least total variance (A)', D: 'the most information (D)' };

export function inverseExports(): Exports | null {
  const { problem, solved } = solver.lastWhole ?? {};
  if (!problem || !solved) return null;
  const [{ model }, proof, setup] = [problem, proving.use.getState().result, useSetup.getState()];
  const found = { placement: solved.result, seconds: solved.seconds, proof };
  const best = proof?.design ?? solved.result.designs.best;
  const placement = { ...solved.result, designs: { ...solved.result.designs, best } };
  const isCurrent = setup.problem === problem;
  const notes = model.kind === 'matrix' && isCurrent ? (setup.settings.matched?.notes ?? []) : [];
  const coordinates = model.kind === 'matrix' ? model.coordinates : placeCoordinates(model);
  const spots = best.selected.map((place) => ({
    position: pointOf(coordinates ?? [], place),
    properties: { place: labelOf(model, place), weight: placement.weights[place] },
  }));
  const files = Object.values(SLOTS).flatMap((slot) => {
    const { held } = slot.use.getState();
    return held && isCurrent && model.kind === 'matrix' ? `${slot.title}: ${held.file.name}` : [];
  });
  return {
    remark: isCurrent ? null : STALE_REMARK,
    noun: 'places',
    csv: () => placementCsv(model, placement, 'best'),
    geoJson: coordinates && { text: () => geoJsonOf(spots, false), isGlobe: false },
    json: () => placementJson(problem, found, notes),
    report: () => reportOf(problem, { ...found, placement }, [...files, ...notes]),
  };
}

function reportOf(problem: Problem, { placement, seconds, proof }: TimedPlacement, notes: string[]): Report {
  const { model, required, forbidden, criterion, sigma } = problem;
  const { designs, weights, unmeasured } = placement;
  const scale = { unmeasured, lowerBound: (proof ?? placement).lowerBound };
  const coordinates = placeCoordinates(model);
  const axes = model.kind === 'matrix' && !model.coordinates ? [] : coordinates;
  const chosen = designs.best.selected;
  const drawing = {
    layout: layOutPoints(coordinates),
    shading: { values: weights, low: 0, high: 1 },
    isFaint: true,
    chosen,
    required,
    forbidden,
  };
  const rules = Object.entries({ Required: required, Forbidden: forbidden }).filter(([, places]) => places.length > 0);
  const kind =
    model.kind === 'matrix'
      ? 'Your own forward matrix'
      : `${model.kind === 'gravity' ? 'A gravity survey at the depth' : 'A Gaussian blur of the width'} ${model.length}, on a grid of ${gridText(model.grid)}`;
  return {
    sentence: headline(problem, placement, seconds, proof),
    meaning: `${proof ? '' : `${boundRemark(problem, placement)} `}On the map, triangles are sensors, and blue is where split ones would go.`,
    isProved: proof?.status === 'optimal',
    map: pictureOfPoints('Sensors', 'Relaxed weight', drawing, PALETTES.light),
    sections: [
      {
        title: 'The goal and the rules',
        paragraphs: [
          `Place ${counted(sizeOf(problem), 'sensor')} for ${GOALS[criterion]}.`,
          rules.length === 0 && 'There were no other rules.',
        ],
        items: rules.map(([title, places]) => `${title}: ${placeWords(places, model).join(', ')}`),
      },
      {
        title: 'The proof',
        paragraphs: [
          proof ? proofSentence(proof) : 'Not proved optimal, but no design is beyond the bound.',
          `No design has a value below ${formatValue(scale.lowerBound, scale)}. Without sensors it is ${formatValue(unmeasured, scale)}.`,
        ],
        items: placement.notes,
        table: {
          header: ['Design', `Value (${criterion})`, 'Share of the best, at least'],
          rows: DESIGN_NAMES.map((name) => {
            const { value } = designs[name];
            return [DESIGN_LABELS[name], formatValue(value, scale), formatEfficiency(gapsOf(value, scale).efficiency)];
          }),
        },
      },
      {
        title: 'The model',
        paragraphs: [
          `${kind}, with ${counted(placeCount(model), 'place')} and ${counted(unknownCount(model), 'unknown')}. The noise ratio σ is ${sigma}.`,
        ],
        items: notes,
      },
      {
        title: 'The chosen places',
        table: {
          header: ['Place', ...['x', 'y', 'z'].slice(0, axes.length)],
          rows: chosen.map((place) => [labelOf(model, place), ...pointOf(axes, place)]),
        },
      },
    ],
  };
}
