import type { Average } from './reduction.js';
import type { Target } from './targets.js';

/** Says where the averages are not what was asked for. */
export function warningsOf(targets: Target[], averages: Average[], tradeOff: number): string[] {
  const measured = new Set(averages.map(({ target }) => target));
  const lost = targets.flatMap((target) => (target.name && !measured.has(target) ? target.name : []));
  const unsettled = averages.filter(({ kernel }) => kernel && !kernel.converged).length;
  const means = averages.filter(({ kernel }) => !kernel).length;
  return [
    lost.length > 0 && `These targets lie in a shadow or are masked, and have no value: ${lost.join(', ')}.`,
    unsettled > 0 &&
      `The kernels of ${unsettled} of ${averages.length} targets had not converged, so their averages may be wider or noisier than necessary. A larger tradeOff converges sooner.`,
    tradeOff > 0 &&
      means > 0 &&
      `tradeOff has no effect on ${means} of ${averages.length} targets. It acts on the averaging kernel, which is not used for a panel that is wide, partly hidden or not level. Such a panel is given as its area mean.`,
  ].filter((warning) => warning !== false);
}
