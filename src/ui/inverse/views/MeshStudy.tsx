import type { ReactElement } from 'react';
import { placeCount, resized } from '../../../inverse/problem';
import { findFault } from '../../../inverse/validate';
import { mesh, meshKey, studyMesh, useChoices } from '../../../state/inverse/analyses';
import { useSetup } from '../../../state/inverse/setup';
import { StartStop } from '../../controls/StartStop';
import { NumberField } from '../../controls/NumberField';
import { MeshCharts } from './MeshCharts';

/** By default a study ends at about so many places, as the paper's designs do, or at the grid that is set. */
const USUAL_PLACES = 1600;

export function MeshStudy(): ReactElement {
  const { problem, fault } = useSetup();
  const { key, result: points, progress, error } = mesh.use();
  const typed = useChoices((choices) => choices.finest);
  if (!problem || problem.model.kind === 'matrix')
    return (
      <p className="lead">
        A mesh study solves one model on finer and finer grids, so it needs the gravity survey or the blur.
      </p>
    );

  const { model } = problem;
  const longest = Math.max(...model.grid);
  const finest =
    typed[model.grid.length] ??
    Math.max(longest, Math.round(longest * (USUAL_PLACES / placeCount(model)) ** (1 / model.grid.length)));
  const obstacle = fault ?? findFault(resized(problem, model, finest));
  const isStale = points !== null && key !== meshKey(problem);
  let sentence =
    'On finer grids with the same share of sensors, the gap of sum-up rounding tends to 0. That of thresholding need not.';
  if (isStale) sentence = 'The settings have changed since this study.';
  return (
    <>
      <div className="view-head">
        <p className="lead" data-stale={isStale}>
          {obstacle?.message ?? error ?? sentence}
        </p>
        <NumberField
          size="xs"
          w={130}
          aria-label="Finest grid"
          leftSection={<span className="help progress">Up to</span>}
          leftSectionWidth={48}
          min={1}
          allowDecimal={false}
          value={finest}
          change={(value) => useChoices.setState({ finest: { ...typed, [model.grid.length]: value } })}
        />
        <StartStop
          progress={progress}
          startLabel={obstacle ? null : 'Run the study'}
          start={() => studyMesh(problem, finest)}
          stop={() => mesh.stop()}
        />
      </div>
      {points && points.length > 0 && <MeshCharts points={points} />}
      {problem.required.length + problem.forbidden.length > 0 && (
        <p className="help">The study leaves out the rules.</p>
      )}
    </>
  );
}
