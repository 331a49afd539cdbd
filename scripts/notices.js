import { readdirSync, readFileSync } from 'node:fs';

/** The licence of each package that has a file among the bundle's inputs. */
export function noticesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const files = readdirSync(folder);
    const own = files.find((file) => /^licen[cs]e/i.test(file));
    // Some packages state their licence only at the end of their README.
    const text = readFileSync(`${folder}/${own ?? files.find((file) => /^readme/i.test(file))}`, 'utf8');
    return `${name} ${version} (${license})\n\n${(own ? text : text.slice(text.search(/^(#+ )?licen[cs]e/im))).trim()}\n`;
  });
  return ['holodish holds code of these packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n\n`);
}
