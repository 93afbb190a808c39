import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { ESLint } from 'eslint';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

// These rules need no types, which take seconds to load.
const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

test.each([
  ['src/linalg/arena.ts', "import '../search/node';"],
  ['src/search/node.ts', "import '../network/job';"],
  ['src/search/node.ts', "import '../data/dataset';"],
  ['src/network/job.ts', "import 'node:fs';"],
  ['src/network/job.ts', 'document.close();'],
  ['src/network/job.ts', "import './goals/entropy/solver';"],
  ['src/network/job.ts', 'export const { minimize } = Object();'],
  ['src/network/rules/cost.ts', "import '../worth/score';"],
  ['src/network/goals/information/solver.ts', "import '../entropy/solver';"],
  ['src/data/dataset.ts', "import 'react';"],
  ['src/data/tables/table.ts', "import '../readings/collate';"],
  ['src/study/study.ts', "import 'idb';"],
  ['workers/pool.ts', "import '../src/state/network/study';"],
  ['src/state/solver.ts', "void import('../ui/app/App');"],
  ['src/ui/main.tsx', "import '../../workers/browser/bridge';"],
  ['src/ui/shell/Panel.tsx', "import '../network/HeatMap';"],
  ['src/cli/commands.ts', "import '../../workers/pool';"],
])('the linter keeps %s from: %s', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringMatching(/no-restricted|layers/)]);
});

test('no file imports itself by way of others, not even for a type', () => {
  const files = globSync('{src,workers}/**/*.{ts,tsx}', { ignore: '**/*.test.ts' });
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.map(({ fileName }) => posix.join(posix.dirname(file), fileName))
      .flatMap((stem) => ['.ts', '.tsx', '/index.ts'].map((ending) => stem + ending))
      .filter((path) => files.includes(path));
  const [loops, done] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) loops.push([...path.slice(path.indexOf(file)), file]);
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...path, file]);
    done.add(file);
  };
  visit('src/index.ts', []);
  expect(done).toContain('src/linalg/arena.ts');
  for (const file of files) visit(file, []);
  expect(loops).toEqual([]);
});
