// Multiply by a unit on the way in, and divide by it on the way out.
export const MM = 1e-3;
export const GHZ = 1e9;
export const DEGREE = Math.PI / 180;
export const MILLIRADIAN = 1e-3;
export const ARCMINUTE = DEGREE / 60;
export const ARCSECOND = DEGREE / 3600;

export const DB_PER_NEPER = 20 / Math.LN10;

export const SPEED_OF_LIGHT = 299_792_458;

export function wavenumberAt(frequency: number): number {
  return (2 * Math.PI * frequency) / SPEED_OF_LIGHT;
}

/** An amplitude ratio in decibels. */
export function toDb(amplitude: number): number {
  return 20 * Math.log10(amplitude);
}

export function fromDb(decibels: number): number {
  return 10 ** (decibels / 20);
}

/** A figure for a message, to two digits. */
export function twoDigits(value: number): number {
  return Number(value.toPrecision(2));
}
