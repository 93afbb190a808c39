import './share.css';
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { attempt, useControllers } from '../../state/studyActions';
import type { SavedStudy } from '../../study/study';
import { DownloadButton } from '../controls/DownloadButton';
import { Dialog } from '../shell/Dialog';
import { download, downloadCsv, fileNameOf } from '../shell/download';
import type { Workspace } from './workspaces';
import { Notices } from './Notices';
import { downloadStudy } from '../shell/downloadStudy';
import type { Exports } from '../share/exports';
import { LinkField } from './LinkField';

export default function ShareDialog({
  workspace,
  close,
}: {
  workspace: Workspace;
  close: () => void;
}): ReactElement | null {
  const controller = useControllers((controllers) => controllers[workspace.name]);
  const [study] = useState(() => controller?.study);
  const [exports, setExports] = useState<Exports | null>();
  useEffect(
    () => void attempt('The exports could not be loaded', () => workspace.exports().then(setExports)),
    [workspace],
  );
  if (!study) return null;

  const name = fileNameOf(study.name);
  // A search may have gone on since the dialog was opened.
  const latest = (): SavedStudy => controller?.study ?? study;
  const offer = (label: string, help: ReactNode, write: ((exports: Exports) => unknown) | null): ReactElement => (
    <li>
      <DownloadButton
        disabled={!exports || !write}
        onClick={() =>
          void attempt(`${label} was not made`, async () =>
            write?.((await workspace.exports()) ?? (exports as Exports)),
          )
        }
      >
        {label}
      </DownloadButton>
      <p className="help">{help}</p>
    </li>
  );
  const save = (ending: string, type: string, text: string): void =>
    download(name + ending, new Blob([text], { type }));
  const noun = exports?.noun ?? 'sites';

  return (
    <Dialog title="Share and export" close={close}>
      <Notices isInDialog />
      <div className="share">
        <h3>The result</h3>
        {exports === null && <p className="lead">There is no result to export yet.</p>}
        {exports?.remark && <p className="lead">{exports.remark}</p>}
        <ul>
          {offer(
            'Report',
            'One file to send or print: the decision and its map, and then the rules, the proof and the data.',
            async ({ report }) => {
              const { reportHtml } = await import('../share/reportHtml');
              save('-report.html', 'text/html', reportHtml(study.name, await report()));
            },
          )}
          {offer('CSV', `The chosen ${noun}, for a spreadsheet.`, ({ csv }) =>
            downloadCsv(`${name}-${noun}.csv`, csv()),
          )}
          {offer(
            'GeoJSON',
            geoJsonHelp(exports, noun),
            exports?.geoJson
              ? ({ geoJson }) => geoJson && save(`-${noun}.geojson`, 'application/geo+json', geoJson.text())
              : null,
          )}
          {offer('JSON', 'All figures, as the command line gives them.', ({ json }) =>
            save('-result.json', 'application/json', JSON.stringify(json(), null, 1)),
          )}
        </ul>
        <p className="help">For a map or a chart as SVG or PNG, use the ⋯ button beside it.</p>

        <h3>The whole study</h3>
        <ul>
          <li>
            <DownloadButton onClick={() => void downloadStudy(latest)}>Study file</DownloadButton>
            <p className="help">
              Data, settings and result in one file, for any Vantage. An unfinished search goes on from it.
            </p>
          </li>
          <LinkField study={study} />
        </ul>
      </div>
    </Dialog>
  );
}

function geoJsonHelp(exports: Exports | null | undefined, noun: string): string {
  if (exports?.geoJson === null) return `It needs coordinates for the ${noun}.`;
  return `The chosen ${noun}, for a GIS${exports?.geoJson.isGlobe === false ? '. They are in your own coordinates, not in degrees' : ''}.`;
}
