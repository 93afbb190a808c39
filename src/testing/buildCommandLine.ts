import { execSync } from 'node:child_process';

/** Tests of the command line and of real threads run the built program, so it must not be stale. */
export default function buildCommandLine(): void {
  execSync('npx vite build --ssr --logLevel error', {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
