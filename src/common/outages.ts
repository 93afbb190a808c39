/** Which sites reported at some times, with a 1 for each that did, and the share of the times that were like this. */
export interface Outage {
  share: number;
  reports: Uint8Array;
}
