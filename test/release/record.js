// Makes the fixtures from scenarios/ and inputs/ with a build of release 0.1.0 (commit a1b2eac), and with no other:
//   node test/release/record.js FOLDER-OF-THAT-BUILD
// Run it to pin more. A test that fails here is mended in the source, since users hold files like these.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { ACCURACY_FLAGS, COMMAND_LINES, STUDY_LINES } from './command-lines.js';
import { differences } from './differences.js';
import { DRAWS, FIELD_SCENARIOS } from './field-scenarios.js';
import { outcomeOf, rowsOf } from './outcome.js';
import { fixture, readJson, stopRunner, workspace } from './workspace.js';

const release = resolve(process.argv[2]);
assert.equal(readJson(join(release, 'package.json')).version, '0.1.0');

const MADE_FOLDERS = ['fields', 'golden', 'result', 'scan', 'studies'];
const DIGITS_KEPT = 9;
const scratch = mkdtempSync(join(tmpdir(), 'holodish-'));
const newProject = () => workspace(mkdtempSync(join(scratch, 'run-')), release);

function record(name, data) {
  const rounded = (_, value) => {
    if (ArrayBuffer.isView(value)) return [...value];
    return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(DIGITS_KEPT)) : value;
  };
  // A list of numbers stands on one line.
  const text = JSON.stringify(data, rounded, 1).replace(/\[[^[\]{}"]*\]/g, (list) => list.replace(/\s/g, ''));
  mkdirSync(dirname(fixture(`recorded/${name}`)), { recursive: true });
  writeFileSync(fixture(`recorded/${name}.json`), `${text}\n`);
}

/** The mount's log as an observatory might keep it: no header, its own order and units, and the other sign of phase. */
function mountLog(rows, { points, halfWidthDeg }) {
  const arcmin = (step) => (60 * halfWidthDeg * ((2 * step) / (points - 1) - 1)).toFixed(3);
  return rows.map(({ re, im }, i) => {
    const [levelDb, phase] = [20 * Math.log10(Math.hypot(re, im)), -Math.atan2(im, re)];
    return `${i} ${arcmin(Math.floor(i / points))} ${arcmin(i % points)} ${levelDb.toFixed(7)} ${phase.toFixed(8)}\n`;
  });
}

async function makeFiles() {
  const { path, run } = newProject();
  const text = (name) => readFileSync(path(name), 'utf8');
  const write = (name, lines) => writeFileSync(path(name), lines.join(''));
  const make = async (line, status = 0) => {
    const ended = await run(line);
    assert.equal(ended.status, status, `${line}\n${ended.stdout}${ended.stderr}`);
  };
  const simulateWith = async (scenario, changes, out) => {
    write('changed.json', [JSON.stringify({ ...parse(text(scenario)), ...changes })]);
    await make(`simulate changed.json --out ${out}`);
  };
  for (const format of ['csv', 'npz', 'grd'])
    await make(`simulate scenarios/reflector.yaml --cross-polar --out fields/far.${format}`);
  for (const format of ['csv', 'cut'])
    await make(`simulate inputs/near.yaml --cross-polar --out fields/near.${format}`);
  const dent = { deformations: [{ type: 'panel', ring: 1, panel: 2, pistonMm: -0.2 }] };
  await simulateWith('scenarios/reflector.yaml', dent, 'fields/reference.npz');
  await simulateWith('inputs/near.yaml', dent, 'dented.cut');
  write('fields/two-sets.cut', [text('dented.cut'), text('fields/near.cut')]);
  const mirrored = rowsOf(text('fields/far.csv')).map(({ u, v, re, im }) => `${[-v, -u, re, im]}\n`);
  write('fields/mirrored.csv', ['u,v,re,im\n', ...mirrored]);
  await make('simulate inputs/mount.yaml --out mount.csv');
  write('fields/mount.txt', mountLog(rowsOf(text('mount.csv')), parse(text('inputs/mount.yaml')).measurement.grid));

  await make('golden scenarios --update --out out');
  for (const kind of ['reflector', 'cylinder', 'line'])
    cpSync(path(`out/${kind}/result.json`), path(`result/${kind}.json`));
  cpSync(path('out/reflector/fft/surface.csv'), path('result/surface.csv'));
  cpSync(path('out/cylinder/scan.csv'), path('scan/scan.csv'));
  const conjugated = rowsOf(text('scan/scan.csv')).map((row) => ({ ...row, ez_im: -row.ez_im, ephi_im: -row.ephi_im }));
  write(
    'scan/bare.txt',
    conjugated.map((row) => `${Object.values(row).join(' ')}\n`),
  );
  for (const [folder, line] of Object.entries(STUDY_LINES))
    await make(`${line} --out studies/${folder}`, folder.endsWith('failed') ? 1 : 0);
  for (const folder of MADE_FOLDERS) cpSync(path(folder), fixture(folder), { recursive: true });
}

/** Every flag in the release's help, as `command --flag`. */
function releasedFlags() {
  const help = (...words) => String(execFileSync(process.execPath, [join(release, 'dist/cli.js'), ...words, '--help']));
  return [...help().matchAll(/^ {2}holodish (\w+)/gm)].flatMap(([, command]) =>
    [...help(command).matchAll(/^ {6}(--(?!version)[\w-]+)/gm)].map(([, flag]) => `${command} ${flag}`),
  );
}

/** Records each outcome, and requires that a build which ignored any one flag would not give it. */
async function recordCommands() {
  const unproven = new Set(releasedFlags());
  for (const flag of ACCURACY_FLAGS) unproven.delete(`simulate ${flag}`);
  for (const [name, command] of Object.entries(COMMAND_LINES)) {
    const outcome = await outcomeOf(command, newProject());
    assert.equal(outcome.status, name.endsWith('late-solver') ? 1 : 0, command.line);
    record(`commands/${name}`, outcome);
    for (const [word, flag] of command.line.matchAll(/ (--[\w-]+)(?:[^\s']|'[^']*')*/g)) {
      const named = `${command.line.split(' ')[0]} ${flag}`;
      if (!unproven.has(named)) continue;
      const ignoring = await outcomeOf({ ...command, line: command.line.replace(word, '') }, newProject());
      if (differences(ignoring, outcome).length > 0) unproven.delete(named);
    }
  }
  assert.deepEqual([...unproven], [], `no outcome depends on ${[...unproven].join(', ')}`);
}

async function recordLibrary() {
  const { simulate } = await import(pathToFileURL(join(release, 'dist/index.js')).href);
  const fields = {};
  for (const [name, scenario] of Object.entries(FIELD_SCENARIOS))
    fields[name] = await Promise.all(DRAWS.map((draw) => simulate(scenario, { draw })));
  record('fields', fields);
  const { status, stdout, stderr } = newProject().runConsumer();
  assert.equal(status, 0, stderr);
  record('consumer', JSON.parse(stdout));
}

try {
  for (const folder of [...MADE_FOLDERS, 'recorded']) rmSync(fixture(folder), { recursive: true, force: true });
  await makeFiles();
  await recordLibrary();
  await recordCommands();
} finally {
  stopRunner();
  rmSync(scratch, { recursive: true });
}
