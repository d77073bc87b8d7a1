// Stands in for `node:child_process` in the bundle of `ramus check`. Commander loads it, which is slow,
// for subcommands that are separate programs, and Ramus has none.
module.exports = {};
