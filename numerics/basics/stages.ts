// Says what is being computed, to whoever watches. Long loops lie many calls below a command, and none of the functions
// between has any other use for a monitor, so the watcher is set once for the thread. It never affects a result.

/** What is going on at the moment. */
export interface Activity {
  stage: string;
  /** The loop that the stage is in, and the part of it that is done. */
  step?: { name: string; share: number };
}

/** Told of every change, and given nothing once no stage is left. */
export type StageWatcher = (activity?: Activity) => void;

let watcher: StageWatcher | undefined;
const stages: string[] = [];

export function watchStages(next?: StageWatcher): void {
  watcher = next;
}

function tell(step?: Activity['step']): void {
  watcher?.(stages.length > 0 ? { stage: stages[stages.length - 1], step } : undefined);
}

function enter(stage: string): () => void {
  stages.push(stage);
  tell();
  return () => {
    stages.splice(stages.lastIndexOf(stage), 1);
    tell();
  };
}

/** Does `work` as a named stage. It must print nothing, since the watcher may hold the terminal's line. */
export function inStage<T>(stage: string, work: () => T): T {
  const leave = enter(stage);
  try {
    return work();
  } finally {
    leave();
  }
}

export async function inStageAsync<T>(stage: string, work: () => Promise<T>): Promise<T> {
  const leave = enter(stage);
  try {
    return await work();
  } finally {
    leave();
  }
}

/** Says how far a long loop has got. Outside a stage it does nothing. */
export function reportStep(name: string, done: number, total: number): void {
  if (watcher && stages.length > 0) tell(done < total ? { name, share: done / total } : undefined);
}
