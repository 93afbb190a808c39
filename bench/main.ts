// npm run bench [-- SECTION...]. Every comparison is a ratio of times from this one run.
import { cpus } from 'node:os';
import { hasReference } from '../src/testing/reference';
import { BASELINES } from './baseline';
import { benchBaseline } from './baselineSection';
import { benchAuto, benchCorrelated } from './boundSections';
import { benchHeldOut, benchLargeError, benchLeastError } from './errorSections';
import { benchFields } from './fieldSection';
import { benchFiles, benchLimits } from './filesSection';
import { classicProblems, leastErrorProblems, referenceProblems, relatedProblems } from './hardProblems';
import { benchSideBySide } from './hardSections';
import { benchInterpolation } from './interpolationSection';
import { benchInverse } from './inverseSection';
import { benchKernels } from './kernelsSection';
import { benchPage } from './pageSection';
import { benchReadings } from './readingsSection';
import { benchRemote, benchRules } from './rulesSections';
import { benchAgainstYardstick, benchOptima, benchWorkers } from './searchSections';
import { Workbench } from './workbench';

const SECTIONS: Record<string, { run: (workbench: Workbench) => Promise<void> | void; needsReference: boolean }> = {
  kernels: { run: benchKernels, needsReference: false },
  workers: { run: benchWorkers, needsReference: false },
  page: { run: benchPage, needsReference: false },
  readings: { run: benchReadings, needsReference: false },
  files: { run: benchFiles, needsReference: false },
  limits: { run: benchLimits, needsReference: false },
  fields: { run: benchFields, needsReference: false },
  inverse: { run: benchInverse, needsReference: false },
  interpolation: { run: benchInterpolation, needsReference: false },
  data124: { run: (workbench) => benchAgainstYardstick(workbench, 'data124.mat'), needsReference: true },
  data90: { run: (workbench) => benchAgainstYardstick(workbench, 'data90.mat'), needsReference: true },
  correlated: { run: benchCorrelated, needsReference: true },
  auto: { run: benchAuto, needsReference: true },
  remote: { run: benchRemote, needsReference: true },
  rules: { run: benchRules, needsReference: true },
  error: { run: benchLeastError, needsReference: true },
  'large-error': { run: benchLargeError, needsReference: true },
  'held-out': { run: benchHeldOut, needsReference: true },
  optima: { run: benchOptima, needsReference: true },
  hard: { run: () => benchSideBySide(referenceProblems()), needsReference: true },
  related: { run: () => benchSideBySide(relatedProblems()), needsReference: true },
  classic: { run: () => benchSideBySide(classicProblems()), needsReference: true },
  'hard-error': { run: () => benchSideBySide(leastErrorProblems(), BASELINES.error), needsReference: true },
  baseline: { run: benchBaseline, needsReference: true },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = names.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`There is no section "${unknown}", only ${Object.keys(SECTIONS).join(', ')}.`);

const workbench = await Workbench.start();
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, Chromium ${workbench.browser.version()}`,
);
try {
  for (const name of names) {
    console.log(`\n## ${name}`);
    if (SECTIONS[name].needsReference && !hasReference) console.log('Skipped: VANTAGE_REFERENCE is not set.');
    else await SECTIONS[name].run(workbench);
  }
} finally {
  await workbench.close();
}
