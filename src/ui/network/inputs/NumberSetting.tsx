import { type NumberInputProps, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { findFault, type NumericSetting } from '../../../network/faults';
import { changeSpec, CORES, useStudy } from '../../../state/network/study';
import { NumberField, numberOf } from '../../controls/NumberField';

function useSetting(setting: NumericSetting): {
  value: number;
  error: string | null;
  change: (text: string | number) => void;
} {
  const { network, settings } = useStudy();
  const fault = network && findFault(network.dataset, settings);
  return {
    value: settings[setting],
    error: fault?.setting === setting ? fault.message : null,
    change(text) {
      const value = numberOf(text);
      // One worker a core stays that on another machine.
      if (!Object.is(value, settings[setting]))
        changeSpec({ [setting]: setting === 'workers' && value === CORES ? null : value });
    },
  };
}

interface NumberSettingProps extends Omit<NumberInputProps, 'value' | 'onChange'> {
  setting: NumericSetting;
}

/** Passes on whatever is typed, so that a value out of range gets its explanation and is not changed in silence. */
export function NumberSetting({ setting, ...props }: NumberSettingProps): ReactElement {
  const { value, error, change } = useSetting(setting);
  return <NumberField {...props} error={error} value={value} change={change} />;
}

/** Takes 1e-3 too, and waits for Enter or for leaving the field: on the way to that, the text is 1. */
export function ToleranceSetting(): ReactElement {
  const { value, error, change } = useSetting('tolerance');
  const [typed, setTyped] = useState<string | null>(null);
  const finish = (): void => {
    if (typed !== null) change(typed.trim());
    setTyped(null);
  };
  return (
    <TextInput
      label="Tolerance"
      description="The gap at which to stop: in the score, or as a share of the error."
      error={error}
      value={typed ?? (Number.isNaN(value) ? '' : value)}
      onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}
