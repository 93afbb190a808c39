#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { SPLIT_SECONDS } from '../api/split';
import { isInputError, messageOf } from '../common/inputError';
import { printable } from '../common/wording';
import { MODEL_ROLES } from '../data/inverse/modelFiles';
import { DEFAULT_HELD_OUT } from '../data/readings/holdOut';
import { PROOF_SECONDS } from '../inverse/limits';
import { BOUND_CHOICES, GOAL_CHOICES } from '../network/goals';
import { DEFAULT_TIME_LIMIT, PRESET_NAMES, SIDE_SEARCH_SECONDS } from '../network/spec';
import { DEFAULT_LARGEST_SIZE } from '../network/worth/sizeCurve';
import { BRANCHING_NAMES, HEURISTICS_NAMES, ORDER_NAMES } from '../search/strategy';
import * as commands from './commands';
import { addDataFlags } from './dataFlags';
import { filesAt } from './files';
import { choice, number, numberOrAny, quota, repeatable } from './flagValues';
import { addInverseFlags } from './inverseFlags';
import { addPointsFlags } from './pointsFlags';
import { DEFAULT_PORT, serve } from './serve';

const BAD_INPUT = 2;
const INTERNAL_ERROR = 1;
/** From the built form of this file. */
const SITE_FOLDER = '../site';

const program = new Command('vantage')
  .description('Where should I measure? Without a command, serves the workbench on this computer.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(`${printable(text.trim())}\n`) })
  .option('--port <port>', `the port to serve on (default: ${DEFAULT_PORT}, or a free one)`, number)
  .allowExcessArguments()
  .action(async ({ port }: { port?: number }) => {
    if (program.args.length > 0) program.error(`error: unknown command '${program.args[0]}' (see vantage --help)`);
    await serve(fileURLToPath(new URL(SITE_FOLDER, import.meta.url)), port);
  })
  .helpCommand(true);

function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .allowExcessArguments(false)
    .option('--json', 'print one JSON object and nothing else');
}

function fileCommand(name: string, description: string): Command {
  return command(name, description)
    .argument('[files...]', 'a covariance matrix, readings, or coordinates with a --model; several make one network')
    .option('--sites <file>', 'coordinates, names and status of the sites; may be repeated', filesAt);
}

function ruledCommand(name: string, description: string): Command {
  return fileCommand(name, description)
    .addOption(choice('--goal <name>', 'the most entropy (default), or the least prediction error', GOAL_CHOICES))
    .option('--weights <column>', "of --sites: how much each site's error counts")
    .option('--no-outages', 'for the least error, take every station to report always')
    .option('--unit <text>', "of the data, for sentences and exports (default: the file's own)")
    .option('--require <labels>', 'sites that must be chosen, separated by commas', repeatable)
    .option('--forbid <labels>', 'sites that must not be chosen', repeatable)
    .option('--keep-existing', 'require all sites but the new ones of a grid')
    .option('--targets <labels>', 'sites to learn about, which cannot be chosen', repeatable)
    .option('--budget <amount>', 'the most that the chosen sites may cost', number)
    .option('--default-cost <amount>', 'for sites that have no cost in --sites', number)
    .option('--quota <rule>', 'such as "hill>=2" or "west,south,east,north<=3"; may be repeated', quota)
    .option('--min-distance <distance>', 'between chosen sites, in km on the globe', number)
    .option('--constraints <file>', 'a table name,sense,limit,<site>,… with a row for each rule', filesAt)
    .addOption(choice('--bound <name>', 'what prunes the search', BOUND_CHOICES));
}

const WORKERS = ['--workers <count>', 'threads to search with (default: one a core)'] as const;

function searchCommand(name: string, description: string, timeLimit: string): Command {
  return ruledCommand(name, description)
    .option(
      '--tolerance <gap>',
      'the gap in the value at which the search may end; for an error, a share of it (default: 1e-6)',
      number,
    )
    .option('--time-limit <seconds>', `when to give up the proof; Infinity for never (default: ${timeLimit})`, number)
    .option(...WORKERS, number)
    .addOption(choice('--preset <name>', "a paper's algorithm; other flags override its parts", PRESET_NAMES))
    .addOption(choice('--branching <rule>', 'which site to branch on', BRANCHING_NAMES))
    .addOption(choice('--order <order>', 'which node to take next', ORDER_NAMES))
    .addOption(choice('--heuristics <level>', 'how hard to look for good designs', HEURISTICS_NAMES));
}

