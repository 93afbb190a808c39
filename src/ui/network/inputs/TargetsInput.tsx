import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { counted } from '../../../common/wording';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { changeTargets } from '../../../state/network/targets';
import { LinkButton } from '../../shell/LinkButton';
import { drawOnMap } from '../map/drawOnMap';
import { SiteList } from './SiteList';

export function TargetsInput({ network }: { network: LoadedNetwork }): ReactElement {
  const count = useStudy(({ settings }) => settings.targets.length);
  return (
    <div>
      <SiteList network={network} list="targets" label="Targets" />
      {count > 1 && <LinkButton onClick={() => changeTargets([])}>Clear all {counted(count, 'target')}</LinkButton>}
      {network.map.space !== 'correlation' && (
        <div className="data-buttons">
          <Button size="xs" variant="default" onClick={() => drawOnMap('target-region')}>
            Draw a region
          </Button>
          {network.model && (
            <Button size="xs" variant="default" onClick={() => drawOnMap('target-point')}>
              Add any point
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
