import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { holodish, temporaryFolder } from '../support.js';

/** A temporary folder to work in as a user would. */
export function workspace(files = {}) {
  const folder = temporaryFolder();
  const path = (name) => join(folder, name);
  const write = (name, contents) =>
    writeFileSync(path(name), typeof contents === 'string' ? contents : JSON.stringify(contents));
  const read = (name) => readFileSync(path(name), 'utf8');
  Object.entries(files).forEach((file) => write(...file));
  return {
    path,
    write,
    read,
    json: (name) => JSON.parse(read(name)),
    rows: (name) =>
      Papa.parse(read(name), { header: true, comments: '#', dynamicTyping: true, skipEmptyLines: true }).data,
    run: (...args) => holodish(args, { cwd: folder }),
  };
}
