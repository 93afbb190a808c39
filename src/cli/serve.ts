import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../common/contentPolicy';
import { InputError } from '../common/inputError';

export const DEFAULT_PORT = 4173;
const LOOPBACK = '127.0.0.1';

/** Without a port of the user's choosing, a busy default gives way to any free port. */
export async function serve(folder: string, port: number | undefined): Promise<void> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
    throw new InputError(`The port must be a whole number from 0 to 65535, not ${port}.`);
  }
  // `dev` looks at the folder on each request, so a rebuild needs no restart.
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // Only a header reaches the workers too.
    response.setHeader('Content-Security-Policy', `${CONTENT_POLICY}; frame-ancestors 'none'`);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    files(request, response);
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), 'listening');
  try {
    await listen(port ?? DEFAULT_PORT);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    if (port !== undefined) throw new InputError(`Port ${port} ${cause}, so choose another with --port.`);
    await listen(0);
  }
  console.log(`Vantage is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it).`);
}
