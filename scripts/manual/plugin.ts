import { extname } from 'node:path';
import type { Plugin } from 'vite';
import { manualFiles } from './pages.ts';

const FOLDER = 'help';
const SEARCH = 'src/ui/help/search.ts';
const TYPES: Partial<Record<string, string>> = { '.html': 'text/html', '.css': 'text/css' };

/** Puts the manual into the site. */
export function manual(): Plugin[] {
  let search = '';
  return [
    {
      name: 'build-manual',
      apply: 'build',
      buildStart() {
        search = this.emitFile({ type: 'chunk', id: SEARCH, name: 'manual-search' });
      },
      generateBundle() {
        for (const [path, source] of manualFiles(`../${this.getFileName(search)}`))
          this.emitFile({ type: 'asset', fileName: `${FOLDER}/${path}`, source });
      },
    },
    {
      name: 'serve-manual',
      configureServer(server) {
        server.middlewares.use(`/${FOLDER}/`, ({ url = '' }, response, next) => {
          const file = manualFiles(`/${SEARCH}`).get(url.slice(1));
          if (file) response.setHeader('Content-Type', TYPES[extname(url)] ?? 'application/octet-stream').end(file);
          else next();
        });
      },
    },
  ];
}
