import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { readLines } from '../../formats/text/lines.js';
import { InputError } from '../../model/input-error.js';
import type { KeyPath } from './key-paths.js';

export interface ParsedText {
  data: unknown;
  /** The line of a key, or of the nearest thing around it that exists. */
  lineOf: (path: KeyPath) => number | undefined;
}

/** What an editor or a paste leaves on a line, and the parser's own message would not name. */
const STRAY_TEXT: [RegExp, string][] = [
  [/^\s*\/[/*]/, 'a comment starts with #'],
  [/^\s*```/, 'remove the Markdown fence'],
  [/\u00a0/, 'replace the no-break space with a plain one'],
];

/** JSON is YAML, so one parser reads both and knows where each key stands. */
export function parseScenarioText(bytes: Uint8Array): ParsedText {
  const lineCounter = new LineCounter();
  const { lines } = readLines(bytes);
  const document = parseDocument(lines.join('\n'), {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: 'silent',
  });
  const [error] = document.errors;
  if (error) {
    const { line } = lineCounter.linePos(error.pos[0]);
    const stray = STRAY_TEXT.find(([pattern]) => pattern.test(lines[line - 1] ?? ''))?.[1];
    const cause = error.code === 'MULTIPLE_DOCS' ? 'expected one scenario in a file' : (stray ?? error.message);
    throw new InputError(`line ${line}: not valid YAML or JSON: ${cause}`);
  }
  function lineOf(path: KeyPath): number | undefined {
    if (path.length === 0) return undefined;
    const parent = document.getIn(path.slice(0, -1), true);
    const pair = isMap(parent) ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1)) : undefined;
    const node = pair?.key ?? document.getIn(path, true);
    return isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : lineOf(path.slice(0, -1));
  }
  try {
    // Going through JSON refuses an alias that contains itself. It would also hide .nan and .inf, so they are kept as text.
    const text = JSON.stringify(document.toJS() ?? null, (_key, value: unknown) =>
      typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
    );
    return { data: JSON.parse(text), lineOf };
  } catch (cause) {
    throw new InputError(`not valid YAML or JSON: ${(cause as Error).message.split('\n')[0]}`);
  }
}
