import { Input, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { counted } from '../../../common/wording';
import { notesOnCoordinates } from '../../../data/inverse/places';
import { resolutionOf } from '../../../interpolation/domains';
import type { Domain } from '../../../interpolation/problem';
import { candidatesFile, changeSetup, chooseDomain, useSetup } from '../../../state/interpolation/setup';
import { faultIn } from '../../../state/solver';
import { Choice } from '../../controls/Choice';
import { FileInput } from '../../controls/FileInput';
import { OptionalAmount } from '../../controls/OptionalAmount';
import { Notes } from '../../shell/Notes';
import { Panel } from '../../shell/Panel';
import { PolygonEditor } from './PolygonEditor';

const DOMAINS: Record<Domain['kind'], string> = {
  interval: 'Interval',
  square: 'Square',
  triangle: 'Triangle',
  disk: 'Disk',
  sphere: 'Sphere',
  polygon: 'A polygon that you draw',
  own: 'Your own candidates',
};
const ALONG: Partial<Record<Domain['kind'], string>> = {
  interval: 'Candidates along it.',
  sphere: 'Grid lines from pole to pole.',
};

export function DomainInput(): ReactElement {
  const setup = useSetup();
  const { kind, resolution } = setup.settings;
  const table = candidatesFile.use(({ held }) => held?.content);
  const domain = setup.problem?.domain;
  const usual =
    domain && domain.kind !== 'own' && !faultIn(setup, 'corners') ? resolutionOf({ ...domain, resolution: null }) : '';
  const error = faultIn(setup, 'domain');
  return (
    <Panel title="Domain" topic="interpolation">
      <Stack gap="xs">
        <Choice aria-label="Domain" options={DOMAINS} value={kind} change={(value) => chooseDomain(value)} />
        {kind === 'polygon' && <PolygonEditor />}
        {kind === 'own' ? (
          <>
            <FileInput
              slot={candidatesFile}
              help="A row for each candidate, with x, y and z or with lon and lat in degrees, and perhaps an id or a name. Files never leave your computer."
              summary={({ coordinates, isDegrees }) =>
                `${counted(coordinates[0].length, 'candidate')} in ${isDegrees ? 'longitude and latitude' : counted(coordinates.length, 'dimension')}`
              }
            />
            <Notes notes={table ? notesOnCoordinates(table) : []} />
          </>
        ) : (
          <OptionalAmount
            label="Resolution"
            description={ALONG[kind] ?? 'Grid lines along the longest side.'}
            placeholder={String(usual)}
            value={resolution}
            error={faultIn(setup, 'resolution')}
            change={(value) => changeSetup({ resolution: value })}
          />
        )}
        {error && <Input.Error>{error}</Input.Error>}
      </Stack>
    </Panel>
  );
}
