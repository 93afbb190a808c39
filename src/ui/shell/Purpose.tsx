import type { ComponentProps, ReactElement } from 'react';
import { ExampleMenu } from './ExampleMenu';

type PurposeProps<Name extends string> = ComponentProps<typeof ExampleMenu<Name>> & { children: string };

/** What a workspace is for, with its examples. */
export function Purpose<Name extends string>({ children, ...menu }: PurposeProps<Name>): ReactElement {
  return (
    <div className="purpose">
      <p>{children}</p>
      <ExampleMenu {...menu} />
    </div>
  );
}
