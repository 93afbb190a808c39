import { NumberInput, type NumberInputProps } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { changeSettings, useStudy } from '../../../state/study';

interface NumberSettingProps extends Omit<NumberInputProps, 'value' | 'onChange'> {
  setting: 'size' | 'tolerance' | 'timeLimit' | 'workers';
}

/** Passes on whatever is typed, so that a value out of range gets its explanation and is not changed in silence. */
export function NumberSetting({ setting, ...props }: NumberSettingProps): ReactElement {
  const value = useStudy(({ settings }) => settings[setting]);
  // Half-typed text such as "0." must survive the trip through the store.
  const [typed, setTyped] = useState<string | number>(value);
  const numberOf = (text: string | number): number => (text === '' ? NaN : Number(text));
  return (
    <NumberInput
      {...props}
      clampBehavior="none"
      value={Object.is(numberOf(typed), value) ? typed : value}
      onChange={(text) => {
        setTyped(text);
        if (!Object.is(numberOf(text), value)) changeSettings({ [setting]: numberOf(text) });
      }}
    />
  );
}
