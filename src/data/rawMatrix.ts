/** A square matrix as a format's reader found it. */
export interface RawMatrix {
  /** Row-major. */
  entries: Float64Array;
  order: number;
  labels: string[] | null;
  notes: string[];
  /** Where the user finds an entry in the file. */
  placeOf: (row: number, column: number) => string;
}
