// The stations of a table whose rows name them.
import { InputError } from '../../common/inputError';
import { LabelIndex } from '../../common/labels';
import { quotedList } from '../../common/wording';
import { checkSiteCount } from '../limits';
import type { Header } from './headers';
import type { StationColumns } from './longColumns';
import { addOtherColumns, heightNotes, type Site, siteInRow, type SiteTable } from './siteTable';
import { placeOf, type Row } from './table';

/** In degrees or plane units: more than a difference in printed digits. */
const MOVED = 0.01;

export class StationRows {
  private readonly index = new LabelIndex();
  private readonly sites: Site[] = [];
  private readonly lastPlace: string[] = [];
  private readonly moved = new Set<string>();
  private readonly firstRows: Row[] = [];
  private readonly lastRows: Row[] = [];

  constructor(
    private readonly header: Header,
    private readonly columns: StationColumns,
  ) {}

  get labels(): string[] {
    return this.index.labels;
  }

  /** Gives the index of the row's station. */
  add(row: Row, cells: string[]): number {
    const { station, labelOf, site } = this.columns;
    const label = labelOf(cells);
    if (label === '' && station.length > 0)
      throw new InputError(`The station in ${placeOf(this.header.table, row, station[0])} is empty.`);
    const index = this.index.indexOf(label);
    checkSiteCount(this.labels.length, 'The file has at least', 'choose some with --where COLUMN=VALUE');
    this.firstRows[index] ??= row;
    this.lastRows[index] = row;

    const place = site && `${cells[site.x]} ${cells[site.y]}`;
    if (!place || place === this.lastPlace[index]) return index;
    this.lastPlace[index] = place;
    const [earlier, here] = [this.sites[index] as Site | undefined, siteInRow(this.header, row, site)];
    if (!earlier || Number.isNaN(earlier.x + earlier.y)) this.sites[index] = here;
    else if (Math.hypot(here.x - earlier.x, here.y - earlier.y) > MOVED) this.moved.add(label);
    return index;
  }

  /** Null without coordinates. Of the `spare` columns, those that stay the same for each station describe it. */
  siteTable(spare: number[]): SiteTable | null {
    const { header, firstRows, lastRows, labels } = this;
    const { site } = this.columns;
    if (!site) return null;
    const sites = this.sites.map((each, index) => ({ ...each, label: labels[index] }));
    const steady = spare.filter((column) => firstRows.every((row, k) => row.cell(column) === lastRows[k].cell(column)));
    addOtherColumns(sites, header, firstRows, steady);
    const notes = heightNotes(header, site);
    if (this.moved.size > 0)
      notes.push(`The first coordinates are used for stations that have several: ${quotedList([...this.moved])}.`);
    return { kind: 'sites', space: site.space, sites, notes };
  }
}
