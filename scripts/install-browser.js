// Installs a browser for the tests, if there is none.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './browser.js';

const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
const apt = `${process.getuid?.() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
const attempts = [
  ...(isDebian ? [`${apt} update && ${apt} install -y chromium`] : []),
  'npx playwright install chromium',
];

for (const command of attempts) if (!findBrowser()) spawnSync(command, { shell: true, stdio: 'inherit' });
if (!findBrowser()) {
  console.error('No browser could be installed. Install Chromium, or set VANTAGE_BROWSER to its path.');
  process.exit(1);
}
