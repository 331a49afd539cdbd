/** Named figures in the units of their names. A figure that is undefined for the case is left out. */
export type Metrics = Record<string, number>;

/** Leaves out what is undefined for the case, such as the test mean of a perfect dish. */
export function definedOnly(metrics: Record<string, number | undefined>): Metrics {
  return Object.fromEntries(Object.entries(metrics).filter(([, value]) => Number.isFinite(value))) as Metrics;
}
