// For `npm install --global GIT_URL`, npm prepares a temporary clone with `--global` still set. That links the clone
// into the global folder; npm then unpacks the package through the link, deletes the clone, and leaves nothing.
// Putting an empty folder in the link's place lets the package land where it belongs.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;

if (isGlobal === 'true' && prefix && name && basename(process.cwd()).startsWith('git-clone')) {
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(installed) === realpathSync('.')) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
