import { Button, Group, Textarea } from '@mantine/core';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { counted, percent, quotedList } from '../../../common/wording';
import { sitesInText } from '../../../data/siteList';
import { comparisonSentence, type Score } from '../../../network/worth/score';
import { solve, useSearch } from '../../../state/network/search';
import { changeSpec, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { ownScore, score, toggleOwnSite, useOwnDesign } from '../../../state/network/worth';
import { designMarks, plain, PLAIN_KEYS } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { LossTable } from './Losses';

export function OwnDesign({ network }: { network: LoadedNetwork }): ReactElement {
  const { sites } = useOwnDesign();
  const settings = useStudy((study) => study.settings);
  const { result, error } = ownScore.use();
  useEffect(() => score(ownScore, network, sites, settings), [network, sites, settings]);
  // A click shows at once, and the variances follow.
  const marks = useMemo(
    () =>
      designMarks(network.dataset.labels.length, result?.design, { ...settings, required: [] }).map((mark, site) =>
        sites.includes(site)
          ? plain('chosen', 'yours')
          : mark.kind === 'chosen'
            ? plain('undecided', 'undecided')
            : mark,
      ),
    [network, result, sites, settings],
  );
  const copyBest = (): void => useOwnDesign.setState({ sites: useSearch.getState().run?.snapshot.design.sites ?? [] });

  return (
    <>
      <div className="side-by-side">
        <SensorMap
          network={network}
          marks={marks}
          keys={PLAIN_KEYS}
          title="Your design"
          label="Your design. Enter adds or removes a site."
          className="medium"
          onPick={(site) => site !== undefined && toggleOwnSite(site)}
        />
        <div>
          <div role="status" className="own-verdict">
            {result ? (
              <Verdict result={result} />
            ) : (
              <p className="lead">
                {error ??
                  'Click sites on this map, or paste their labels, to see how your design compares with the best.'}
              </p>
            )}
          </div>
          <PasteSites key={network.inputs.main.id} network={network} />
          <Group gap="xs" mt="xs">
            <Button size="xs" variant="default" onClick={copyBest}>
              Start from the best
            </Button>
            <Button
              size="xs"
              variant="default"
              disabled={sites.length === 0}
              onClick={() => useOwnDesign.setState({ sites: [] })}
            >
              Clear
            </Button>
          </Group>
        </div>
      </div>
      {result && <LossTable network={network} result={result} />}
    </>
  );
}

function Verdict({ result: { design } }: { result: Score }): ReactElement {
  const size = design.sites.length;
  const run = useSearch((search) => (search.run?.settings.size === size ? search.run : null));
  const findBest = (): void => {
    changeSpec({ size });
    void solve();
  };
  const figures = ({ explained, value }: Score['design']): string =>
    `explains ${percent(explained)}, score ${value.toFixed(4)}`;
  return (
    <>
      {run && (
        <p className="lead">
          {comparisonSentence(design, run.snapshot.design, run.snapshot.verdict?.status ?? null, run.settings)}
        </p>
      )}
      <p className="help">
        Yours, with {counted(size, 'site')}: {figures(design)}.
      </p>
      {run ? (
        <p className="help">
          The best: {figures(run.snapshot.design)}. Best means that its sites carry the most information together; the
          share explained elsewhere is a second view, and can differ.
        </p>
      ) : (
        <Button size="xs" mt="xs" onClick={findBest}>
          Compare with the best {size}
        </Button>
      )}
    </>
  );
}

function PasteSites({ network: { dataset, map } }: { network: LoadedNetwork }): ReactElement {
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string | null>(null);
  const use = (): void => {
    const { sites, unknown } = sitesInText(text, dataset.labels, map.names);
    setFault(unknown.length > 0 ? `No site has the label ${quotedList(unknown)}, so this list was not scored.` : null);
    if (unknown.length === 0) useOwnDesign.setState({ sites });
  };
  return (
    <>
      <Textarea
        size="xs"
        label="Labels or names of your sites"
        description="Between commas, or one to a line."
        rows={2}
        value={text}
        error={fault}
        onChange={(event) => setText(event.currentTarget.value)}
      />
      <Button size="xs" mt="xs" variant="default" disabled={text.trim() === ''} onClick={use}>
        Score these
      </Button>
    </>
  );
}
