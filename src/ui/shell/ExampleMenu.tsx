import { Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { LinkButton } from './LinkButton';

interface ExampleMenuProps<Name extends string> {
  examples: Record<Name, { label: string; help: string }>;
  open: (name: Name) => unknown;
}

export function ExampleMenu<Name extends string>({ examples, open }: ExampleMenuProps<Name>): ReactElement {
  return (
    <Menu position="bottom-start" width={320} shadow="md">
      <Menu.Target>
        <LinkButton rightSection={<IconChevronDown size={14} />}>Examples</LinkButton>
      </Menu.Target>
      <Menu.Dropdown>
        {(Object.keys(examples) as Name[]).map((name) => (
          <Menu.Item key={name} onClick={() => void open(name)}>
            {examples[name].label}
            <div className="help progress">{examples[name].help}</div>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
