import type { ReactElement } from 'react';
import { silenceNotes } from '../../data/readings/records';
import { gainSentence, gainsError } from '../../network/errorText';
import { errorChoiceFor } from '../../network/goals';
import type { Run } from '../../state/network/search';
import { changeSites, changeSpec, type LoadedNetwork, useStudy } from '../../state/network/study';
import { LinkButton } from '../shell/LinkButton';

/** A site that the user has required is forbidden too, since it would keep the warning standing. */
function forbidSilentSites({ dataset }: LoadedNetwork): void {
  const { required, forbidden, targets } = useStudy.getState().settings;
  const silent = [...dataset.labels.keys()].filter(
    (site) => dataset.records?.[site]?.isSilent && !targets.includes(site),
  );
  changeSites({
    forbidden: [...new Set([...forbidden, ...silent])],
    required: required.filter((site) => !silent.includes(site)),
  });
}

function chooseLeastError(): void {
  const { spec } = useStudy.getState();
  changeSpec(errorChoiceFor(spec, spec.size));
}

/** What a result could gain from one click. */
export function ResultAdvice({
  network,
  run: { snapshot, settings },
}: {
  network: LoadedNetwork;
  run: Run;
}): ReactElement {
  const [{ error, design }, lessError] = [snapshot, snapshot.verdict?.lessError ?? null];
  const silence = silenceNotes(network.dataset, design.sites).at(0);
  return (
    <>
      {gainsError(error, lessError) && (
        <>
          {` ${gainSentence(error ?? 0, lessError, settings.unit)} `}
          <LinkButton onClick={chooseLeastError}>Switch to the least error</LinkButton>
        </>
      )}
      {silence && (
        <>
          {' '}
          <strong>{silence}</strong>{' '}
          <LinkButton onClick={() => forbidSilentSites(network)}>Forbid all silent sites</LinkButton>
        </>
      )}
    </>
  );
}
