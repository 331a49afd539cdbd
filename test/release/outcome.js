import { rmSync } from 'node:fs';
import Papa from 'papaparse';
import { filesIn } from './workspace.js';

/** A longer table is pinned by this many rows, spread over it. */
const ROWS_KEPT = 7;
const PRESENT = 'present';

export function rowsOf(bytes) {
  return Papa.parse(String(bytes), { header: true, comments: '#', dynamicTyping: true, skipEmptyLines: true }).data;
}

/** A table by its columns' names, so that columns may be added. Where each metric has a row, rows may be added too. */
function tableOf(bytes, rowsKept) {
  const [header, ...lines] = String(bytes).match(/^[^#\n].*/gm);
  if (header.split(',').includes('metric'))
    return Object.fromEntries(rowsOf(bytes).map((row) => [`${row.variant} ${row.method} ${row.metric}`, row]));
  const stride = Math.max(1, Math.ceil(lines.length / rowsKept));
  const kept = rowsOf([header, ...lines.filter((_, i) => i % stride === 0)].join('\n'));
  const columns = Object.keys(kept[0]).map((name) => [name, kept.map((row) => row[name])]);
  return { rows: lines.length, ...Object.fromEntries(columns) };
}

/** What a program can read in a file, as plain data. Of a picture or a page, only that it is there. */
export function contentsOf(name, bytes, rowsKept = Infinity) {
  if (name.endsWith('.json')) return JSON.parse(bytes);
  if (name.endsWith('.csv')) return tableOf(bytes, rowsKept);
  if (name === 'sbatch.options')
    return Object.fromEntries(
      String(bytes)
        .match(/.+/g)
        .map((word) => [word, PRESENT]),
    );
  return bytes.length > 0 ? PRESENT : 'empty';
}

/** Runs one of the command lines, and gives its exit status, the JSON that it printed and the files that it wrote. */
export async function outcomeOf({ line, namesOnly, without = [], pinned = (printed) => printed }, project) {
  for (const name of without) rmSync(project.path(name), { recursive: true });
  const before = filesIn(project.path());
  const { status, stdout } = await project.run(line);
  const written = Object.entries(filesIn(project.path())).filter(([name, bytes]) => !before[name]?.equals(bytes));
  const files = written.map(([name, bytes]) => {
    if (namesOnly) return [name, PRESENT];
    return [name, stdout.trim() === String(bytes).trim() ? 'as printed' : contentsOf(name, bytes, ROWS_KEPT)];
  });
  const printed = /^[[{]/.test(stdout) ? pinned(JSON.parse(stdout)) : undefined;
  return { status, printed, files: Object.fromEntries(files) };
}
