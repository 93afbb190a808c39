import type { ReactElement } from 'react';
import { counted } from '../../../common/wording';
import { SLOTS } from '../../../state/inverse/files';
import { useSetup } from '../../../state/inverse/setup';
import { SlotAlert, FileInput } from '../../controls/FileInput';
import { Notes } from '../../shell/Notes';

export function ModelFiles(): ReactElement {
  const notes = useSetup((setup) => setup.settings.matched?.notes);
  return (
    <>
      <FileInput
        slot={SLOTS.forward}
        help="A row for each place, and a column for each unknown."
        summary={({ rows, columns }) => `${counted(rows, 'place')}, ${counted(columns, 'unknown')}`}
      />
      <FileInput
        slot={SLOTS.places}
        help="Columns x, y and z, and perhaps noise and status. Without it, places stand in a row."
        summary={({ coordinates, noise }) => `${counted(coordinates[0].length, 'place')}${noise ? ', with noise' : ''}`}
      />
      <FileInput
        slot={SLOTS.noise}
        help="Optional: a standard deviation for each place."
        summary={({ levels }) => counted(levels.length, 'place')}
      />
      <FileInput
        slot={SLOTS.prior}
        help="Optional: the covariance of the unknowns."
        summary={({ order }) => counted(order, 'unknown')}
      />
      <Notes notes={notes ?? []} />
    </>
  );
}

export function SlotAlerts(): ReactElement {
  return (
    <>
      <SlotAlert slot={SLOTS.forward} />
      <SlotAlert slot={SLOTS.places} />
      <SlotAlert slot={SLOTS.noise} />
      <SlotAlert slot={SLOTS.prior} />
    </>
  );
}
