// The built command, as tests run it.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';

export const PROGRAM = 'dist/cli/vantage.js';
export const folder: string = mkdtempSync(join(tmpdir(), 'vantage-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function vantage(...args: string[]): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [PROGRAM, ...args], { encoding: 'utf8' });
}

export function json(...args: string[]): unknown {
  const { status, stdout, stderr } = vantage(...args, '--json');
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}
