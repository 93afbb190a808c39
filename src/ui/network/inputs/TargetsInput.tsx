import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { LoadedNetwork } from '../../../state/study';
import { drawOnMap } from '../map/drawOnMap';
import { SiteList } from './SiteList';

export function TargetsInput({ network }: { network: LoadedNetwork }): ReactElement {
  return (
    <div>
      <SiteList network={network} list="targets" label="Targets" />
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
