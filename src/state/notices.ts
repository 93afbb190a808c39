// What the user must know about studies as a whole: that one is not saved, or was not opened.
import { create } from 'zustand';

export interface Notice {
  /** A notice takes the place of an earlier one on its topic. */
  topic: 'storage' | 'opening' | 'result' | 'tabs' | 'update' | 'failure';
  title: string;
  message: string;
  isError?: boolean;
  offersReload?: boolean;
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(topic: Notice['topic']): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
}
