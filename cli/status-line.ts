import type { Activity, StageWatcher } from '../numerics/basics/stages.js';

/** The line is redrawn for a stage's steps at most this often, in milliseconds. */
const REDRAW_INTERVAL = 200;

export interface StatusLine {
  show: StageWatcher;
  /** Frees the line for a message. The next change draws it again. */
  erase(): void;
  /** Leaves the line to a progress bar, or takes it back. */
  yieldToBar(isYielded: boolean): void;
}

interface Screen {
  write(text: string): unknown;
  columns?: number;
}

function textOf({ stage, step }: Activity, milliseconds: number): string {
  const part = step ? `: ${step.name} ${Math.floor(100 * step.share)} %` : '';
  return `${stage}${part}${milliseconds < 1000 ? '' : ` (${Math.floor(milliseconds / 1000)} s so far)`}`;
}

/**
 * One line that names the present stage, and leaves nothing behind. A stage is named as it starts, since no timer can
 * fire while it computes. `now` gives the milliseconds since the command began.
 */
export function statusLineOn(screen: Screen, now: () => number): StatusLine {
  let [shown, drawnAt, isHeld] = ['', 0, false];
  let stage: string | undefined;
  function draw(whole: string): void {
    // A line that wrapped could not be overwritten.
    const text = whole.slice(0, (screen.columns || 80) - 1);
    if (text !== shown) screen.write(`\r${text.padEnd(shown.length)}\r`);
    [shown, drawnAt] = [text, now()];
  }
  return {
    show(activity) {
      if (isHeld || (activity?.stage === stage && shown && now() - drawnAt < REDRAW_INTERVAL)) return;
      stage = activity?.stage;
      draw(activity ? textOf(activity, now()) : '');
    },
    erase: () => draw(''),
    yieldToBar(isYielded) {
      draw('');
      isHeld = isYielded;
    },
  };
}

/** The line on standard error. It stays empty unless the command makes it the stages' watcher. */
export const statusLine = statusLineOn(process.stderr, () => performance.now());
