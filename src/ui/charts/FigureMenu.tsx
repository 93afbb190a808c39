import { ActionIcon, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import { lazy, type ReactElement, useRef, useState } from 'react';
import { attempt } from '../../state/studyActions';
import { DialogBoundary } from '../shell/Boundary';
import { download, fileNameOf } from '../shell/download';
import type { Figure, Table } from './figure';

const TableDialog = lazy(() => import('./TableDialog'));
/** Pixels of a PNG file for each of the picture's. */
const PNG_DENSITY = 2;

/** It stands in the top corner of the nearest positioned element. */
export function FigureMenu({
  title,
  table,
  picture,
  side = 'right',
}: Figure & { side?: 'left' | 'right' }): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const [shown, show] = useState<Table | null>(null);
  const close = (): void => show(null);
  const showTable = (): void => {
    button.current?.focus();
    show(table());
  };
  const save = (format: 'svg' | 'png'): void =>
    void attempt('The picture was not made', async () => {
      const svg = new Blob([await picture()], { type: 'image/svg+xml' });
      download(`${fileNameOf(title)}.${format}`, format === 'svg' ? svg : await rasterised(svg));
    });
  return (
    <>
      <Menu position={side === 'right' ? 'bottom-end' : 'bottom-start'} shadow="md" withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <ActionIcon
            ref={button}
            className={`figure-menu ${side}`}
            variant="default"
            size={24}
            aria-label={`Table and downloads: ${title}`}
            title="Table and downloads"
          >
            <IconDots size={15} aria-hidden />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={showTable}>Show as a table</Menu.Item>
          <Menu.Item onClick={() => save('svg')}>Download SVG</Menu.Item>
          <Menu.Item onClick={() => save('png')}>Download PNG</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {shown && (
        <DialogBoundary close={close}>
          <TableDialog title={title} table={shown} close={close} />
        </DialogBoundary>
      )}
    </>
  );
}

async function rasterised(svg: Blob): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(PNG_DENSITY * image.width, PNG_DENSITY * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
