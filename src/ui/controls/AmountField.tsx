import { TextInput, type TextInputProps } from '@mantine/core';
import { type ReactElement, useState } from 'react';

interface AmountFieldProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: number;
  change: (value: number) => void;
}

/** 30,000 is thirty thousand, as the page itself writes it. Any other comma is a decimal one. */
export function amountIn(text: string): number {
  const bare = text.replace(/\s/g, '');
  const plain = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare) ? bare.replaceAll(',', '') : bare.replace(',', '.');
  return plain !== '' && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

/** Takes 1e-3 and decimal commas too. NaN is an empty field. Once it is left, it shows what was understood. */
export function AmountField({ value, change, error, ...props }: AmountFieldProps): ReactElement {
  const [typed, setTyped] = useState('');
  const text = Object.is(amountIn(typed), value) ? typed : Number.isNaN(value) ? '' : String(value);
  return (
    <TextInput
      size="xs"
      inputMode="decimal"
      {...props}
      value={text}
      error={text !== '' && Number.isNaN(value) ? 'Not a number' : error}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        change(amountIn(currentTarget.value));
      }}
      onBlur={() => Number.isNaN(value) || setTyped('')}
    />
  );
}
