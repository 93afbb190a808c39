import { execFileSync } from 'node:child_process';

/** Tests of the command line, the API and real threads run the built program, so it must not be stale. */
export default function buildCommandLine(): void {
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--ssr', '--logLevel', 'error'], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
