import type { Table } from '../charts/figure';

export interface ReportSection {
  title: string;
  paragraphs?: (string | false | null | undefined)[];
  items?: string[];
  table?: Table | null;
}

export interface Report {
  sentence: string;
  meaning: string;
  isProved: boolean;
  /** An SVG document of our own making. */
  map: string;
  sections: ReportSection[];
}

/** What a workspace can export of its current result. */
export interface Exports {
  /** Something to know before exporting. */
  remark: string | null;
  /** What the rows of the CSV file are, such as "sites". */
  noun: string;
  csv: () => string;
  /** Null without coordinates. */
  geoJson: { text: () => string; isGlobe: boolean } | null;
  json: () => object;
  report: () => Report | Promise<Report>;
}

export const STALE_REMARK = 'The settings have changed since this result, and these files are of the earlier ones.';
