import type { Source } from '../../../workers/sources';
import { type ExampleName, EXAMPLES } from '../../data/examples';
import { sitesNamed } from '../../network/settings';
import type { Spec } from '../../network/spec';
import { type FileGroup, filesOfGroup, groupName, groupOf } from '../../study/fileGroup';
import { specOf } from '../../study/networkSetup';
import { packedSearch, withSearch } from '../../study/packedSearch';
import { type Contents, isSameFile, type ResultOf, type StudyFiles } from '../../study/study';
import { type WorkspaceAdapter, memoizeLast } from '../studies/adapter';
import { closeDraft } from './draft';
import { openExample } from './fileImport';
import { dismissFileErrors, exampleTitles, newSource, readInputs } from './reading';
import { currentTest, restoreTest, saveTest } from './savedTest';
import { headlineOf, type SavedRun, restoreSearch, useSearch } from './search';
import { askedOf, type LoadedNetwork, restoreStudy, type Study, useStudy } from './study';
import { type MappedValidation, useOwnDesign, validation } from './worth';

const contentsOf = memoizeLast(
  (spec: Spec, draw: Study['draw'], { inputs, dataset }: LoadedNetwork, own: number[]): Contents<'network'> => ({
    files: { ...filesOfGroup('main', inputs.main), ...(inputs.sites && filesOfGroup('sites', inputs.sites)) },
    setup: {
      ...spec,
      ownDesign: own.map((site) => dataset.labels[site]),
      draw,
    },
  }),
);

const resultOf = memoizeLast(({ asked, search }: SavedRun, test: MappedValidation | null): ResultOf<'network'> =>
  // The error at each cell of a field would be most of the study.
  withSearch({ setup: asked.spec, test: test && !test.mapped.map.raster ? saveTest(test) : null }, search),
);

/** A file that is open already keeps its identity, and with it all that has been worked out from it. */
function sourceFor(file: FileGroup, open: Source | null | undefined): Source {
  const stored = { ...file, isStored: true };
  if (open?.blob !== file.blob) return newSource(stored);
  return isSameFile(open, file) ? open : { ...stored, id: open.id };
}

async function networkOf(files: StudyFiles, open: LoadedNetwork | null): Promise<LoadedNetwork> {
  const inputs = {
    main: sourceFor(groupOf(files, 'main'), open?.inputs.main),
    sites: 'sites' in files ? sourceFor(groupOf(files, 'sites'), open?.inputs.sites) : null,
  };
  if (open?.inputs.main === inputs.main && open.inputs.sites === inputs.sites) return open;
  return { ...(await readInputs(inputs)), inputs };
}

export const networkAdapter: WorkspaceAdapter<'network'> = {
  workspace: 'network',

  read() {
    const [study, { savedRun }] = [useStudy.getState(), useSearch.getState()];
    const { network } = study;
    if (!network) return null;
    const { id, blob } = network.inputs.main;
    const name = groupName(network.inputs.main);
    return {
      origin: { key: id, name: exampleTitles.get(blob) ?? name, isExample: exampleTitles.has(blob) },
      contents: contentsOf(study.spec, study.draw, network, useOwnDesign.getState().sites),
      result: savedRun && resultOf(savedRun, currentTest(savedRun.asked.settings)),
    };
  },

  describe() {
    const [{ network }, { savedRun, run }] = [useStudy.getState(), useSearch.getState()];
    const sentence = network && run ? headlineOf(run, network) : '';
    return { sentence, isSettled: Boolean(run?.snapshot.verdict), seconds: savedRun?.search.seconds ?? 0 };
  },

  subscribe(listener) {
    for (const store of [useStudy, useSearch, useOwnDesign, validation.use]) store.subscribe(listener);
  },

  async prepare({ files, setup }, restoring) {
    const network = await networkOf(files, restoring?.isOtherStudy ? null : useStudy.getState().network);
    const [{ spec }, sites] = [askedOf(specOf(setup), network), sitesNamed(setup.ownDesign, network.dataset.labels)];
    const { draw } = setup;
    const savedRun = restoring?.result && { ...restoring.result, asked: askedOf(restoring.result.setup, network) };
    return () => {
      closeDraft();
      dismissFileErrors();
      restoreStudy(
        network,
        spec,
        draw && Object.hasOwn(EXAMPLES, draw.example) ? { ...draw, example: draw.example as ExampleName } : null,
      );
      useOwnDesign.setState({ sites });
      if (!savedRun) return;
      if (savedRun.test) restoreTest(savedRun.test, network, savedRun.asked.settings);
      void restoreSearch({ asked: savedRun.asked, search: packedSearch(savedRun.search) }, restoring.maySearch);
    };
  },

  openExample: () => openExample('ozone'),
};
