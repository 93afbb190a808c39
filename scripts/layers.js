// Which folder may import which, and the lint rule that enforces it. docs/architecture.md draws these layers.
import { dirname, relative, resolve, sep } from 'node:path';

/** In each list, a folder may import only those of earlier rows. Folders in one row know nothing of each other. */
const ORDERS = [
  [
    ['src/common'],
    ['src/linalg'],
    ['src/optimize', 'src/data'],
    ['src/search'],
    ['src/network', 'src/interpolation'],
    ['src/inverse'],
    ['src/study'],
    ['workers'],
    ['src/state', 'src/api'],
    ['src/ui', 'src/cli'],
    ['src/testing'],
  ],
  within('src/data', ['tables'], ['formats', 'readings', 'models'], ['extension'], ['rules', 'inverse']),
  within('src/network', ['goals'], ['rules', 'saved'], ['worth', 'laboratory']),
  within('src/state', ['studies'], ['network', 'inverse', 'interpolation']),
  within('src/ui', ['shell'], ['controls'], ['charts'], ['share'], ['network', 'inverse', 'interpolation'], ['app']),
];

/** Imports that the order alone would allow. */
const BARRED = [
  [/^src\/(search|interpolation)\//, /^src\/data\//, 'It knows nothing of sites or files.'],
  [/^src\/ui\//, /^(src\/api|workers)\//, 'Only state calls the workers.'],
  [/^src\/cli\//, /^(src\/state|workers)\//, 'The command line stands on the API.'],
  [
    /^(?!src\/(network\/goals|testing)\/)/,
    /^src\/network\/goals\/\w+\//,
    'Ask goals/index or goals/solvers, and no single goal.',
  ],
  [/^src\/(ui|state)\//, /^src\/network\/goals\/solvers/, 'The page leaves the numerics to its workers.'],
];

function within(parent, ...rows) {
  return rows.map((row) => row.map((name) => `${parent}/${name}`));
}

function faultOf(from, to) {
  for (const order of ORDERS) {
    const [own, other] = [from, to].map((path) => order.flat().find((folder) => `${path}/`.startsWith(`${folder}/`)));
    const rankOf = (folder) => order.findIndex((row) => row.includes(folder));
    if (own && other && own !== other && rankOf(other) >= rankOf(own)) return `${own} may not import ${other}.`;
  }
  const [ownGoal, otherGoal] = [from, to].map((path) => /^src\/network\/goals\/(\w+)\//.exec(path)?.[1]);
  if (ownGoal && otherGoal && ![ownGoal, 'determinant', 'factor'].includes(otherGoal))
    return 'One goal may not import another.';
  return BARRED.find(([source, target]) => source.test(from) && target.test(to))?.[2];
}

export const layersRule = {
  create(context) {
    const pathOf = (file) => relative(context.cwd, file).replaceAll(sep, '/');
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const message = faultOf(pathOf(context.filename), pathOf(resolve(dirname(context.filename), source.value)));
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
