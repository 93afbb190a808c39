import { Menu, NumberInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconChevronDown } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { type ExampleName, EXAMPLES } from '../../../data/examples';
import { openExample } from '../../../state/network/fileImport';
import { useStudy } from '../../../state/network/study';
import { LinkButton } from '../../shell/LinkButton';

const TYPING_PAUSE_MS = 400;

export function ExampleMenu(): ReactElement {
  return (
    <Menu position="bottom-start" width={300} shadow="md">
      <Menu.Target>
        <LinkButton rightSection={<IconChevronDown size={14} />}>Examples</LinkButton>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(EXAMPLES).map(([name, { label, help }]) => (
          <Menu.Item key={name} onClick={() => void openExample(name as ExampleName)}>
            {label}
            <div className="help progress">{help}</div>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** Only for an example that is drawn at random. */
export function SeedInput(): ReactElement | null {
  const draw = useStudy((study) => study.draw);
  const [typed, setTyped] = useState<number | string | null>(null);
  const redraw = useDebouncedCallback((seed: number | string) => {
    if (draw && typeof seed === 'number') void openExample(draw.example, seed);
  }, TYPING_PAUSE_MS);
  return (
    draw && (
      <NumberInput
        label="Seed"
        size="xs"
        mt="xs"
        min={0}
        allowDecimal={false}
        value={typed ?? draw.seed}
        onChange={(seed) => {
          setTyped(seed);
          redraw(seed);
        }}
        onBlur={() => setTyped(null)}
      />
    )
  );
}
