/** A fault in what the user supplied. Its message names the cause; the command prints it and exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Runs `work`, and puts `place` (a file, a key) in front of any input error that it raises. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(place, error);
  }
}

export async function withinAsync<T>(place: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw placed(place, error);
  }
}

function placed(place: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}
