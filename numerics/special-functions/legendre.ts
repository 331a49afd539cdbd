/** Functions of one m, indexed by the degree l, and zero below l = m. */
export interface LegendreFunctions {
  /** P̄ₗᵐ(cos θ), with a unit integral of its square over cos θ and no Condon–Shortley sign. */
  value: number[];
  /** dP̄ₗᵐ/dθ. */
  slope: number[];
  /** m·P̄ₗᵐ/sin θ, which is finite at the poles. */
  overSine: number[];
}

// Plain arrays, since these are made by the hundred thousand and a typed array costs far more to allocate.
const zeros = (order: number): number[] => new Array<number>(order + 1).fill(0);

/** The associated Legendre functions for m ≥ 0 and degrees up to `order`. */
export function normalisedLegendre(m: number, order: number, theta: number): LegendreFunctions {
  const cosine = Math.cos(theta);
  const sine = Math.sin(theta);
  if (m === 0) {
    const slope = climb(1, order, cosine, sine).map((value, l) => -Math.sqrt(l * (l + 1)) * sine * value);
    return { value: climb(0, order, cosine, sine), slope, overSine: zeros(order) };
  }
  const reduced = climb(m, order, cosine, sine);
  const value = zeros(order);
  const slope = zeros(order);
  const overSine = zeros(order);
  for (let l = m; l <= order; l++) {
    value[l] = sine * reduced[l];
    slope[l] = l * cosine * reduced[l] - Math.sqrt(((2 * l + 1) * (l * l - m * m)) / (2 * l - 1)) * reduced[l - 1];
    overSine[l] = m * reduced[l];
  }
  return { value, slope, overSine };
}

/** The recurrence in l. For m > 0 it starts one power of sin θ short, so it gives P̄ₗᵐ/sin θ with no division. */
function climb(m: number, order: number, cosine: number, sine: number): number[] {
  const values = zeros(order);
  let current = Math.SQRT1_2;
  for (let i = 1; i <= m; i++) current *= Math.sqrt((2 * i + 1) / (2 * i)) * (i > 1 ? sine : 1);
  for (let l = m, previous = 0, lastStep = 0; l <= order; l++) {
    values[l] = current;
    const step = Math.sqrt(((l + 1) ** 2 - m * m) / (4 * (l + 1) ** 2 - 1));
    current = (cosine * current - lastStep * previous) / step;
    previous = values[l];
    lastStep = step;
  }
  return values;
}
