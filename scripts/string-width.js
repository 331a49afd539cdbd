// Stands in for the package that yargs measures its help text with. That one spends 40 ms of every start preparing for
// emoji and wide scripts, and the help has neither.
export default (text) => text.length;
