import { NativeSelect, Stack } from '@mantine/core';
import { IconChevronDown, IconChevronUp } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { methodSentence } from '../../../network/autoChoice';
import { boundFitsGoal } from '../../../network/goals';
import { METHOD_PARTS, PRESET_NAMES, type PresetName, PRESETS } from '../../../network/spec';
import { useSearch } from '../../../state/network/search';
import { changeSpec, useStudy } from '../../../state/network/study';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { MethodSelect } from './MethodSelect';
import { NumberSetting, ToleranceSetting } from './NumberSetting';

export function MethodInput(): ReactElement {
  const settings = useStudy((study) => study.settings);
  const sentence = useSearch(({ run }) => run && methodSentence(run.settings, run.snapshot));
  const [isOpen, setOpen] = useState(false);
  const preset = PRESET_NAMES.find((name) =>
    METHOD_PARTS.every((part) => PRESETS[name].method[part] === settings[part]),
  );
  const presets = PRESET_NAMES.filter((name) => boundFitsGoal({ ...settings, ...PRESETS[name].method })).map(
    (name) => ({ value: name, label: PRESETS[name].label }),
  );
  const toggle = (
    <LinkButton
      aria-expanded={isOpen}
      rightSection={isOpen ? <IconChevronUp size={14} /> : <IconChevronDown size={14} />}
      onClick={() => setOpen(!isOpen)}
    >
      Details
    </LinkButton>
  );

  return (
    <Panel title="Method" topic="method" className="method-panel" actions={toggle}>
      <Stack gap="xs">
        <NativeSelect
          aria-label="Preset"
          data={preset ? presets : [...presets, { value: 'custom', label: 'Custom', disabled: true }]}
          value={preset ?? 'custom'}
          onChange={(event) => changeSpec(PRESETS[event.currentTarget.value as PresetName].method)}
        />
        {isOpen && (
          <>
            {METHOD_PARTS.map((part) => (
              <MethodSelect key={part} part={part} settings={settings} change={changeSpec} />
            ))}
            <ToleranceSetting />
            <NumberSetting
              setting="timeLimit"
              label="Time limit"
              description="In seconds. The best design and its gap are kept."
              min={1}
              step={30}
            />
            <NumberSetting setting="workers" label="Workers" description="How many cores search at once." min={1} />
          </>
        )}
      </Stack>
      {sentence && <p className="help">{sentence}</p>}
    </Panel>
  );
}
