import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { rounded } from '../../../common/wording';
import { kernelOf } from '../../../interpolation/kernels';
import { type KernelName, PARAMETERS } from '../../../interpolation/problem';
import { changeKernel, chooseKernel, useSetup } from '../../../state/interpolation/setup';
import { faultIn } from '../../../state/solver';
import { AmountField } from '../../controls/AmountField';
import { Choice } from '../../controls/Choice';
import { OptionalAmount } from '../../controls/OptionalAmount';
import { Panel } from '../../shell/Panel';

const KERNELS: Record<KernelName, { label: string; help: string }> = {
  gaussian: {
    label: 'Gaussian',
    help: 'For very smooth functions. The kernel says how alike their values are at two places.',
  },
  matern: { label: 'Matérn', help: 'For functions with few derivatives, as most measured fields are.' },
  brownian: { label: 'Brownian motion', help: 'For rough functions on the interval from 0 to 1, which start at 0.' },
  'inverse-multiquadric': { label: 'Inverse multiquadric', help: 'For smooth functions on the sphere.' },
};
const SMOOTHNESSES = { '0.5': '½: continuous', '1.5': '3/2: one derivative', '2.5': '5/2: two derivatives' };

export function KernelInput(): ReactElement {
  const setup = useSetup();
  const { kernel } = setup.settings;
  const parameters = PARAMETERS[kernel.name];
  const usual = setup.problem ? kernelOf({ ...setup.problem, kernel: { ...kernel, epsilon: null } }).epsilon : 1;
  return (
    <Panel title="Kernel" topic="interpolation">
      <Stack gap="xs">
        <Choice aria-label="Kernel" options={KERNELS} value={kernel.name} change={chooseKernel} />
        {parameters.includes('epsilon') && (
          <OptionalAmount
            label="Shape ε"
            description={`One over the length scale${setup.problem?.degrees ? ', in degrees of arc' : ''}. Larger is more local.`}
            placeholder={rounded(usual)}
            value={kernel.epsilon}
            error={faultIn(setup, 'epsilon')}
            change={(epsilon) => changeKernel({ epsilon })}
          />
        )}
        {parameters.includes('gamma') && (
          <AmountField
            size="sm"
            label="Shape γ"
            description="Between 0 and 1. Larger is more local."
            value={kernel.gamma}
            error={faultIn(setup, 'gamma')}
            change={(gamma) => changeKernel({ gamma })}
          />
        )}
        {parameters.includes('smoothness') && (
          <Choice<string>
            label="Smoothness"
            options={SMOOTHNESSES}
            value={String(kernel.smoothness)}
            change={(text) => changeKernel({ smoothness: Number(text) })}
          />
        )}
      </Stack>
    </Panel>
  );
}
