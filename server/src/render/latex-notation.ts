/** Names and formulas in LaTeX. The result is ASCII, so that pdfLaTeX takes it whatever the names are. */
import { getOrCreate } from '../collections';
import type { Formula } from '../core/formula';
import type { Line } from '../core/line';
import { printFormula, printLine, shorten } from '../notation/print';

/** About half a page. A longer line is cut, with dots. */
export const MAX_LINE_WIDTH = 2_000;
/** A list within this many raised lists would be too small to read, and stands in brackets. */
const MAX_HEIGHT = 2;

const pairs = (keys: string, values: string) =>
  new Map([...keys].map((key, i) => [key, values.split(' ')[i]]));

const GREEK = pairs(
  'αβγδεζηθικλμνξπρστυφχψωϕϵςΓΔΘΛΞΠΣΥΦΨΩ',
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega phi epsilon varsigma Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega',
);
const ACCENTS = pairs(
  '\u0300\u0301\u0302\u0303\u0306\u0307\u0308\u030a\u030c\u0327',
  '` \' ^ ~ u . " r v c',
);
const LETTERS = pairs('ŁłØøßÆæ_', 'L l O o ss AE ae _');
const SIGNS: Record<string, string | undefined> = {
  '<->': '\\leftrightarrow',
  '->': '\\to',
  '|-': '\\vdash',
  '||': '\\;\\mathrel{\\Vert}\\;',
  '!=': '\\neq',
  '&': '\\land',
  '|': '\\lor',
  '^': '\\oplus',
  '~': '\\lnot',
  ',': ',\\allowbreak',
  ';': ';\\allowbreak',
  '…': '\\dots',
};
const TOKENS =
  / ?(<->|->|\|-|\|\||!=|[&|^~,;…]) ?|([\p{L}_][^ ,;()[…]*(?:\[[-\d,]*\]?)?)(\(\)?)?|[ ()]/gu;

/** Any text, for text mode. A character that LaTeX may lack is written as its code point. */
export function latexText(text: string): string {
  return text.normalize('NFD').replace(/[A-Za-z]\p{M}|[^A-Za-z0-9 .,:()+*/']/gu, (found) => {
    const [first, mark] = [...found];
    if (ACCENTS.has(mark)) return `\\${ACCENTS.get(mark)}{${first}}`;
    if (GREEK.has(first)) return `\\ensuremath{\\${GREEK.get(first)}}`;
    if (LETTERS.has(first)) return `{\\${LETTERS.get(first)}}`;
    if ('[]-'.includes(first)) return `{${first}}`;
    if (first === '…') return '{\\dots}';
    if (/[₀-₉]/.test(first)) return `\\textsubscript{${first.charCodeAt(0) - 0x2080}}`;
    const point = (mark ?? first).codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    return `${mark ? first : ''}\\texttt{\\scriptsize U+${point}}`;
  });
}

function typesetName(name: string): string {
  const [, stem, digits, primes, index] = /^(.+?)([\d₀-₉]*)('*)(?:\[(.*?)\]?)?$/su.exec(name)!;
  const number = digits.replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));
  const subscript = [number, index].filter(Boolean).join(';');
  let base = `\\textit{${latexText(stem)}}`;
  if (/^[A-Za-z]$/.test(stem)) base = stem;
  else if (GREEK.has(stem)) base = `{\\${GREEK.get(stem)}}`;
  return base + primes + (subscript && `_{${subscript}}`);
}

/** The notation of one document, in which different names look different. */
export class LatexNotation {
  private readonly spellings = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** A name before a bracket is one of the `connectives`, or else a template's. */
  constructor(private readonly connectives: ReadonlySet<string> = new Set()) {}

  /** From text as the printer writes it, for math mode. An instance `t[k](a, b)` has k below and its list above. */
  math(printed: string): string {
    const uncut = printed.endsWith('…')
      ? `${printed.slice(0, printed.lastIndexOf(' ') + 1)}…`
      : printed;
    /** For each open bracket, whether it starts a raised list. */
    const open: boolean[] = [];
    let height = 0;
    const text = uncut.replace(TOKENS, (token, sign?: string, name?: string, call?: string) => {
      if (sign) return height > 0 && ',;'.includes(sign) ? sign : ` ${SIGNS[sign]} `;
      if (token === ' ') return '\\:\\allowbreak ';
      if (token === '(') open.push(false);
      if (token === ')' && open.pop()) {
        height--;
        return '}';
      }
      if (!name) return token;
      const spelling = this.name(name);
      if (!call) return spelling;
      const isRaised = height < MAX_HEIGHT && !this.connectives.has(name);
      if (call === '(') open.push(isRaised);
      if (!isRaised) return spelling + call;
      // A prime is a superscript too, and TeX allows only one.
      const base = spelling.includes("'") ? `{${spelling}}` : spelling;
      if (call === '()') return `${base}^{()}`;
      height++;
      return `${base}^{`;
    });
    return text + '}'.repeat(height);
  }

  /** For text mode: a label, or the name of a rule or theorem. An instance's arguments are formulas. */
  title(name: string): string {
    const at = name.indexOf('(');
    return at < 0
      ? latexText(name)
      : `${latexText(name.slice(0, at))}$${this.math(name.slice(at))}$`;
  }

  formula(formula: Formula): string {
    return this.math(printFormula(formula, MAX_LINE_WIDTH));
  }

  line(line: Line): string {
    return this.math(shorten(printLine(line, MAX_LINE_WIDTH), MAX_LINE_WIDTH));
  }

  /** `p1` and `p[1]` would look alike, so the second to appear is set as it is typed. */
  private name(name: string): string {
    return getOrCreate(this.spellings, name, () => {
      const typeset = typesetName(name);
      const spelling = this.taken.has(typeset) ? `\\texttt{${latexText(name)}}` : typeset;
      this.taken.add(spelling);
      return spelling;
    });
  }
}
