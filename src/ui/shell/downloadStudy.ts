import { attempt } from '../../state/studyActions';
import { type SavedStudy, STUDY_ENDING } from '../../study/study';
import { writeStudy } from '../../study/studyFile';
import { download, fileNameOf } from './download';

export function downloadStudy(get: () => SavedStudy | Promise<SavedStudy>): Promise<boolean> {
  return attempt('The study was not downloaded', async () => {
    const study = await get();
    download(fileNameOf(study.name) + STUDY_ENDING, new Blob([await writeStudy(study)], { type: 'application/json' }));
  });
}
