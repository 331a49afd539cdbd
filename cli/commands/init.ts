import { cpSync, existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../model/input-error.js';
import { onFile, writeWhole } from '../../platform/files.js';
import { shipped } from '../../platform/package.js';
import { command, EXIT } from '../command.js';

export default command<{ file?: string }>()({
  positionals: { file: 'Where to write it (default: scenario.yaml)' },
  flags: { examples: { type: 'boolean', describe: 'Copy the shipped scenarios, goldens and examples here instead' } },
  run: init,
});

const EXAMPLE_FOLDERS = ['scenarios', 'golden', 'examples'];

function refuseToOverwrite(path: string): void {
  if (existsSync(path)) throw new InputError(`${path} already exists, and init overwrites nothing`);
}

function init({ file, examples }: { file?: string; examples?: boolean }): number {
  if (examples) {
    if (file) throw new InputError('--examples takes no file name: it copies into the current folder');
    EXAMPLE_FOLDERS.forEach(refuseToOverwrite);
    for (const folder of EXAMPLE_FOLDERS)
      onFile('write', folder, () => cpSync(shipped(folder), folder, { recursive: true }));
    console.log(`Wrote ${EXAMPLE_FOLDERS.join('/, ')}/. Next: holodish run scenarios/noto-one-panel.yaml`);
    return EXIT.success;
  }
  const path = file ?? 'scenario.yaml';
  if (!/\.ya?ml$/i.test(path))
    throw new InputError(`${path}: expected a name ending in .yaml, since the scenario has comments`);
  refuseToOverwrite(path);
  const schema = pathToFileURL(shipped('schema/scenario.schema.json')).href;
  writeWhole(
    path,
    `# yaml-language-server: $schema=${schema}\n${readFileSync(shipped('examples/starter.yaml'), 'utf8')}`,
  );
  console.log(`Wrote ${path}. Next: holodish run ${path}`);
  return EXIT.success;
}
