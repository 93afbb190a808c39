// The page passes networks from worker to worker. Copying the rows of a large factor would stall it, and a Blob is not copied.
import { factorOf, type Network } from '../src/network/network';

export function parked<T extends Network>(network: T): T {
  const factor = factorOf(network);
  if (!factor) return network;
  return {
    ...network,
    covariance: { ...factor, rows: new Float64Array(0) },
    parkedRows: new Blob([factor.rows as Float64Array<ArrayBuffer>]),
  };
}

export async function unparked({ parkedRows, ...network }: Network & { parkedRows?: Blob }): Promise<Network> {
  const factor = factorOf(network);
  return factor && parkedRows
    ? { ...network, covariance: { ...factor, rows: new Float64Array(await parkedRows.arrayBuffer()) } }
    : network;
}
