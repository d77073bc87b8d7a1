/** A whole LaTeX document. It needs only TeX Live's geometry, amsmath, graphicx and ebproof. */
import type { Formula } from '../core/formula';
import { formulasIn } from '../core/items';
import { formulasOf } from '../core/line';
import { shapeOf, type Calculus, type LinePattern } from '../core/rules/schema';
import { bodyOrArgs, visit } from '../core/traverse';
import type { CheckedFile } from '../elaborate/checked-file';
import { printPattern } from '../notation/print-pattern';
import { usesOfVariables } from '../notation/template-use';
import { LatexNotation, latexText, MAX_LINE_WIDTH } from './latex-notation';
import { definitionInMath, numberedLines, type LatexTheorem } from './latex-proof';
import { fitsTrees, inferenceTrees, proofTree } from './latex-trees';

export const LATEX_STYLES = ['trees', 'lines'] as const;
export type LatexStyle = (typeof LATEX_STYLES)[number];

const MAX_STEPS_IN_TREES = 120;
const MAX_STATED_GIVENS = 12;

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,graphicx,ebproof}
\setlength{\parindent}{0pt}
\raggedright

\newlength{\ramuslabel}
\newsavebox{\ramusbox}
\newcommand{\ramusbar}{\vrule\hspace{.7em}}
% \ramusline{label}{bars}{statement}{reason}
\newcommand{\ramusline}[4]{\par\nointerlineskip
  \sbox{\ramusbox}{#2}%
  \hbox to\linewidth{\makebox[\ramuslabel][r]{#1}\hspace{.7em}#2%
    \parbox[t]{\dimexpr.75\linewidth-\ramuslabel-\wd\ramusbox-1.7em}{%
      \raggedright\rule{0pt}{1.05em}#3\strut}\hfil
    \parbox[t]{.25\linewidth}{\raggedright\small#4\strut}}\penalty0\vskip0pt}
\newcommand{\ramusgap}[1]{\par\nointerlineskip
  \hbox{\hspace{\dimexpr\ramuslabel+.7em}#1\rule{0pt}{3pt}}}
% Scales down what is wider than the page.
\newcommand{\ramusfit}[1]{\sbox{\ramusbox}{#1}%
  \ifdim\wd\ramusbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\ramusbox}}%
  \else\usebox{\ramusbox}\fi}
% \ramusfigure{tag}{figure}
\newcommand{\ramusfigure}[2]{\par\medskip\centerline{\ramusfit{#2\qquad#1}}\medskip}
\newcommand{\ramusheading}[1]{\par\addpenalty{-300}\addvspace{\bigskipamount}\textbf{#1.}\ }
`;

function rulesOf({ name, forms, lines }: Calculus, notation: LatexNotation): string[] {
  const math = (pattern: LinePattern) =>
    notation.math(printPattern(pattern, shapeOf(lines), MAX_LINE_WIDTH));
  const figures = forms.map(({ name, premises, conclusion, unsoundness }) => {
    const label = `\\scriptsize\\textsf{${latexText(name)}}${unsoundness ? ' \\textbf{(refused)}' : ''}`;
    const infer = `\\infer${premises.length}[{${label}}]{${math(conclusion)}}`;
    const tree = proofTree([...premises.map((premise) => `\\hypo{${math(premise)}}`), infer]);
    return `\\ramusfit{${tree}}\\hspace{2em}`;
  });
  const heading = `\\ramusheading{System ${latexText(name)}}`;
  return [heading, '\\begin{center}\\lineskip=1em', ...figures, '\\end{center}'];
}

function statementOf(
  { name, claim, status, rows }: LatexTheorem,
  notation: LatexNotation,
): string[] {
  const givens = rows.flatMap(({ item }) => (item?.kind === 'given' ? [item.line] : []));
  const from =
    givens.length > MAX_STATED_GIVENS
      ? `the ${givens.length} givens below`
      : givens.map((given) => `$${notation.line(given)}$`).join('; ');
  const heading = status === 'proved' ? 'Theorem' : 'Claim';
  return [
    `\\ramusheading{${heading} ${notation.title(name)}${status === 'proved' ? '' : ` (${status})`}}`,
    `${claim ? `$${notation.line(claim)}$` : '?'}${from && `\\quad follows from ${from}.`}`,
    '\\par\\nopagebreak\\medskip',
  ];
}

/** Sequent proofs of a modest length are trees, unless a style is asked for. */
function proofOf(theorem: LatexTheorem, notation: LatexNotation, style?: LatexStyle): string[] {
  const { claim, rows } = theorem;
  const hasSequents = claim?.shape === 'sequent' || claim?.shape === 'hypersequent';
  const wantsTrees = style ? style === 'trees' : hasSequents && rows.length <= MAX_STEPS_IN_TREES;
  return (wantsTrees && fitsTrees(theorem) ? inferenceTrees : numberedLines)(theorem, notation);
}

/** The file's extension variables, and the instances that they or the theorems rest on. */
function definitionsFor(file: CheckedFile, theorems: readonly LatexTheorem[]): Formula[] {
  const named = [...file.names.extensions.values()].map(({ value }) => value);
  const lines = theorems.flatMap(({ claim, rows }) => [
    claim,
    ...rows.flatMap(({ cited }) => cited.map((each) => each.claim)),
  ]);
  const roots = named.concat(
    lines.flatMap((line) => (line ? formulasOf(line) : [])),
    theorems.flatMap(({ rows }) => rows.flatMap(({ item }) => formulasIn(item))),
  );
  const instances: Formula[] = [];
  // An argument is shown even if the definition does not use it.
  const partsOf = (formula: Formula) => [
    ...bodyOrArgs(formula),
    ...(usesOfVariables.get(formula)?.groups?.flatMap((group) => group.spread()) ?? []),
  ];
  visit(roots, (formula) => usesOfVariables.has(formula) && instances.push(formula), partsOf);
  return instances.length > 0 ? named.concat(instances).sort((a, b) => a.id - b.id) : named;
}

/** The rules of each system that the file defines or imports, its extension axioms, and the theorems. */
export function writeLatex(
  file: CheckedFile,
  theorems: readonly LatexTheorem[],
  style?: LatexStyle,
): string {
  const system = file.system?.name;
  const calculi = [...file.names.systems.values()].flatMap(({ value }) => value.calculus ?? []);
  const definitions = definitionsFor(file, theorems);
  const connectives = [file.system?.calculus, ...calculi].flatMap((each) => [
    ...(each?.defined.keys() ?? []),
  ]);
  const notation = new LatexNotation(new Set(connectives));
  const rules = calculi.map((calculus) => rulesOf(calculus, notation));
  const axioms = definitions.map((each) => `\\par\\quad$${definitionInMath(each, notation)}$`);
  const withProof = (theorem: LatexTheorem) =>
    statementOf(theorem, notation).concat(proofOf(theorem, notation, style));
  const sections = [
    [PREAMBLE, '\\begin{document}'],
    [`\\section*{${system ? `Proofs in ${latexText(system)}` : 'Proof systems'}}`],
    ...rules,
    ...(axioms.length > 0 ? [['\\ramusheading{Extension axioms}', ...axioms]] : []),
    ...theorems.map(withProof),
    ['\\end{document}\n'],
  ];
  return sections.map((lines) => lines.join('\n')).join('\n\n');
}
