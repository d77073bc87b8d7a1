/** Unicode input: `\or` for `∨`. */

import type { Suggestion } from './completion-list';

const SYMBOLS: Record<string, string> = {
  '¬': 'not neg lnot',
  '∧': 'and wedge land',
  '∨': 'or vee lor',
  '⊕': 'xor oplus',
  '→': 'to imp implies rightarrow',
  '⊃': 'supset',
  '↔': 'iff leftrightarrow',
  '≡': 'equiv',
  '⊢': 'vdash',
  '⟶': 'longrightarrow',
  '⇒': 'Rightarrow',
  '‖': 'Vert',
  '≠': 'ne neq',
  '⊥': 'bot',
  '⊤': 'top',
  '□': 'box square',
  '\u0304': 'bar overline',
};

/** In the order of Unicode, from α. */
const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';

export function backslashSymbols(): Suggestion[] {
  const pairs = Object.entries(SYMBOLS).flatMap(([symbol, names]) =>
    names.split(' ').map((name) => [name, symbol]),
  );
  GREEK.split(' ').forEach((name, i) => {
    const letter = String.fromCharCode(0x3b1 + i);
    pairs.push([name, letter]);
    if (name !== 'varsigma')
      pairs.push([name[0].toUpperCase() + name.slice(1), letter.toUpperCase()]);
  });
  for (let digit = 0; digit < 10; digit++)
    pairs.push([`_${digit}`, String.fromCharCode(0x2080 + digit)]);
  return pairs.map(([name, text]) => ({ label: `\\${name}`, kind: 'symbol', text, detail: text }));
}
