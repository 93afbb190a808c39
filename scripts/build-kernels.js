// Compiles the AssemblyScript kernels into a module that holds their bytes, so that pages, workers and Node all
// load them in the same way, with no request and no path to resolve.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort='];
let binary;
const { error } = await asc.main(['src/linalg/assembly/index.ts', '--outFile', 'kernels.wasm', ...flags], {
  stderr: process.stderr,
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) throw error;

mkdirSync('src/linalg/generated', { recursive: true });
const base64 = Buffer.from(binary).toString('base64');
writeFileSync('src/linalg/generated/binary.ts', `export const KERNELS_BASE64: string = '${base64}';\n`);
