// A process that runs a build's command for each message. A fresh one for every command line would spend most of its
// time on loading and compiling the same code.
import { pathToFileURL } from 'node:url';

let runs = 0;

process.on('message', async ({ cli, words, cwd, path }) => {
  const printed = { stdout: '', stderr: '' };
  for (const stream in printed) process[stream].write = (text) => ((printed[stream] += text), true);
  process.stdout.removeAllListeners('error');
  process.chdir(cwd);
  process.env.PATH = path;
  process.argv = [process.execPath, cli, ...words];
  process.exitCode = undefined;
  // Under a new address the entry runs again, while the modules that it imports stay loaded.
  await import(`${pathToFileURL(cli)}?run=${runs++}`);
  process.chdir(import.meta.dirname);
  process.send({ status: process.exitCode ?? 0, ...printed });
});
