import { Button, type ButtonProps, type ElementProps } from '@mantine/core';
import type { ReactElement } from 'react';

/** A quiet action, as in the head of a panel. */
export function LinkButton(props: ButtonProps & ElementProps<'button', keyof ButtonProps>): ReactElement {
  return <Button size="compact-xs" variant="subtle" color="var(--bound)" {...props} />;
}
