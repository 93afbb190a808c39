import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** Vite's own list of licences leaves out what only workers use, so each worker gets a list beside it. */
export function workerLicences(): Plugin {
  return {
    name: 'worker-licences',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const folders = new Set(
        chunks.flatMap(({ moduleIds }) => moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? [])),
      );
      const sections = [...folders].sort().map((folder) => {
        const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
        const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
        return [`## ${folder.split('/node_modules/').at(-1)}`, ...texts].join('\n\n');
      });
      const fileName = `third-party-licences.${chunks.find(({ isEntry }) => isEntry)?.name}.md`;
      this.emitFile({ type: 'asset', fileName, source: sections.join('\n') });
    },
  };
}
