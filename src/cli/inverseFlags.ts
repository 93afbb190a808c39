import { type Command, Option } from 'commander';
import { FILE_OPTIONS } from '../api/inverseProblem';
import { DEFAULTS, GRID_MODELS } from '../inverse/problem';
import { CRITERIA } from '../optimize/designCriterion';
import { addReadFlags } from './dataFlags';
import { fileAt } from './files';
import { choice, number, numberChoice, repeatable } from './flagValues';

export function addInverseFlags(command: Command): Command {
  const own = (flags: string, help: string): Option =>
    new Option(flags, help).argParser(fileAt).conflicts(['grid', 'model', 'depth', 'width']);
  command
    .addOption(
      choice('--criterion <name>', 'A: least variance; D: most information', CRITERIA).default(DEFAULTS.criterion),
    )
    .option('--sigma <ratio>', 'the variance of the noise over that of the prior', number, DEFAULTS.sigma)
    .option('--share <share>', `of the places, that get a sensor (default: ${DEFAULTS.share})`, number)
    .addOption(
      new Option('--size <count>', 'the number of sensors, required ones included')
        .argParser(number)
        .conflicts('share'),
    )
    .option('--require <places>', 'labels, or numbers from 1 and ranges such as 5-20, separated by commas', repeatable)
    .option('--forbid <places>', 'as --require', repeatable)
    .optionsGroup('A model on a grid:')
    .addOption(choice('--model <name>', 'gravity (default), or a Gaussian blur', GRID_MODELS))
    .option('--grid <cells>', `along each side, such as 40 or 60x20 or 12x12x6 (default: ${DEFAULTS.grid})`)
    .addOption(numberChoice('--dimensions <count>', 'of a grid given as one number (default: 2)', [1, 2, 3]))
    .option('--field-grid <cells>', 'the grid of the unknowns (default: as --grid)')
    .option('--depth <length>', `of the mass; the longest side is 1 (default: ${DEFAULTS.depth})`, number)
    .option('--width <length>', `the standard deviation of the blur (default: ${DEFAULTS.width})`, number)
    .optionsGroup('Your own model:')
    .addOption(own('--forward <file>', 'F, with a row for each place and a column for each unknown'))
    .addOption(own('--sites <file>', 'x, y and z of each place, and perhaps its noise and status'))
    .addOption(own('--noise <file>', 'the standard deviation of the error at each place'))
    .addOption(own('--prior <file>', 'the covariance of the unknowns'));
  for (const flag of Object.values(FILE_OPTIONS)) command.option(`--${flag}-variable <name>`, `the array of --${flag}`);
  return addReadFlags(command).option('--repair', 'repair an indefinite prior');
}
