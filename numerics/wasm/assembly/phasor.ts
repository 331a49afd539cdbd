// Taylor coefficients, each stored twice: a vector loads from memory faster than it is built from a constant.
const TABLE = memory.data(16 * 19, 16);
const SINE = TABLE;
const COSINE = TABLE + 16 * 9;

// With t in turns, the series run in t² and give sin πt and cos πt.
for (let power: usize = 0, term: f64 = 1; power < 19; power++) {
  const signed = power & 2 ? -term : term;
  v128.store((power & 1 ? SINE : COSINE) + ((power >> 1) << 4), f64x2.splat(signed));
  term *= Math.PI / f64(power + 1);
}

function pairOfTerms(series: usize, square: v128): v128 {
  return f64x2.add(v128.load(series), f64x2.mul(v128.load(series, 16), square));
}

/** The first eight terms by Estrin's scheme, whose short dependency chains keep the pipeline full. */
function eightTerms(series: usize, t2: v128, t4: v128, t8: v128): v128 {
  const low = f64x2.add(pairOfTerms(series, t2), f64x2.mul(pairOfTerms(series + 32, t2), t4));
  const high = f64x2.add(pairOfTerms(series + 64, t2), f64x2.mul(pairOfTerms(series + 96, t2), t4));
  return f64x2.add(low, f64x2.mul(high, t8));
}

/** Overwrites `bytes` of angles in turns with their cosines, and stores their sines at `sines`. Good to 1e-13. */
export function phasors(angles: usize, sines: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const turns = v128.load(angles + at);
    const t = f64x2.sub(turns, f64x2.nearest(turns));
    const t2 = f64x2.mul(t, t);
    const t4 = f64x2.mul(t2, t2);
    const t8 = f64x2.mul(t4, t4);
    const t16 = f64x2.mul(t8, t8);
    const sine = f64x2.mul(
      t,
      f64x2.add(inline.always(eightTerms(SINE, t2, t4, t8)), f64x2.mul(v128.load(SINE, 128), t16)),
    );
    const cosine = f64x2.add(
      inline.always(eightTerms(COSINE, t2, t4, t8)),
      f64x2.mul(pairOfTerms(COSINE + 128, t2), t16),
    );
    const product = f64x2.mul(sine, cosine);
    v128.store(angles + at, f64x2.mul(f64x2.sub(cosine, sine), f64x2.add(cosine, sine)));
    v128.store(sines + at, f64x2.add(product, product));
  }
}
