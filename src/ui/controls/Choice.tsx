import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactElement } from 'react';

interface ChoiceProps<Value extends string> extends Omit<NativeSelectProps, 'value' | 'onChange' | 'data'> {
  /** A label for each value, perhaps with a line of help. */
  options: Partial<Record<Value, string | { label: string; help: string }>>;
  value: Value;
  change: (value: Value) => void;
}

export function Choice<Value extends string>({ options, value, change, ...props }: ChoiceProps<Value>): ReactElement {
  const data = (Object.keys(options) as Value[]).map((key) => {
    const option: ChoiceProps<Value>['options'][Value] = options[key];
    return { value: key, label: typeof option === 'object' ? option.label : String(option) };
  });
  const chosen = options[value];
  return (
    <div>
      <NativeSelect
        {...props}
        data={data}
        value={value}
        onChange={({ currentTarget }) => change(currentTarget.value as Value)}
      />
      {typeof chosen === 'object' && <p className="help">{chosen.help}</p>}
    </div>
  );
}
