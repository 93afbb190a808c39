#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { isInputError, messageOf } from '../inputError';
import { BOUND_CHOICES } from '../problems/entropy/bounds';
import { DEFAULT_TIME_LIMIT, PRESET_NAMES } from '../problems/entropy/settings';
import { BRANCHING_NAMES, HEURISTICS_NAMES, ORDER_NAMES } from '../search/strategy';
import { printable } from '../wording';
import { bound } from './bound';
import { inspect } from './inspect';
import type { ProblemOptions } from './problem';
import { DEFAULT_PORT, serve } from './serve';
import { solve } from './solve';

const BAD_INPUT = 2;
const INTERNAL_ERROR = 1;
/** Beside the built form of this file. */
const built = (path: string): URL => new URL(path, import.meta.url);

function number(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InvalidArgumentError('It is not a number.');
  return Number(text);
}

function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function choice(flags: string, help: string, names: readonly string[]): Option {
  return new Option(flags, help).choices(names);
}

const program = new Command('vantage')
  .description('Where should I measure? Without a command, serves the workbench on this computer.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(`${printable(text.trim())}\n`) })
  .option('--port <port>', `the port to serve on (default: ${DEFAULT_PORT}, or a free one)`, number)
  .allowExcessArguments()
  .action(async ({ port }: { port?: number }) => {
    if (program.args.length > 0) program.error(`error: unknown command '${program.args[0]}' (see vantage --help)`);
    await serve(fileURLToPath(built('../site')), port);
  })
  .helpCommand(true);

function fileCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .allowExcessArguments(false)
    .argument('<file>', 'a covariance matrix (CSV, TSV, text or .mat), or readings with a column a station')
    .option('--variable <name>', 'the variable of a .mat file')
    .option('--complete-only', 'of readings with gaps, keep the stations that have none')
    .option('--json', 'print one JSON object and nothing else');
}

function problemCommand(name: string, description: string): Command {
  return fileCommand(name, description)
    .requiredOption('--size <count>', 'how many sites to choose, required ones included', number)
    .option('--require <labels>', 'sites that must be chosen, separated by commas', repeatable)
    .option('--forbid <labels>', 'sites that must not be chosen', repeatable)
    .addOption(choice('--bound <name>', 'the upper bound', BOUND_CHOICES));
}

const SITES_HELP = 'coordinates and names of the sites';

fileCommand('inspect', 'say what a file holds').option('--sites <file>', SITES_HELP).action(inspect);

problemCommand('solve', 'find the best sites and prove it')
  .option('--sites <file>', SITES_HELP)
  .option('--tolerance <nats>', 'the gap at which the search may end (default: 1e-6)', number)
  .option(
    '--time-limit <seconds>',
    `when to give up the proof (default: ${DEFAULT_TIME_LIMIT}; Infinity for never)`,
    number,
  )
  .option('--workers <count>', 'threads to search with (default: one a core)', number)
  .addOption(choice('--preset <name>', "a paper's algorithm; other flags override its parts", PRESET_NAMES))
  .addOption(choice('--branching <rule>', 'which site to branch on', BRANCHING_NAMES))
  .addOption(choice('--order <order>', 'which node to take next', ORDER_NAMES))
  .addOption(choice('--heuristics <level>', 'how hard to look for good designs', HEURISTICS_NAMES))
  .action((path: string, options: ProblemOptions) => solve(path, options, built('search.worker.js')));

problemCommand('bound', 'compute an upper bound at the root, to convergence').action(bound);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    console.error(printable(`${isInputError(error) ? 'error' : 'internal error'}: ${messageOf(error)}`));
    process.exitCode = isInputError(error) ? BAD_INPUT : INTERNAL_ERROR;
  }
}
