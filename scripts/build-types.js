// Writes the types of the public API as one file.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

await build({
  input: 'src/index.ts',
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  plugins: [dts({ emitDtsOnly: true })],
  checks: { bundlerTimings: false },
  output: { dir: 'dist' },
});
