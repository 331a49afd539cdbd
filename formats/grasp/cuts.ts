import { InputError } from '../../model/input-error.js';
import type { Cut, FieldMap, Samples } from '../../model/samples.js';
import { DEGREE } from '../../model/units.js';
import { directionOfAngles, type AboutField, type FieldFile, type ReadOptions } from '../field/format.js';
import { chooseSet, type StatedFrequency } from '../field/frequency.js';
import { quoted, readLines } from '../text/lines.js';
import { addPoint, checkComponents, noPoints, type GraspPoints } from './bases.js';
import { fieldOfSet } from './field.js';
import { frequenciesIn, frequencyText, nearFieldText, rangeIn } from './header.js';
import { checkUnmarked, constantRange, pointLines } from './point-lines.js';
import {
  eachPoint,
  hasMore,
  integerFields,
  nextRecord,
  numbersOn,
  realFields,
  refuse,
  refuseEnd,
  type Cursor,
} from './records.js';

/** The line of parameters that follows a cut's title. */
const PARAMETERS = 'V_INI V_INC V_NUM C ICOMP ICUT NCOMP';
const PARAMETER_COUNT = PARAMETERS.split(' ').length;
/** The fewest numbers on a line of field values: two complex components. */
const FEWEST_VALUES = 4;

/** The cuts of one frequency. */
interface CutSet {
  cuts: number;
  points: GraspPoints;
  icomp: number;
  ncomp: number;
  frequency?: StatedFrequency;
  range?: number;
}

export function read(bytes: Uint8Array, options: ReadOptions): FieldFile {
  const { lines, encoding } = readLines(bytes);
  const cursor = { lines, at: 0 };
  const sets = readSets(cursor);
  const short = sets.findIndex(
    ({ cuts, frequency }) => cuts < sets[0].cuts && frequency?.hertz === sets[0].frequency?.hertz,
  );
  if (short > 0) refuseEnd(cursor, `cut ${sets[short].cuts + 1} of ${sets[0].cuts} in set ${short + 1}`);
  const chosen = chooseSet(
    sets.map(({ frequency }) => frequency),
    options,
  );
  const set = sets[chosen.index];
  const cuts = set.cuts === 1 ? 'one cut' : `${set.cuts} cuts`;
  const understood = [`Format: GRASP cuts in ${encoding}`, `Directions: ${set.points.u.length} in θ and φ, on ${cuts}`];
  return fieldOfSet({ ...set, chosen, understood }, options);
}

/** GRASP marks no frequency in a file of cuts. The nth time that a cut appears, it belongs to the nth set. */
function readSets(cursor: Cursor): CutSet[] {
  const sets = new Map<string, CutSet>();
  const appearances = new Map<string, number>();
  let frequency: StatedFrequency | undefined;
  for (let number = 1; hasMore(cursor); number++) {
    const title = readTitle(cursor);
    const stated = frequenciesIn(title);
    if (stated.length === 1) frequency = stated[0];
    // Older versions of GRASP leave NCOMP out.
    const isShort = numbersOn(cursor.lines[cursor.at])?.length === PARAMETER_COUNT - 1;
    const [start, step, count, fixed, icomp, icut, ncomp = 2] = nextRecord(
      cursor,
      isShort ? PARAMETERS.replace(' NCOMP', '') : PARAMETERS,
    );
    checkComponents(cursor, icomp, ncomp);
    if (icut !== 1 && icut !== 2) refuse(cursor, `ICUT is ${icut}, but must be 1 (polar) or 2 (conical)`);
    if (count < 1) refuse(cursor, `V_NUM is ${count}, but must be at least 1`);

    const cutKey = [frequency?.hertz, icut, fixed].join();
    appearances.set(cutKey, (appearances.get(cutKey) ?? 0) + 1);
    const setKey = [frequency?.hertz, appearances.get(cutKey)].join();
    const set = sets.get(setKey) ?? { cuts: 0, points: noPoints(), icomp, ncomp, frequency, range: rangeIn(title) };
    sets.set(setKey, set);
    set.cuts++;
    if (icomp !== set.icomp || ncomp !== set.ncomp) refuse(cursor, 'ICOMP and NCOMP must be the same in every cut');
    eachPoint(cursor, { count, components: ncomp, of: `cut ${number}` }, (i, values) => {
      const [theta, phi] = icut === 1 ? [start + i * step, fixed] : [fixed, start + i * step];
      addPoint(set.points, directionOfAngles(theta * DEGREE, phi * DEGREE), [theta * DEGREE, phi * DEGREE], values);
    });
  }
  return [...sets.values()];
}

/** The text before a cut's parameters. GRASP writes one line; other programs leave it blank or write several. */
function readTitle(cursor: Cursor): string[] {
  const title: string[] = [];
  while (hasMore(cursor)) {
    const line = cursor.lines[cursor.at];
    const count = numbersOn(line)?.length ?? 0;
    if (
      count === PARAMETER_COUNT ||
      (count === PARAMETER_COUNT - 1 && cursor.at === 0) ||
      (count > 1 && title.length > 0)
    )
      return title;
    cursor.at++;
    if (count >= FEWEST_VALUES)
      refuse(cursor, `expected a cut's title, but found ${quoted(line)}: is V_NUM too small?`);
    title.push(line);
  }
  refuseEnd(cursor, `a cut's line of ${PARAMETERS}`);
}

export function checkSamples(samples: Samples): void {
  checkUnmarked(samples);
  constantRange(samples);
  cutsOf(samples);
}

function cutsOf({ layout }: Samples): Cut[] {
  if (layout?.type === 'cuts') return layout.cuts;
  throw new InputError(
    `GRASP cuts hold only a grid of type cuts or circles, all run one way: use ${layout ? '.grd, ' : ''}.csv or .npz`,
  );
}

/** Other programs expect cuts of one length, so the lone sample on the axis is repeated where that gives them one. */
function isAxisToFill({ fixed, count }: Cut, cuts: Cut[]): boolean {
  return fixed === 0 && count === 1 && cuts.length > 1 && cuts.slice(1).every((other) => other.count === cuts[1].count);
}

export function writeCautions(samples: Samples): string[] {
  const cuts = cutsOf(samples);
  return cuts.every((cut) => cut.count === cuts.at(-1)!.count || isAxisToFill(cut, cuts))
    ? []
    : [
        'The circles have different numbers of points, and some programs open only cuts of one length. For those, set pointsPerCircle in the grid.',
      ];
}

export function write(field: FieldMap, about: AboutField): string {
  checkUnmarked(field.samples);
  const cuts = cutsOf(field.samples);
  const range = constantRange(field.samples);
  const points = pointLines(field, about);
  // The title must not have seven words, which is how some readers recognise the line of parameters.
  const title = `Field data in cuts at ${frequencyText(about.frequency)}${range ? ` ${nearFieldText(range)}` : ''}`;
  let at = 0;
  const blocks = cuts.map((cut) => {
    const own = points.slice(at, (at += cut.count));
    const { type, fixed, start, step, count } = isAxisToFill(cut, cuts) ? { ...cuts[1], fixed: 0 } : cut;
    const parameters =
      realFields(start / DEGREE, step / DEGREE) +
      integerFields(5, count) +
      realFields(fixed / DEGREE) +
      integerFields(5, 3, type === 'polar' ? 1 : 2, range ? 3 : 2);
    return `${title}\n${parameters}\n${Array.from({ length: count }, (_, i) => own[i] ?? own[0]).join('\n')}\n`;
  });
  return blocks.join('');
}
