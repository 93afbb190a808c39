// The results of an inverse problem, for people.
import type { InverseOutput, MeshResult } from '../../api/inverse';
import { rounded } from '../../common/wording';
import { gridText } from '../../inverse/grid';
import { placeWords } from '../../inverse/placeList';
import {
  boundRemark,
  formatEfficiency,
  formatValue,
  gapsOf,
  headline,
  proofSentence,
  remarkOnE,
} from '../../inverse/report';
import { DESIGN_NAMES } from '../../inverse/rounding/roundings';
import { columns, field } from './layout';

export function inverseLines({ problem, found }: InverseOutput): string[] {
  const { placement, seconds, proof } = found;
  const { relaxed, lowerBound, unmeasured, designs } = placement;
  const rows = DESIGN_NAMES.map((name) => {
    const { value, criteria } = designs[name];
    const { gap, efficiency } = gapsOf(value, placement);
    return [name, formatValue(value, placement), rounded(gap), formatEfficiency(efficiency), rounded(criteria.E, 6)];
  });
  return [
    headline(problem, placement, seconds, proof),
    ...(proof ? [] : [boundRemark(problem, placement)]),
    `  ${placeWords((proof?.design ?? designs.best).selected, problem.model).join(', ')}`,
    '',
    ...columns([['design', problem.criterion, 'gap', 'at least', 'E'], ...rows]),
    '',
    field('relaxed', formatValue(relaxed, placement)),
    field('lower bound', formatValue(lowerBound, placement)),
    field('without sensors', formatValue(unmeasured, placement)),
    ...(proof ? [field('after the search', formatValue(proof.design.value, placement)), proofSentence(proof)] : []),
    remarkOnE(problem),
  ];
}

export function meshLines({ points }: MeshResult): string[] {
  const rows = points.map((point) => [
    gridText(point.grid),
    String(point.size),
    formatValue(point.lowerBound, point),
    ...DESIGN_NAMES.map((name) => rounded(gapsOf(point.values[name], point).gap)),
  ]);
  return [
    'The gap of each design, by grid.',
    ...columns([['grid', 'sensors', 'lower bound', ...DESIGN_NAMES], ...rows]),
  ];
}
