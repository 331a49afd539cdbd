import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { InputError } from '../model/input-error.js';
import { shipped } from './package.js';

/** 1 inside a worker, so that pools do not nest. A worker that is a process is known by the variable that Tinypool sets. */
export function usableThreads(): number {
  return isMainThread && !process.env.TINYPOOL_WORKER_ID ? availableParallelism() : 1;
}

export interface PoolOptions {
  /**
   * NAME, for a module NAME-worker.ts that scripts/build.js lists. Its default export does one task. Tasks and results
   * are plain data.
   */
  worker: string;
  threads: number;
  /** Whether the workers are processes, not threads. */
  inProcesses?: boolean;
}

/** Lends `use` a function that hands a task to a pool of workers, and stops them when it is done. */
export async function withPool<Task, Result, T>(
  { worker, threads, inProcesses }: PoolOptions,
  use: (run: (task: Task) => Promise<Result>) => Promise<T>,
): Promise<T> {
  const { Tinypool } = await import('tinypool');
  const filename = pathToFileURL(shipped(`dist/workers/${worker}.js`)).href;
  const runtime = inProcesses ? 'child_process' : 'worker_threads';
  const pool = new Tinypool({ filename, runtime, minThreads: threads, maxThreads: threads });
  try {
    return await use(async (task) => {
      try {
        return (await pool.run(task)) as Result;
      } catch (error) {
        // An error loses its class on the way back from a thread, but keeps its stack.
        const { message, stack } = error as Error;
        throw stack?.startsWith('InputError') ? new InputError(message) : error;
      }
    });
  } finally {
    await pool.destroy();
  }
}
