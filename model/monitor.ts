/** How long work reports to the user. */
export interface Monitor {
  notice(message: string): void;
  progress(task: string, done: number, total: number): void;
}

export const silentMonitor: Monitor = { notice: () => undefined, progress: () => undefined };
