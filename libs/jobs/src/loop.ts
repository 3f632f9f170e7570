/** Runs a task again and again, never twice at once: after a pause, or as soon as it is woken. */
export class Loop {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private isOn = false;
  private isWoken = false;

  constructor(
    private readonly task: () => Promise<unknown>,
    private readonly pauseMs: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  start(): void {
    this.isOn = true;
    this.wake();
  }

  wake(): void {
    if (!this.isOn) return;
    this.isWoken = true;
    this.running ??= this.run();
  }

  /** Lets the run in hand finish. */
  async stop(): Promise<void> {
    this.isOn = false;
    clearTimeout(this.timer);
    await this.running;
  }

  private async run(): Promise<void> {
    clearTimeout(this.timer);
    do {
      this.isWoken = false;
      await Promise.resolve().then(this.task).catch(this.onError);
    } while (this.isWoken && this.isOn);
    this.running = undefined;
    if (this.isOn) this.timer = setTimeout(() => this.wake(), this.pauseMs);
  }
}
