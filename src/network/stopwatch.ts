export class Stopwatch {
  private bankedMs = 0;
  private startedAt: number | null = null;

  get seconds(): number {
    return (this.bankedMs + (this.startedAt === null ? 0 : performance.now() - this.startedAt)) / 1000;
  }

  reset(): void {
    [this.bankedMs, this.startedAt] = [0, null];
  }

  setRunning(running: boolean): void {
    this.bankedMs = this.seconds * 1000;
    this.startedAt = running ? performance.now() : null;
  }
}
