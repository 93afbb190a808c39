// Takes files in. The study changes only once a file has been read whole, so a bad file loses nothing.
import { create } from 'zustand';
import { reader } from '../../workers/browser/bridge';
import type { Opened, OpenOptions } from '../../workers/readerService';
import type { SiteTable } from '../data/siteTable';
import { messageOf } from '../inputError';
import { PRESETS, type Settings } from '../problems/entropy/settings';
import { type LoadedNetwork, replaceNetwork, useStudy } from './study';

export interface Complaint {
  source: string;
  message: string;
  answers: { label: string; choose: () => void }[];
}

interface Intake {
  isReading: boolean;
  complaints: Complaint[];
}

interface Coordinates {
  table: SiteTable;
  title: string;
}

export const useIntake = create<Intake>(() => ({ isReading: false, complaints: [] }));

const EXAMPLE = {
  folder: 'examples/midwest-ozone-1987',
  title: 'Midwest ozone, summer 1987',
  credit: 'US EPA monitors',
  settings: { size: 10, ...PRESETS.default.method },
};

/** Files are opened in the order in which they were given, so a slow one never overwrites a later one. */
let queue: Promise<void> = Promise.resolve();
/** Coordinates that fitted no network yet: they may have come before their matrix. */
let spareCoordinates: Coordinates | null = null;

export function openFiles(files: File[], options: OpenOptions = {}): Promise<void> {
  return enqueue(() => open(files, options));
}

export function openPasted(text: string): Promise<void> {
  return openFiles([new File([text], 'Pasted table')]);
}

export function openExample(): Promise<void> {
  const download = async (name: string, title: string): Promise<File> => {
    const response = await fetch(`${EXAMPLE.folder}/${name}`);
    if (!response.ok) throw new Error(`The server answered ${response.status} for ${name}.`);
    return new File([await response.blob()], title);
  };
  return enqueue(() =>
    Promise.all([download('observations.csv', EXAMPLE.title), download('stations.csv', EXAMPLE.credit)]).then(
      (files) => open(files, { completeOnly: true }, EXAMPLE.settings),
      (error: unknown) => complain(EXAMPLE.title, messageOf(error)),
    ),
  );
}

export function dismissComplaints(): void {
  useIntake.setState({ complaints: [] });
}

function enqueue(task: () => Promise<void>): Promise<void> {
  return (queue = queue.then(() => {
    useIntake.setState({ isReading: true, complaints: [] });
    return task().finally(() => {
      // It would hold on to the parsed file and the outlines.
      reader.close();
      useIntake.setState({ isReading: false });
    });
  }));
}

function complain(source: string, message: string, answers: Complaint['answers'] = []): void {
  useIntake.setState(({ complaints }) => ({ complaints: [...complaints, { source, message, answers }] }));
}

async function open(files: File[], options: OpenOptions, settings?: Partial<Settings>): Promise<void> {
  const { network, coordinates } = await readAll(files, options);
  if (network) {
    const spare = coordinates ?? spareCoordinates;
    spareCoordinates = null;
    const placed = spare && (await withCoordinates(network, spare, spare === coordinates));
    replaceNetwork(placed ?? withEarlierCoordinates(network), settings);
  } else if (coordinates) {
    const current = useStudy.getState().network;
    // If their matrix was just refused, they are not meant for the network on show.
    const placed = current && files.length === 1 ? await withCoordinates(current, coordinates, true) : null;
    spareCoordinates = placed ? null : coordinates;
    if (placed) useStudy.setState({ network: placed });
  }
}

async function readAll(
  files: File[],
  options: OpenOptions,
): Promise<{ network?: LoadedNetwork; coordinates?: Coordinates }> {
  let network: LoadedNetwork | undefined;
  let coordinates: Coordinates | undefined;
  for (const file of files) {
    try {
      const opened = await reader.call<Opened>((remote) => remote.openFile(file, options));
      if (opened.kind === 'question') {
        const answers = opened.answers.map(({ label, options }) => ({
          label,
          choose: () => void openFiles([file], options),
        }));
        complain(file.name, opened.message, answers);
      } else if (opened.kind === 'sites' && !coordinates) coordinates = { table: opened, title: file.name };
      else if (opened.kind === 'network' && !network) network = { ...opened, title: file.name, sitesTitle: null };
      else
        complain(
          file.name,
          'It was left out, since only one matrix and one file of coordinates can be open at a time.',
        );
    } catch (error) {
      complain(file.name, messageOf(error));
    }
  }
  return { network, coordinates };
}

async function withCoordinates(
  network: LoadedNetwork,
  { table, title }: Coordinates,
  complains: boolean,
): Promise<LoadedNetwork | null> {
  const { labels, hasLabels } = network.dataset;
  try {
    return {
      ...network,
      sitesTitle: title,
      map: await reader.call((remote) => remote.placeSites({ labels, hasLabels }, table)),
    };
  } catch (error) {
    if (complains) complain(title, messageOf(error));
    return null;
  }
}

/** Another matrix of the very same sites keeps the map. */
function withEarlierCoordinates(network: LoadedNetwork): LoadedNetwork {
  const earlier = useStudy.getState().network;
  const { labels, hasLabels } = network.dataset;
  const isSameSites = hasLabels && JSON.stringify(earlier?.dataset.labels) === JSON.stringify(labels);
  return earlier?.sitesTitle && isSameSites
    ? { ...network, map: earlier.map, sitesTitle: earlier.sitesTitle }
    : network;
}
