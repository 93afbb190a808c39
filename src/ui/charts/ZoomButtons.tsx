import { ActionIcon } from '@mantine/core';
import { IconArrowsMinimize, IconMinus, IconPlus } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Zoom } from './useZoom';

export function ZoomButtons({ zoom, subject }: { zoom: Zoom; subject: string }): ReactElement {
  const buttons = [
    { label: `Zoom into the ${subject}`, Icon: IconPlus, act: () => zoom.zoomBy(2) },
    { label: `Zoom out of the ${subject}`, Icon: IconMinus, act: () => zoom.zoomBy(0.5) },
    { label: `Show the whole ${subject}`, Icon: IconArrowsMinimize, act: zoom.reset },
  ];
  return (
    <ActionIcon.Group className="zoom-buttons" orientation="vertical">
      {buttons.map(({ label, Icon, act }) => (
        <ActionIcon key={label} variant="default" aria-label={label} title={label} onClick={act}>
          <Icon size={16} />
        </ActionIcon>
      ))}
    </ActionIcon.Group>
  );
}
