import type { ReactElement } from 'react';
import { counted } from '../../../common/wording';
import { costOfRules, formatUse } from '../../../network/rules/cost';
import { hasRules } from '../../../network/settings';
import { shownRun, useSearch } from '../../../state/network/search';
import { withoutRulesKey, withoutRulesSearch } from '../../../state/network/withoutRules';
import { Panel } from '../../shell/Panel';

export function RulesAtWork(): ReactElement | null {
  const run = useSearch(shownRun);
  const { key, result, progress, error } = withoutRulesSearch.use();
  if (!run || !hasRules(run.settings)) return null;
  const { settings, snapshot } = run;
  const isAnswered = key === withoutRulesKey(run) && progress === null;
  const free = isAnswered ? result : null;
  const { uses, sentence } = costOfRules(snapshot.design, free, settings);
  const waiting = snapshot.verdict
    ? 'Working out what the rules cost…'
    : 'Once the search has ended, this says what the rules cost.';
  return (
    <Panel title="Rules at work" topic="rules" className="table-panel">
      <p className="lead">{sentence ?? ((isAnswered && error) || waiting)}</p>
      {uses.length > 0 && (
        <div className="table-scroll" tabIndex={0} role="group" aria-label="Each rule">
          <table className="sites">
            <thead>
              <tr>
                <th scope="col">{counted(uses.length, 'rule')}</th>
                <th scope="col">Design has</th>
                <th scope="col">Binds</th>
              </tr>
            </thead>
            <tbody>
              {uses.map((use, index) => (
                <tr key={index}>
                  <th scope="row">{use.name}</th>
                  <td>{formatUse(use, settings)}</td>
                  <td>{free ? use.binds ? <strong>Yes</strong> : 'No' : '…'}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {uses.length > 0 && (
        <p className="help">A rule that binds holds the design back: loosening it may give a better one.</p>
      )}
    </Panel>
  );
}
