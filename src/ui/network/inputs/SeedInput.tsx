import { NumberInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { openExample } from '../../../state/network/fileImport';
import { useStudy } from '../../../state/network/study';

const TYPING_PAUSE_MS = 400;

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