const SIZE = ['--size <count>', 'how many sites to choose, required ones included'] as const;
const FREE_SIZE = [SIZE[0], `${SIZE[1]}; or "any"`] as const;
const MINIMIZE = ['--minimize', 'seek the least entropy, in place of the most'] as const;

[
  fileCommand('inspect', 'say what a file holds')
    .addOption(choice('--as <part>', 'read it as a part of an inverse problem', MODEL_ROLES))
    .action(commands.inspectCommand),
  searchCommand(
    'solve',
    'find the best sites and prove it',
    `${DEFAULT_TIME_LIMIT}, or about 5 for a least error that is out of reach`,
  )
    .option(...FREE_SIZE, numberOrAny)
    .option('--add <count>', 'in place of --size: keep the existing sites, and add so many within --region', number)
    .option('--surface <file>', 'with --add: write the error at each point of the region, before and after')
    .option('--max-error <error>', 'in place of --size: the fewest sites that reach this error', number)
    .option(...MINIMIZE)
    .option('--best <count>', 'find and prove so many of the best designs', number)
    .option('--save <file>', 'keep the study and its search in this file, to go on later')
    .action(commands.solveCommand),
  ruledCommand('bound', 'compute a bound at the root, to convergence')
    .requiredOption(...FREE_SIZE, numberOrAny)
    .option(...MINIMIZE)
    .action(commands.boundCommand),
  ruledCommand('curve', 'show what each number of sensors is worth')
    .option('--max-size <count>', 'the most sensors to try', number, DEFAULT_LARGEST_SIZE)
    .action(commands.curveCommand),
  searchCommand(
    'score',
    'compare a design with the best, and name a stand-in for each site',
    String(SIDE_SEARCH_SECONDS),
  )
    .requiredOption('--design <labels>', 'its sites, separated by commas', repeatable)
    .action(commands.scoreCommand),
  searchCommand(
    'validate',
    'choose sites on the earlier readings, and test them on the later',
    String(SIDE_SEARCH_SECONDS),
  )
    .requiredOption(...SIZE, number)
    .option(
      '--held-out <share>',
      `the later share of the times (default: ${DEFAULT_HELD_OUT}, or less with over two folds)`,
      number,
    )
    .option('--folds <count>', 'so many tests, each on the times before those of the last', number)
    .option('--design <labels>', 'a design of your own, to test as well', repeatable)
    .action(commands.validateCommand),
].forEach(addDataFlags);

addInverseFlags(
  command('inverse', 'place sensors for a linear inverse problem, by sum-up rounding')
    .option('--prove', 'hand a small D problem to the exact solver')
    .option('--time-limit <seconds>', 'when to give up that proof', number, PROOF_SECONDS)
    .addOption(new Option('--mesh', 'solve ever finer grids, up to --grid').conflicts(['prove', 'require', 'forbid'])),
).action(commands.inverseCommand);

addPointsFlags(
  command('points', 'choose points for kernel interpolation')
    .option('--cbf <file>', 'also write the relaxation as a cone program, in the Conic Benchmark Format')
    .option('--curve', 'compare the methods at sizes up to --size'),
).action(commands.pointsCommand);

command('run', 'solve a saved study, or go on with its search, and save it again')
  .argument('<study>', 'a file from the workbench, from solve --save, or from split')
  .option('--save <file>', 'save there, and leave the study as it is')
  .option('--no-save', 'save nothing')
  .option('--fresh', 'ignore the saved result')
  .option(
    '--time-limit <seconds>',
    "for this run; Infinity for none (default: the study's, or none for a part)",
    number,
  )
  .option(...WORKERS, number)
  .action(commands.runCommand);

command('split', 'cut the search of a study into parts, for many machines')
  .argument('<study>', 'a study of a network')
  .requiredOption('--parts <count>', 'how many', number)
  .option('--out <folder>', 'where to write part-1.vantage.json and so on', 'parts')
  .option('--time-limit <seconds>', 'for growing the tree until there are enough nodes', number, SPLIT_SECONDS)
  .option(...WORKERS, number)
  .action(commands.splitCommand);

command('merge', 'join the parts of a search, and give the proof if all are finished')
  .argument('<parts...>', 'the files from split, after run, or a pattern for them')
  .option('--save <file>', 'keep the joined study in this file')
  .action(commands.mergeCommand);

// As when the output goes to `head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    console.error(printable(`${isInputError(error) ? 'error' : 'internal error'}: ${messageOf(error)}`));
    process.exitCode = isInputError(error) ? BAD_INPUT : INTERNAL_ERROR;
  }
}
