export const TURN = 2 * Math.PI;

/** The same angle in [−π, π]. */
export function wrapAngle(angle: number): number {
  return angle - TURN * Math.round(angle / TURN);
}

/** The same angle in [0, 2π). */
export function positiveAngle(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN);
}
