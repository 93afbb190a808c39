import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { manual } from './scripts/manual/plugin.ts';
import { workerLicences } from './scripts/workerLicences.ts';
import { CONTENT_POLICY } from './src/common/contentPolicy.ts';

const license = { fileName: 'third-party-licences.md' };

/** In the page itself, since static hosts set no headers. The development server needs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
};

const offline = VitePWA({
  manifest: false,
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{html,js,css,wasm,svg}', 'help/sections.json'],
    // Readers of binary formats, boundaries, map tiles, examples and pictures are kept only once they have been used.
    globIgnores: ['**/{hdf5_hl,src,lib,universal,world_50m,countries,states}-*.js'],
    runtimeCaching: [
      // Those of the manual change under the same name.
      { urlPattern: /\/help\/(pictures|samples)\//, handler: 'NetworkFirst', options: { cacheName: 'manual' } },
      {
        urlPattern: /(assets|examples|maps)\//,
        handler: 'CacheFirst',
        options: { cacheName: 'readers', matchOptions: { ignoreVary: true } },
      },
    ],
    // HiGHS is the largest.
    maximumFileSizeToCacheInBytes: 6e6,
    clientsClaim: true,
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    inlineWorkboxRuntime: true,
  },
});

const site: UserConfig = {
  // Relative addresses, so that the site works under any path.
  base: './',
  plugins: [react(), contentPolicy, manual(), offline],
  // Plotly's source modules expect Node's name for the global object.
  define: { global: 'globalThis' },
  // Plotly's registry pulls in the styles of a map library that we do not load.
  resolve: { alias: { 'maplibre-gl/dist/maplibre-gl.css': 'plotly.js/src/lib/noop' } },
  // Found late, the workers' libraries would make the development server reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/browser/*.worker.ts'], exclude: ['highs'] },
  worker: { format: 'es', plugins: () => [workerLicences()] },
  build: { outDir: 'dist/site', license, chunkSizeWarningLimit: 1200 },
};

const highsBinary = createRequire(import.meta.url).resolve('highs/runtime');

/** The command and the API for Node, with their libraries built in, so that the installed package has no dependencies. */
const forNode: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [
    {
      name: 'highs-binary',
      // HiGHS looks for it beside its own chunk.
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'highs.wasm', source: readFileSync(highsBinary) });
      },
    },
  ],
  build: {
    outDir: 'dist/cli',
    target: 'node20',
    license,
    rolldownOptions: {
      input: ['src/cli/vantage.ts', 'src/index.ts', 'workers/node/search.worker.ts'],
      // Beside the worker, which a chunk finds by its own address.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

/** The API for other people's pages. A library's build inlines the worker and HiGHS, so their bundler has no file to find. */
const forBrowsers: UserConfig = {
  publicDir: false,
  resolve: { alias: [{ find: /\/node\/platform$/, replacement: '/browser/platform' }] },
  worker: { format: 'es', plugins: () => [workerLicences()] },
  build: { outDir: 'dist/browser', license, lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' } },
};

export default defineConfig(({ isSsrBuild, mode }) => (isSsrBuild ? forNode : mode === 'library' ? forBrowsers : site));
