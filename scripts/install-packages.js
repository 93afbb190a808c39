// Installs the locked packages unless they are all there already.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { devDependencies } = readJson('package.json');
const locked = readJson('package-lock.json').packages;

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  return existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === locked[folder]?.version;
}

if (!Object.keys(devDependencies).every(isInstalled)) {
  // `npm install --global GIT_URL` and `npm pack --dry-run` hand their flags down to this nested call.
  const here = '--global=false --location=project --prefix . --dry-run=false';
  execSync(`npm ci --include=dev --ignore-scripts ${here}`, { stdio: ['ignore', 2, 2] });
}
