const UNITS: Record<string, string | undefined> = {
  mm: 'mm',
  m: 'm',
  db: 'dB',
  dbi: 'dBi',
  deg: '°',
  arcsec: 'arcsec',
  mrad: 'mrad',
  ghz: 'GHz',
  percent: '%',
};
const SPELT: Record<string, string | undefined> = { rms: 'RMS', snr: 'SNR', u: 'u', x: 'x', y: 'y', z: 'z' };

/** Keys whose words alone would mislead. */
const OWN: Record<string, string | undefined> = {
  rmsUMm: 'RMS over the undisplaced panels (mm)',
  testMeanMm: 'Mean over the displaced panels (mm)',
  qT: 'Displaced over undisplaced RMS',
  extraTaperDb: 'Illumination at the rim, beyond the stated feed’s (dB)',
};

/** A key such as `measurement.noise.snrDb` in words, with its unit: "SNR (dB)". `part` goes before the unit. */
export function keyInWords(path: string, part?: string): string {
  const keys = path.split('.').map((key) => key.replace(/\[.*/, ''));
  const key = keys.at(-1)!;
  const words = key
    .replace(/^map(?=Gain|Baseline|Pointing|Residual)/, '')
    .replace('GHz', 'Ghz')
    .split(/(?=[A-Z])/)
    .map((word) => word.toLowerCase());
  const unit = words.length > 1 ? UNITS[words.at(-1)!] : undefined;
  // A key such as rmsMm or type says little without the one that holds it.
  const owner =
    /^(?:rms[A-Z]|type$|seed$|count$|width|phase)/.test(key) && keys.length > 1 ? keys.at(-2)!.split(/(?=[A-Z])/) : [];
  const text = [...owner, ...(unit ? words.slice(0, -1) : words)]
    .map((word) => SPELT[word] ?? word.toLowerCase())
    .join(' ');
  return OWN[key] ?? `${text[0].toUpperCase()}${text.slice(1)}${part ? `, ${part}` : ''}${unit ? ` (${unit})` : ''}`;
}
