import { NumberInput, type NumberInputProps } from '@mantine/core';
import { type ReactElement, useState } from 'react';

export const numberOf = (text: string | number): number => (text === '' ? NaN : Number(text));

interface NumberFieldProps extends Omit<NumberInputProps, 'value' | 'onChange'> {
  value: number;
  change: (value: number) => void;
}

/** NaN is an empty field. Half-typed text such as "0." survives the trip through the store. */
export function NumberField({ value, change, ...props }: NumberFieldProps): ReactElement {
  const [typed, setTyped] = useState<string | number>('');
  return (
    <NumberInput
      clampBehavior="none"
      {...props}
      value={Object.is(numberOf(typed), value) ? typed : Number.isNaN(value) ? '' : value}
      onChange={(text) => {
        setTyped(text);
        if (!Object.is(numberOf(text), value)) change(numberOf(text));
      }}
    />
  );
}
