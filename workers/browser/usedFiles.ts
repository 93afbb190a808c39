// The page cannot see what its workers fetch, so each of them says it.

const CHANNEL = 'vantage-used-files';

function observe(tell: (address: string) => void): void {
  new PerformanceObserver((list) => list.getEntries().forEach(({ name }) => tell(name))).observe({
    type: 'resource',
    buffered: true,
  });
}

/** In a worker. */
export function reportUsedFiles(): void {
  const channel = new BroadcastChannel(CHANNEL);
  observe((address) => channel.postMessage(address));
}

/** In the page: each file that it or a worker fetches. */
export function onUsedFile(listener: (address: string) => void): void {
  new BroadcastChannel(CHANNEL).onmessage = ({ data }: MessageEvent<string>) => listener(data);
  observe(listener);
}
