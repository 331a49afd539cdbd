// The covariance that each kind of error leaves in the combinations of samples that cancel the dish's own field.
// A block's data are the real parts of those combinations, and then their imaginary parts.
import { pick, tabulate } from '../../numerics/basics/arrays.js';
import { type ComplexArray, polar, scaled, stack } from '../../numerics/basics/complex.js';
import { createMemo, oncePer } from '../../numerics/basics/memo.js';
import { gramMatrix } from '../../numerics/linear-algebra/gram.js';
import type { Component } from '../../numerics/statistics/variance-components.js';
import type { Compared } from '../2-calibration/departure.js';
import { lagPattern, lagShiftsOf } from '../2-calibration/lag.js';
import { combine, type Remainder, withoutRemainder } from '../2-calibration/patches.js';
import { scanOrderOf } from '../2-calibration/scan-order.js';
import { slopesIn } from '../2-calibration/slopes.js';

export type Source = { kind: 'noise' | 'jitter' | 'lag' } | { kind: 'phase' | 'gain'; correlation: number };

export interface Sources {
  /** The source's covariance at a level of 1. */
  componentOf: (source: Source) => Component;
  /** What a lag of one step leaves in each block. */
  lagTraces: () => Float64Array[];
}

/** For each real datum of a block, its change per unit of a real error at each member. */
function responses(rows: Float64Array[], { re, im }: ComplexArray): Float64Array[] {
  return [re, im].flatMap((part) => rows.map((row) => row.map((weight, m) => weight * part[m])));
}

/** Turns responses to a wandering error into responses to the independent steps that drive it. */
function toSteps(responses: Float64Array[], times: Float64Array, correlation: number): Float64Array[] {
  const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
  const memories = order.map((member, i) => (i ? Math.exp((times[order[i - 1]] - times[member]) / correlation) : 0));
  const steps = memories.map((memory) => Math.sqrt(1 - memory * memory));
  return responses.map((response) => {
    const driven = new Float64Array(order.length);
    for (let i = order.length - 1, later = 0; i >= 0; i--) {
      const total = response[order[i]] + later;
      driven[i] = total * steps[i];
      later = total * memories[i];
    }
    return driven;
  });
}

export function sourcesIn(compared: Compared, blocks: Remainder[]): Sources {
  const { samples } = compared.observation;
  const slopes = oncePer(({ patch }: Remainder) => slopesIn(compared, patch, patch.members));
  const lagTrace = oncePer((block: Remainder) => {
    const shifts = lagShiftsOf(samples)!.map((shift) => pick(shift, block.patch.members));
    return stack(combine(block.rows, lagPattern(slopes(block), shifts)));
  });
  function matrixOf(source: Source, block: Remainder): Float64Array {
    const { patch, rows } = block;
    const size = 2 * rows.length;
    switch (source.kind) {
      case 'noise':
        return tabulate(size * size, (at) => (at % (size + 1) ? 0 : 1 / 2));
      case 'jitter': {
        const [alongU, alongV] = slopes(block).map((slope) => gramMatrix(responses(rows, slope)));
        return alongU.map((value, at) => value + alongV[at]);
      }
      case 'lag': {
        const trace = lagTrace(block);
        return tabulate(size * size, (at) => trace[Math.floor(at / size)] * trace[at % size]);
      }
      default: {
        // With the remainder left in the field, a constant gain would seem to explain that very remainder.
        const field = scaled(
          withoutRemainder(samples, compared.values, block),
          polar(1, source.kind === 'phase' ? Math.PI / 2 : 0),
        );
        return gramMatrix(
          toSteps(responses(rows, field), pick(scanOrderOf(samples).clock, patch.members), source.correlation),
        );
      }
    }
  }
  const made = createMemo(32);
  return {
    componentOf: (source) => made(source, () => blocks.map((block) => matrixOf(source, block))),
    lagTraces: () => blocks.map(lagTrace),
  };
}
