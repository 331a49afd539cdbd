/** The numbers stored for one current element. */
export const ELEMENT = 9;

/**
 * Point currents, `ELEMENT` numbers each: x, y and z in wavelengths from the pivot, then the moment's x, y and z, each
 * real then imaginary. A moment is scaled so that its far field F is its transverse part.
 */
export interface Currents {
  elements: Float64Array;
  wavelength: number;
}

export function elementCount({ elements }: Currents): number {
  return elements.length / ELEMENT;
}
