import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

// These rules need no types, which take seconds to load.
const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

test.each([
  ['src/linalg/arena.ts', "import '../search/node';"],
  ['src/search/node.ts', "import '../problems/job';"],
  ['src/problems/job.ts', "import 'node:fs';"],
  ['src/problems/job.ts', 'document.close();'],
  ['src/data/dataset.ts', "import 'react';"],
  ['workers/pool.ts', "import './state/network/study';"],
  ['src/state/study.ts', "import '../ui/shell/App';"],
  ['src/ui/main.tsx', "import '../../workers/browser/bridge';"],
])('the linter keeps %s from: %s', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringContaining('no-restricted')]);
});
