import { type Command, Option } from 'commander';
import { DEFAULT_KERNEL, GRID_DOMAINS, KERNEL_NAMES, ORDERS } from '../interpolation/problem';
import { addReadFlags, points } from './dataFlags';
import { fileAt } from './files';
import { choice, number, repeatable } from './flagValues';

export function addPointsFlags(command: Command): Command {
  command
    .addOption(choice('--kernel <name>', 'the kernel', KERNEL_NAMES).default(DEFAULT_KERNEL.name))
    .addOption(
      choice('--domain <name>', "where the candidates lie (default: the kernel's own, or the square)", GRID_DOMAINS),
    )
    .requiredOption('--size <count>', 'how many points to choose, kept ones included', number)
    .option('--schedule <sizes>', 'the sizes that sequential passes through, such as 4,8,12')
    .option('--keep <list>', 'candidates to keep, by number or label, such as 1,5-7', repeatable)
    .option('--keep-file <file>', 'coordinates of points to keep, which need not be candidates', fileAt)
    .optionsGroup('The candidates:')
    .option('--resolution <count>', "grid lines along a side, or from pole to pole (default: the paper's)", number)
    .option('--polygon <numbers>', 'x,y of each corner', points)
    .addOption(
      new Option('--candidates <file>', 'your own, with x, y and z or lon and lat, and perhaps an id')
        .argParser(fileAt)
        .conflicts(['domain', 'resolution', 'polygon']),
    )
    .option('--variable <name>', 'the array of --candidates');
  return addReadFlags(command)
    .optionsGroup('The kernel:')
    .option(
      '--epsilon <number>',
      'of gaussian and matern: one over the length scale (default: 1, or to suit your candidates)',
      number,
    )
    .option('--alpha <number>', `of the gaussian's eigenfunctions (default: ${DEFAULT_KERNEL.alpha})`, number)
    .addOption(choice('--order <order>', `of the gaussian's eigenfunctions (default: ${DEFAULT_KERNEL.order})`, ORDERS))
    .option('--gamma <number>', `of inverse-multiquadric (default: ${DEFAULT_KERNEL.gamma})`, number)
    .option('--smoothness <number>', `of matern: 0.5, 1.5 or 2.5 (default: ${DEFAULT_KERNEL.smoothness})`, number);
}
