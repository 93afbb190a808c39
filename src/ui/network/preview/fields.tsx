// Controls that are bound to one option of one file of the draft. Empty means that Vantage decides.
import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { rounded } from '../../../common/wording';
import { parseRegion, REGION_FORM } from '../../../data/models/region';
import type { DataOptions } from '../../../data/options';
import { editDraft, useDraft } from '../../../state/network/draft';
import type { Inputs } from '../../../state/network/inputs';

interface FieldProps {
  file?: keyof Inputs;
  option: keyof DataOptions;
  label: string;
  description?: string;
}

export function useOptions(file: keyof Inputs = 'main'): DataOptions {
  return useDraft(({ inputs }) => inputs?.[file]?.options) ?? {};
}

interface ChoiceProps extends FieldProps {
  /** Labels by value. */
  choices: [value: string, label: string][];
  /** What was chosen for the user. */
  found?: string;
}

export function Choice({ file = 'main', option, choices, found, ...text }: ChoiceProps): ReactElement {
  const value = useOptions(file)[option] as string | undefined;
  const foundLabel = value === undefined && found && (choices.find(([choice]) => choice === found)?.[1] ?? found);
  return (
    <NativeSelect
      {...text}
      size="xs"
      data={[['', foundLabel ? `${foundLabel} (found)` : 'Automatic'], ...choices].map(([value, label]) => ({
        value,
        label,
      }))}
      value={value ?? ''}
      onChange={(event) => editDraft(file, { [option]: event.currentTarget.value || undefined })}
    />
  );
}

export function Switch({ file = 'main', option, ...text }: FieldProps): ReactElement {
  const isOn = useOptions(file)[option] === true;
  return (
    <Checkbox
      {...text}
      size="xs"
      checked={isOn}
      onChange={() => editDraft(file, { [option]: isOn ? undefined : true })}
    />
  );
}

interface TypedProps<Value> extends Omit<FieldProps, 'option' | 'file'> {
  value: Value | undefined;
  placeholder?: string;
  disabled?: boolean;
  format: (value: Value) => string;
  /** Null for text that means nothing yet. */
  parse: (text: string) => Value | null;
  change: (value: Value | undefined) => void;
  fault?: string;
}

/** Half-typed text stays as it is while the field has the focus, or makes no sense. */
export function Typed<Value>({ value, format, parse, change, fault, ...props }: TypedProps<Value>): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const isBroken = typed !== null && typed.trim() !== '' && parse(typed) === null;
  return (
    <TextInput
      {...props}
      size="xs"
      inputWrapperOrder={['label', 'input', 'description', 'error']}
      value={typed ?? (value === undefined ? '' : format(value))}
      error={isBroken && fault}
      onBlur={() => isBroken || setTyped(null)}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(text);
        const parsed = text.trim() === '' ? undefined : parse(text);
        if (parsed !== null) change(parsed);
      }}
    />
  );
}

interface AmountProps extends FieldProps {
  placeholder?: string;
  disabled?: boolean;
  /** The option is a share, and the field shows per cent. */
  isPercent?: boolean;
}

export function Amount({ file = 'main', option, isPercent = false, ...props }: AmountProps): ReactElement {
  const value = useOptions(file)[option];
  const scale = isPercent ? 100 : 1;
  const parse = (text: string): number | null => {
    const number = Number(text.replace(/%\s*$/, ''));
    return Number.isFinite(number) ? number / scale : null;
  };
  return (
    <Typed
      {...props}
      value={typeof value === 'number' ? value : undefined}
      format={(number) => rounded(scale * number, 12)}
      parse={parse}
      fault="Give a number, with a decimal point."
      change={(number) => editDraft(file, { [option]: number })}
    />
  );
}

interface CodesProps extends FieldProps {
  option: 'missing' | 'invalidFlags';
  example: string;
}

export function Codes({ file = 'main', option, example, ...text }: CodesProps): ReactElement {
  return (
    <Typed
      {...text}
      placeholder={`Such as ${example}, or none`}
      value={useOptions(file)[option]}
      format={(codes) => codes.join(', ')}
      parse={(typed) => typed.split(',').map((code) => code.trim())}
      change={(codes) => editDraft(file, { [option]: codes })}
    />
  );
}

export function RegionInput(): ReactElement {
  const { region } = useOptions();
  return (
    <Typed
      label="Region"
      placeholder="west, south, east, north"
      value={region}
      format={(corners) => corners.map((corner) => corner.map((value) => rounded(value, 7)).join(', ')).join('; ')}
      parse={parseRegion}
      fault={REGION_FORM}
      change={(corners) => editDraft('main', { region: corners })}
    />
  );
}
