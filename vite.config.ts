import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';
import { workerLicences } from './scripts/workerLicences.ts';

const license = { fileName: 'third-party-licences.md' };

const site: UserConfig = {
  // Relative addresses, so that the site works under any path.
  base: './',
  plugins: [react()],
  // Plotly's source modules expect Node's name for the global object.
  define: { global: 'globalThis' },
  // Plotly's registry pulls in the styles of a map library that we do not load.
  resolve: { alias: { 'maplibre-gl/dist/maplibre-gl.css': 'plotly.js/src/lib/noop' } },
  // Found late, the workers' libraries would make the development server reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/browser/*.worker.ts'], exclude: ['highs'] },
  worker: { format: 'es', plugins: () => [workerLicences()] },
  build: { outDir: 'dist/site', license, chunkSizeWarningLimit: 1200 },
};

/** With its libraries built in, so that the installed package has no dependencies. */
const commandLine: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [
    {
      name: 'highs-binary',
      // HiGHS looks for it beside its own chunk.
      generateBundle() {
        const source = readFileSync(createRequire(import.meta.url).resolve('highs/runtime'));
        this.emitFile({ type: 'asset', fileName: 'assets/highs.wasm', source });
      },
    },
  ],
  build: {
    outDir: 'dist/cli',
    target: 'node20',
    license,
    rolldownOptions: { input: ['src/cli/vantage.ts', 'workers/node/search.worker.ts'] },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? commandLine : site));
