import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../model/input-error.js';
import { isFolder, onFile } from '../../platform/files.js';
import { STUDY_FILE } from '../reserved-names.js';
import { type Checked, likelyName, loadScenario } from './load.js';

export interface ScenarioFile {
  path: string;
  scenario: Checked;
}

/** What holodish itself writes, so that a folder may hold its own results. */
const OUTPUTS = /^(result|manifest|package(-lock)?|.*\.(schema|golden))\.json$/;

function scenariosUnder(folder: string): string[] {
  const entries = onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  if (entries.some(({ name }) => name === STUDY_FILE)) return [];
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules' && !OUTPUTS.test(name))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? scenariosUnder(path) : /\.(json|ya?ml)$/i.test(path) ? [path] : [];
    });
}

/** The names of the scenarios in the files and folders named, whether or not they can be loaded. */
export function likelyNames(paths: string[]): string[] {
  return paths.flatMap((path) => (isFolder(path) ? scenariosUnder(path) : path)).map(likelyName);
}

/** Loads every scenario in the files and folders named, so that a fault in the last shows before the first is run. */
export async function loadScenarios(paths: string[]): Promise<ScenarioFile[]> {
  const files = paths.flatMap((path) => {
    if (!onFile('read', path, () => statSync(path)).isDirectory()) return [path];
    const found = scenariosUnder(path);
    if (found.length === 0) throw new InputError(`${path}: found no .yaml, .yml or .json scenario in this folder`);
    return found;
  });
  const byName = new Map<string, ScenarioFile>();
  for (const path of new Map(files.map((file) => [resolve(file), file])).values()) {
    const scenario = await loadScenario(path);
    // Some file systems do not tell capitals from small letters.
    const twin = byName.get(scenario.name.toLowerCase());
    if (twin)
      throw new InputError(
        `${path}: name: "${scenario.name}" is also the name of ${twin.path}, whose results it would overwrite`,
      );
    byName.set(scenario.name.toLowerCase(), { path, scenario });
  }
  return [...byName.values()];
}
