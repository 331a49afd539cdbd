import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadScenario } from '../../library/index.js';
import { holodish, root, temporaryFolder } from '../support.js';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code }));
const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const RUNNERS = { sh: ['bash', '-euo', 'pipefail'], python: ['/usr/bin/python3'] };

/** An empty folder in which holodish and vitest are installed. */
function project() {
  const cwd = temporaryFolder();
  const bin = join(cwd, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(root, join(cwd, 'node_modules/holodish'));
  symlinkSync(join(root, 'node_modules/vitest'), join(cwd, 'node_modules/vitest'));
  symlinkSync(join(root, 'dist/cli.js'), join(bin, 'holodish'));
  symlinkSync(join(root, 'node_modules/.bin/vitest'), join(bin, 'vitest'));
  return { cwd, encoding: 'utf8', env: { ...process.env, PATH: bin + delimiter + process.env.PATH } };
}

describe.each(pages)('%s', (page) => {
  test('has links that lead somewhere', () => {
    const links = [
      ...textOf(page)
        .replace(/^```[^]*?^```|`[^`\n]*`/gm, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ];
    const broken = links.filter(([, file, anchor]) => {
      const path = file ? join(root, dirname(page), file) : join(root, page);
      return !existsSync(path) || (anchor && !anchorsOf(readFileSync(path, 'utf8')).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test('has examples that work', async () => {
    const options = project();
    const blocks = blocksOf(page);
    // A page that does not copy the examples itself may take them for granted.
    if (!blocks.some(({ code }) => code.includes('init --examples'))) holodish(['init', '--examples'], options);
    for (const { language, code } of blocks) {
      const name = /^(?:#|\/\/) ([\w.-]+\.\w+)\n/.exec(code)?.[1];
      if (name) writeFileSync(join(options.cwd, name), code);
      if (language === 'yaml' && /^version:/m.test(code)) expect((await loadScenario(parse(code))).version).toBe(1);
      if (!(language in RUNNERS)) continue;
      const [program, ...flags] = RUNNERS[language];
      const { status, stdout, stderr } = spawnSync(program, [...flags, '-c', code], options);
      expect(status, code + stdout + stderr).toBe(0);
    }
  });
});

test("the manual's tables of the papers are those that the command makes", () => {
  const out = temporaryFolder();
  expect(holodish(['papers', '--out', out]).status).toBe(0);
  const rows = readFileSync(join(out, 'tables.md'), 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('|'));
  expect(rows.length).toBeGreaterThan(30);
  expect(rows.filter((row) => !textOf('docs/validation.md').includes(row))).toEqual([]);
});

test('the measured example holds what the manual says that it does', () => {
  const flags =
    '--angle-unit arcmin --phase-unit deg --elevation-deg 38 --method panel-fit --fit phase,pointing,focus --json'.split(
      ' ',
    );
  const { stdout } = holodish(['reconstruct', 'examples/measured/beam.txt', ...flags, '--out', temporaryFolder()]);
  const { fit } = JSON.parse(stdout).results[0];
  expect([fit.feedShiftMm[2], ...fit.pointingArcsec]).toEqual([
    expect.toBeNear(4, 0.5),
    expect.toBeNear(40, 5),
    expect.toBeNear(-25, 5),
  ]);
});
