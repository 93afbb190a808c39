import { TextInput, type TextInputProps } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { amountIn } from './AmountField';

interface OptionalAmountProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: number | null;
  change: (value: number | null) => void;
}

const valueIn = (text: string): number | null => (text.trim() === '' ? null : amountIn(text));

/** An empty field is null, and stands for the default that its placeholder shows. NaN is text that is no number. */
export function OptionalAmount({ value, change, ...props }: OptionalAmountProps): ReactElement {
  const [typed, setTyped] = useState('');
  return (
    <TextInput
      inputMode="decimal"
      {...props}
      value={Object.is(valueIn(typed), value) ? typed : String(value ?? '')}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        change(valueIn(currentTarget.value));
      }}
    />
  );
}
