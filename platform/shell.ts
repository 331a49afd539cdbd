import { spawn, spawnSync } from 'node:child_process';

/** How much of the program's own output is kept to explain a failure. */
const TAIL = 1500;
/** A timer of more milliseconds would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;
/** The milliseconds for which output is still read after the program has ended. */
const DRAIN_TIME = 500;
const WINDOWS = process.platform === 'win32';

export function shellWord(path: string): string {
  if (/^[\w./:@%+=-]+$/.test(path)) return path;
  return WINDOWS ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

/** A quoted part of a command, or the plain text between two. */
const PARTS = WINDOWS ? /"[^"]*"|[^"]+|"/g : /'[^']*'|"(?:\\.|[^"\\])*"|(?:\\.|[^'"])+|['"]/gs;

/** Puts paths in the place of `{name}`, so that each arrives whole whether or not the command has put it in quotes. */
export function withPaths(command: string, paths: Record<string, string>): string {
  const placeholder = new RegExp(`\\{(${Object.keys(paths).join('|')})\\}`, 'g');
  const fill = (text: string, written: (path: string) => string): string =>
    text.replace(PARTS, (part) => {
      const [quote] = /^(['"]).*\1$/s.exec(part)?.[1] ?? '';
      if (!quote) return part.replace(placeholder, (_, name: string) => written(shellWord(paths[name])));
      const escaped = (path: string): string =>
        written(WINDOWS ? path : quote === "'" ? path.replaceAll("'", "'\\''") : path.replace(/["$`\\]/g, '\\$&'));
      const inner = part.slice(1, -1);
      // Quotes around several words hold a script, as for sh -c, which has quotes of its own.
      const filled = /\s/.test(inner)
        ? fill(inner, escaped)
        : inner.replace(placeholder, (_, name: string) => escaped(paths[name]));
      return quote + filled + quote;
    });
  return fill(command, (path) => path);
}

/** Runs a shell command, and gives the reason if it fails. Nothing that it started outlives it. */
export function runToEnd(command: string, timeoutSeconds: number): Promise<string | undefined> {
  return new Promise((resolve) => {
    // In a process group of its own, the whole family can be stopped at once.
    const child = spawn(command, { shell: true, detached: !WINDOWS, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    let failure: string | undefined;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-TAIL)));
    }
    const stop = (): void => {
      try {
        // Windows has no process groups, but can end a tree while its root still runs.
        if (WINDOWS && child.exitCode === null) spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
        else if (!WINDOWS && child.pid) process.kill(-child.pid, 'SIGKILL');
      } catch {
        // The group has already gone.
      }
    };
    const passOn = (signal: NodeJS.Signals): void => {
      stop();
      process.kill(process.pid, signal);
    };
    process.once('SIGINT', passOn).once('SIGTERM', passOn);
    const timer = setTimeout(
      () => {
        failure = `the solver timed out after ${timeoutSeconds} s`;
        stop();
      },
      Math.min(1000 * timeoutSeconds, LONGEST_TIMER),
    );
    child.on('error', (error) => (failure = `the solver could not be started: ${error.message}`));
    child.on('exit', (status, signal) => {
      clearTimeout(timer);
      if (status !== 0)
        failure ??= signal ? `the solver crashed with ${signal}` : `the solver exited with status ${status}`;
      stop();
      // A daemon that left the group may still hold the pipes open.
      setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), DRAIN_TIME).unref();
    });
    child.on('close', () => {
      clearTimeout(timer);
      process.off('SIGINT', passOn).off('SIGTERM', passOn);
      const said = output.replace(/[^\P{C}\n]/gu, ' ').trim();
      resolve(failure && (said ? `${failure}. Its last output:\n${said}` : failure));
    });
  });
}
