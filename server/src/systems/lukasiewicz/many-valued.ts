/** The rule files of `HLuk(k)` and `Luk-cases(k)`: the three-valued ones, with Grigolia's axioms for `ax4`. */

const plus = (a: string, b: string) => `(~${a} -> ${b})`;
const times = (a: string, b: string) => `~(${a} -> ~${b})`;
const repeated =
  (join: typeof plus) =>
  (count: number, a: string): string =>
    new Array<string>(count).fill(a).reduceRight((rest, item) => join(item, rest));
const multiple = repeated(plus);
const power = repeated(times);

function grigolia(k: number): string[] {
  const axioms = [`rule bound: ${multiple(k, 'A')} -> ${multiple(k - 1, 'A')}`];
  for (let j = 2; j < k - 1; j++) {
    if ((k - 1) % j === 0) continue;
    const [a, b] = [power(k, multiple(j, power(j - 1, 'A'))), multiple(k, power(j, 'A'))];
    axioms.push(`rule gap: ${a} -> ${b}`, `rule gap: ${b} -> ${a}`);
  }
  return axioms;
}

export function manyValuedRules(base: string, k: number, threeValued: string): string {
  if (base !== 'hluk')
    return threeValued.replace('Luk-cases extends HLuk', `Luk-cases(${k}) extends HLuk(${k})`);
  return threeValued
    .replace('system HLuk', `system HLuk(${k})`)
    .replace('values 3', `values ${k}`)
    .replace(/rule ax4:.*/, () => grigolia(k).join('\n'));
}
