import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { InputError } from '../model/input-error.js';
import { shipped } from './package.js';
import type * as tasks from './worker.js';

type Tasks = typeof tasks;
export type RunTask = <Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** A worker starts no more. Tinypool marks those that are processes. */
export function usableThreads(): number {
  return isMainThread && !process.env.TINYPOOL_WORKER_ID ? availableParallelism() : 1;
}

/** Lends `work` a pool of threads that run the tasks of worker.ts, and stops them when it is done. */
export async function withPool<T>(
  threads: number,
  work: (run: RunTask) => Promise<T>,
  runtime: 'worker_threads' | 'child_process' = 'worker_threads',
): Promise<T> {
  const { Tinypool } = await import('tinypool');
  const filename = pathToFileURL(shipped('dist/worker.js')).href;
  const pool = new Tinypool({ filename, runtime, minThreads: threads, maxThreads: threads });
  try {
    return await work(async (name, input) => {
      try {
        return (await pool.run(input, { name })) as never;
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
