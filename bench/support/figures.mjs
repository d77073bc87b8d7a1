export const percentile = (samples, fraction) =>
  samples.toSorted((a, b) => a - b)[Math.ceil(fraction * samples.length) - 1];

/** Each row is a measure, its figure, what that is set against, the ratio and the target. */
export function printRatios(rows) {
  console.log('| measure | figure | against | ratio | target |\n|---|---|---|---|---|');
  for (const [measure, figure, against, ratio, target] of rows) {
    console.log(`| ${measure} | ${figure} | ${against} | ${ratio.toFixed(2)} | ${target} |`);
  }
}
