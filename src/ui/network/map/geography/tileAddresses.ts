const ADDRESSES = import.meta.glob<string>('./generated/*.json', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

/** The open sea has no tiles. */
export function addressOf(name: string): string | undefined {
  return ADDRESSES[`./generated/${name}.json`];
}
