import { InputError, within } from '../../model/input-error.js';
import type { PatternRow } from '../../model/scenario.generated.js';
import { DEGREE, fromDb, toDb } from '../../model/units.js';
import { extent, interpolateTable } from '../../numerics/basics/arrays.js';
import { type Complex, polar } from '../../numerics/basics/complex.js';
import { readAsStored } from '../field-files.js';
import type { ReadOptions } from '../field/format.js';
import { inGhz } from '../field/frequency.js';
import { FIELD_QUANTITIES } from '../field/quantities.js';
import { quantityNamed, readColumns } from '../table.js';
import { openTable } from '../tables/open.js';
import { unusedWarnings } from '../tables/table.js';
import { namesAny, type Quantity } from '../text/headings.js';
import { planesOf } from './planes.js';

export interface FeedPattern {
  pattern: PatternRow[];
  warnings: string[];
}

const spelt = (planes: string[], parts: string[]): string[] =>
  planes.flatMap((plane) => parts.flatMap((part) => [plane + part, part + plane]));
const LEVELS = ['', 'amplitude', 'amp', 'magnitude', 'mag', 'level', 'gain', 'power'];
const PHASES = ['phase', 'pha', 'arg'];
const ALIASES = {
  theta_deg: ['angle'],
  e_db: spelt(['e', 'eplane'], LEVELS),
  e_phase_deg: spelt(['e', 'eplane'], PHASES),
  h_db: spelt(['h', 'hplane'], LEVELS),
  h_phase_deg: spelt(['h', 'hplane'], PHASES),
};
/** A table of one cut need not name its plane. */
const ONE_CUT = { ...ALIASES, e_db: LEVELS.slice(1), e_phase_deg: PHASES };

/** The two sides of a cut are reported to differ from this much, as a part of the peak's amplitude. */
const LOPSIDED = 0.03;

/** The rows with θ rising from 0. Where a cut runs through the axis, its two sides are averaged. */
function folded(rows: PatternRow[]): FeedPattern {
  if (rows.every(({ thetaDeg }) => thetaDeg >= 0))
    return { pattern: rows[0].thetaDeg > rows.at(-1)!.thetaDeg ? rows.toReversed() : rows, warnings: [] };
  const sides = [1, -1].map((sign) =>
    rows.filter(({ thetaDeg }) => sign * thetaDeg >= 0).sort((a, b) => sign * (a.thetaDeg - b.thetaDeg)),
  );
  const [longer, shorter] = sides.sort((a, b) => b.length - a.length);
  const angles = shorter.map(({ thetaDeg }) => Math.abs(thetaDeg));
  const peak = fromDb(extent(rows.map(({ eDb }) => eDb))[1]);
  let worst = 0;
  const pattern = longer.map((row): PatternRow => {
    const thetaDeg = Math.abs(row.thetaDeg);
    if (!(thetaDeg <= angles.at(-1)!)) return { ...row, thetaDeg };
    const [[eDb, ePhaseDeg], [hDb, hPhaseDeg]] = [0, 1].map((plane) => {
      const valueOf = ({ eDb, ePhaseDeg = 0, hDb = eDb, hPhaseDeg = ePhaseDeg }: PatternRow): Complex =>
        plane ? polar(fromDb(hDb), hPhaseDeg * DEGREE) : polar(fromDb(eDb), ePhaseDeg * DEGREE);
      const own = valueOf(row);
      const [re, im] = (['re', 'im'] as const).map((part) =>
        interpolateTable(
          angles,
          shorter.map((other) => valueOf(other)[part]),
          thetaDeg,
        ),
      );
      worst = Math.max(worst, Math.hypot(own.re - re, own.im - im) / peak);
      return [toDb(Math.hypot(own.re + re, own.im + im) / 2), Math.atan2(own.im + im, own.re + re) / DEGREE];
    });
    return { thetaDeg, eDb, ePhaseDeg, hDb, hPhaseDeg };
  });
  const warning = `the two sides of the pattern differ by up to ${(100 * worst).toFixed(0)} % of its peak, and their mean is used, so a squint of the feed is not simulated`;
  return { pattern, warnings: worst > LOPSIDED ? [warning] : [] };
}

function tableOfPlanes(bytes: Uint8Array, aliases: typeof ALIASES): FeedPattern & { frequency?: number } {
  const { columns, unused, frequency } = readColumns(bytes, {
    required: ['theta_deg', 'e_db'],
    optional: ['e_phase_deg', 'h_db', 'h_phase_deg'],
    aliases,
  });
  const { theta_deg, e_db, e_phase_deg, h_db, h_phase_deg } = columns;
  const { pattern, warnings } = folded(
    Array.from(theta_deg, (thetaDeg, i) => ({
      thetaDeg,
      eDb: e_db[i],
      ePhaseDeg: e_phase_deg?.[i],
      hDb: h_db?.[i],
      hPhaseDeg: h_phase_deg?.[i],
    })),
  );
  return { pattern, frequency: frequency?.hertz, warnings: [...warnings, ...unusedWarnings(unused)] };
}

/** The names of the planes' columns, or nothing where the file holds a field over two angles. */
function planeNames(bytes: Uint8Array, fileName: string): typeof ALIASES | undefined {
  if (/\.(?:cut|grd|ffd|ffe|npz)$/i.test(fileName)) return undefined;
  const [phi, u, e] = [quantityNamed('phi_deg'), quantityNamed('u'), quantityNamed('e_db', ALIASES.e_db)];
  const wanted = [...FIELD_QUANTITIES, ...Object.entries(ALIASES).map(([key, aliases]) => quantityNamed(key, aliases))];
  const { headings } = within(fileName, () => openTable(bytes, wanted, { set: 1 }));
  const has = (...quantities: Quantity[]): boolean => headings.some((heading) => namesAny(heading, quantities));
  if (has(phi, u) && !has(e)) return undefined;
  return has(e) ? ALIASES : ONE_CUT;
}

/** A pattern this far from the scenario's frequency, as a part of it, is reported. */
const OTHER_FREQUENCY = 0.01;

/** A feed's E and H planes, from a table of those or from any file that can hold a field. */
export async function readFeedPattern(
  bytes: Uint8Array,
  fileName: string,
  { frequency, set }: ReadOptions,
): Promise<FeedPattern> {
  const aliases = planeNames(bytes, fileName);
  const file = aliases
    ? undefined
    : await readAsStored(bytes, fileName, {
        frequency,
        set,
        nearestFrequency: true,
        withoutScenario: true,
        beamOnAxis: false,
        allowsPower: true,
      });
  const found = within(fileName, () =>
    file ? { ...planesOf(file), frequency: file.frequency } : tableOfPlanes(bytes, aliases!),
  );
  if (found.pattern.length < 3)
    throw new InputError(
      `${fileName}: found ${found.pattern.length} values of θ, but a feed's pattern needs at least 3`,
    );
  const isElsewhere = found.frequency && frequency && Math.abs(found.frequency / frequency - 1) > OTHER_FREQUENCY;
  const warnings = [...(file?.warnings ?? []), ...found.warnings];
  if (file?.power)
    warnings.push(
      'the pattern has no phase, so its phase is taken to be flat; any real phase error of the feed will show as a surface error',
    );
  if (isElsewhere)
    warnings.push(
      `the pattern is at ${inGhz(found.frequency!)}, and is used unchanged at ${inGhz(frequency)}, where the real feed may light the dish differently`,
    );
  return { pattern: found.pattern, warnings };
}
