// The owner's names for the panels of rings.
import { TURN } from '../../numerics/basics/angles.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { Ring } from '../antenna.js';
import { InputError } from '../input-error.js';
import { choicesFor } from '../near-match.js';
import type { NamesSpec } from '../scenario.generated.js';
import { DEGREE } from '../units.js';

const WORDS = ['ring', 'letter', 'LETTER', 'panel', 'sector', 'inSector', 'index'];

function filled(pattern: string, values: Record<string, number | string>): string {
  return pattern.replace(/\{(\w*)(?::(\d))?\}/g, (_, word: string, digits = '0') => {
    if (!WORDS.includes(word)) throw new InputError(`pattern: found {${word}}; ${choicesFor(word, WORDS)}`);
    return String(values[word]).padStart(Number(digits), '0');
  });
}

export function checkUnique(names: string[], things: string): void {
  const seen = new Set<string>();
  const twice = names.find((name) => seen.size === seen.add(name).size);
  if (twice !== undefined) throw new InputError(`two ${things} are named "${twice}"`);
}

/** A panel that starts this near to `firstDeg`, as a part of its width, starts there. */
const ROUNDING = 1e-3;

export function namedRings(
  rings: Ring[],
  { pattern = '{ring}-{panel}', clockwise, firstDeg, sectors = 1, list }: NamesSpec,
): Ring[] {
  const total = sum(rings.map(({ panels }) => panels));
  if (list && list.length !== total)
    throw new InputError(`list: expected ${total} names, one for each panel, found ${list.length}`);
  let before = 0;
  const named = rings.map((ring, r) => {
    const { panels: count, offset } = ring;
    if (count % sectors !== 0)
      throw new InputError(`the ${count} panels of ring ${r + 1} do not divide among ${sectors} sectors`);
    // In panels from the ring's own first. The owner's first is the one that is entered from there, or that holds it.
    const from = firstDeg === undefined ? 0 : ((firstDeg * DEGREE - offset) * count) / TURN;
    const first = Math.floor(from + (clockwise ? -ROUNDING : ROUNDING));
    const names = Array.from({ length: count }, (_, i) => {
      const place = (((clockwise ? first - i : i - first) % count) + count) % count;
      const letter = String.fromCharCode('a'.charCodeAt(0) + r);
      const [sector, inSector] = [Math.floor((place * sectors) / count) + 1, (place % (count / sectors)) + 1];
      const values = {
        ring: r + 1,
        letter,
        LETTER: letter.toUpperCase(),
        panel: place + 1,
        sector,
        inSector,
        index: before + place + 1,
      };
      return list ? String(list[before + place]) : filled(pattern, values);
    });
    before += count;
    return { ...ring, names };
  });
  checkUnique(
    named.flatMap(({ names }) => names),
    'panels',
  );
  return named;
}
