import { Button, type ButtonProps, type ElementProps } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';

export function DownloadButton(props: ButtonProps & ElementProps<'button', keyof ButtonProps>): ReactElement {
  return <Button size="compact-sm" variant="default" leftSection={<IconDownload size={15} />} {...props} />;
}
