/** Nodes and weights on [−1, 1], in rising order. */
export interface QuadratureRule {
  nodes: Float64Array;
  weights: Float64Array;
}

const rules = new Map<number, QuadratureRule>();

export function gaussLegendre(order: number): QuadratureRule {
  let rule = rules.get(order);
  if (!rule) rules.set(order, (rule = solveRule(order)));
  return rule;
}

function solveRule(order: number): QuadratureRule {
  const nodes = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let i = 0; i < order / 2; i++) {
    // Newton's method on the Legendre polynomial, from the zero of its asymptotic form.
    let x = Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let step = 0, change = 1; step < 20 && Math.abs(change) > 1e-15; step++) {
      let value = 1;
      let previous = 0;
      for (let n = 1; n <= order; n++) {
        const next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
        previous = value;
        value = next;
      }
      slope = (order * (x * value - previous)) / (x * x - 1);
      change = value / slope;
      x -= change;
    }
    nodes[i] = -x;
    nodes[order - 1 - i] = x;
    weights[i] = weights[order - 1 - i] = 2 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

/**
 * The order that integrates e^{jωx} over [−1, 1] to about `tolerance`. A rule of order n is exact below degree 2n, and
 * the wave's Chebyshev coefficient there is J₂ₙ(ω), taken from Debye's expansion.
 */
export function orderForOscillation(omega: number, tolerance: number): number {
  const limit = Math.log(tolerance);
  if (!Number.isFinite(omega + limit))
    throw new RangeError(`No rule meets a tolerance of ${tolerance} at a frequency of ${omega}.`);
  for (let order = Math.floor(omega / 2) + 1; ; order++) {
    const degree = 2 * order;
    const root = Math.sqrt(1 - (omega / degree) ** 2);
    const exponent = degree * (root + Math.log(omega / degree / (1 + root)));
    if (exponent - 0.5 * Math.log(2 * Math.PI * degree * root) < limit) return order;
  }
}

/** The degree of a series, of Chebyshev or of Fourier, that holds a wave of this frequency to about `tolerance`. */
export function degreeForOscillation(omega: number, tolerance: number): number {
  return 2 * orderForOscillation(omega, tolerance);
}

export function integrate(integrand: (x: number) => number, from: number, to: number, order: number): number {
  const { nodes, weights } = gaussLegendre(order);
  const half = (to - from) / 2;
  return half * nodes.reduce((total, node, i) => total + weights[i] * integrand(from + half * (node + 1)), 0);
}
