// What is known of one site, and the edits that concern it alone.
import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatError, percent, rounded } from '../../../common/wording';
import { siteErrors } from '../../../network/siteErrors';
import { extend, withExisting } from '../../../state/network/extension';
import type { CardSubject } from '../../../state/network/focus';
import { useMapTool } from '../../../state/network/mapTool';
import { type Role, roleOf, setRole } from '../../../state/network/rules';
import { shownRun, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { toggleTarget } from '../../../state/network/targets';
import { useNumberedSites } from '../siteNumbers';
import { siteFacts, siteTitle } from '../siteText';
import { Card } from './Card';
import { ReadingsPlot } from './ReadingsPlot';

export default function SiteCard({ network, subject }: { network: LoadedNetwork; subject: CardSubject }): ReactElement {
  return 'site' in subject ? (
    <OfSite network={network} site={subject.site} />
  ) : (
    <OfStation network={network} label={subject.station} />
  );
}

const ROLE_WORDS: Record<Role, string> = {
  free: '',
  required: ', required',
  forbidden: ', forbidden',
  targets: ', a target',
};

function placeText({ map: { space } }: LoadedNetwork, x: number, y: number): string | false {
  if (space === 'correlation' || Number.isNaN(x + y)) return false;
  if (space === 'plane') return `${rounded(x, 7)}, ${rounded(y, 7)}`;
  const lon = x > 180 ? x - 360 : x;
  return `${Math.abs(y).toFixed(3)}° ${y < 0 ? 'S' : 'N'}, ${Math.abs(lon).toFixed(3)}° ${lon < 0 ? 'W' : 'E'}`;
}

function OfSite({ network, site }: { network: LoadedNetwork; site: number }): ReactElement {
  const { dataset, map, thumbnails } = network;
  const design = useSearch((search) => shownRun(search)?.snapshot.design);
  const { unit } = useStudy((study) => study.settings);
  const wantsTargets = useMapTool((tool) => tool.wantsTargets);
  const [role, number, record] = [roleOf(site), useNumberedSites().indexOf(site) + 1, dataset.records?.[site]];
  const toggle = (
    own: Role,
    label: string,
    change = (): void => setRole([site], role === own ? 'free' : own),
  ): ReactElement => (
    <Button size="xs" variant={role === own ? 'filled' : 'default'} aria-pressed={role === own} onClick={change}>
      {label}
    </Button>
  );
  return (
    <Card
      title={siteTitle(network, site)}
      facts={{
        Status: `${number > 0 ? `Chosen, no. ${number}` : 'Not chosen'}${ROLE_WORDS[role]}`,
        [number > 0 ? 'Error if it fails' : 'Error']: design && formatError(siteErrors(dataset, design)[site], unit),
        [dataset.extension ? 'Without new sites' : 'Without sensors']: formatError(siteErrors(dataset)[site], unit),
        Coverage: record ? percent(record.coverage) : undefined,
        [record?.isSilent ? 'Silent since' : 'Last reading']: record?.lastReading,
        Place: placeText(network, map.x[site], map.y[site]),
        Notes: siteFacts(network, site),
      }}
    >
      {thumbnails && <ReadingsPlot thumbnails={thumbnails} row={site} />}
      <div className="data-buttons">
        {toggle('required', 'Require')}
        {toggle('forbidden', 'Forbid')}
        {wantsTargets && toggle('targets', 'Target', () => toggleTarget(site))}
      </div>
    </Card>
  );
}

/** One that measures, or has done so, while the network is being extended. */
function OfStation({ network, label }: { network: LoadedNetwork; label: string }): ReactElement | null {
  const { dataset, thumbnails } = network;
  const stations = dataset.extension?.stations ?? [];
  const index = stations.findIndex((station) => station.label === label);
  if (index < 0) return null;
  const { name, x, y, isExisting, record } = stations[index];
  const existing = new Set(stations.filter((station) => station.isExisting).map((station) => station.label));
  const toggle = (): void => void extend(withExisting(network, (other) => existing.has(other) !== (other === label)));
  return (
    <Card
      title={name ? `${name} (${label})` : label}
      facts={{
        Status: isExisting ? 'Existing' : 'Not counted',
        Coverage: record && percent(record.coverage),
        [record?.isSilent ? 'Silent since' : 'Last reading']: record?.lastReading,
        Place: placeText(network, x, y),
      }}
    >
      {thumbnails && <ReadingsPlot thumbnails={thumbnails} row={dataset.labels.length + index} />}
      <div className="data-buttons">
        <Button size="xs" variant="default" onClick={toggle}>
          {isExisting ? 'Do not count it' : 'Count it as existing'}
        </Button>
      </div>
    </Card>
  );
}
