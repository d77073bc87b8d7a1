import { instance } from '@viz-js/viz';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDot } from '../../server/src/render/dot';
import { FULL_SIZE, GraphLayout } from '../../server/src/render/graph-svg';
import { exportProofs } from '../../server/src/service/export/proofs';
import { LatexNotation, latexText } from '../../server/src/render/latex-notation';
import { check } from '../support/check';
import { folderWith } from '../support/command';
import { claim, GAME, labelsIn, useServer } from '../support/pictures';

const session = useServer();
const exported = async (text, format) => (await session.ask('ramus/export', text, { format })).text;
const bodyOf = (latex) =>
  latex.slice(latex.indexOf('\\begin{document}') + 16, latex.lastIndexOf('\\end'));

const SEQUENTS = `use eLNDT
theorem t: 0 p q |- p
  1: 0 |- p, p       by zero*
  2: p, q |- p       by id*
  3: 0 p q |- p      by dec-l 1, 2
qed`;
const BOXES =
  'use Fitch\ntheorem t: p -> p\nassume a: p\nb: p by repeat a\nend\nc: p -> p by imp-i a-b\nqed';
const NAMES = claim("Γ1 & x' & t[3,-1] & p1 & p[1] & été & 中 & a_b & 𝔸");

test('a sequent proof is a tree, with double lines for starred steps', async () => {
  expect(await exported(SEQUENTS, 'latex')).toContain(String.raw`\begin{prooftree}
  \infer[double]0[{\scriptsize \textsf{zero*}}]{0 \vdash p ,\allowbreak p}
  \infer[double]0[{\scriptsize \textsf{id*}}]{p ,\allowbreak q \vdash p}
  \infer2[{\scriptsize \textsf{dec{-}l}}]{0\:\allowbreak p\:\allowbreak q \vdash p}
\end{prooftree}`);
});

test('a step that is used twice, and a part that is too tall, get trees of their own', async () => {
  const doubling = `use LK\ntheorem t: p |- p\ns[0]: p |- p by id\nfor i in 1..40
s[i]: p |- p by cut* s[i-1], s[i-1]\nend\nqed`;
  const count = async (text, part) => (await exported(text, 'latex')).split(part).length - 1;
  expect(await count(doubling, '\\textsf{cut*}')).toBe(40);
  expect(await count(doubling.replace('cut* s[i-1],', 'struct'), '\\begin{prooftree}')).toBe(3);
});

test('boxes are numbered lines behind bars, or discharged leaves of a tree', async () => {
  const lines = await exported(BOXES, 'latex');
  expect(lines).toContain(String.raw`\ramusline{b.}{\ramusbar}{$p$}{\textsf{repeat} a}`);
  expect(lines).toContain(String.raw`\ramusline{c.}{}{$p \to p$}{\textsf{imp{-}i} a--b}`);
  expect(exportProofs(check(BOXES).file, 'latex', undefined, 'trees')).toContain('[p]^{\\text{a}}');
});

test('names stay text, and different names look different', async () => {
  const latex = await exported(NAMES, 'latex');
  expect(latex).toMatch(/^[\n -~]*$/);
  expect(latex).toContain(
    String.raw`{\Gamma}_{1} \land x' \land t_{3,-1} \land p_{1} \land \texttt{p{[}1{]}}`,
  );
  expect(latexText('\\input{x}%$')).not.toMatch(/\\input|[%$]/);

  const label = '"a" \\N &amp; <b> </text>';
  const graph = { nodes: [{ label, shape: 'box', tone: 'plain' }], edges: [] };
  const { markup } = new GraphLayout(graph, FULL_SIZE).draw('light');
  expect(labelsIn(markup)).toEqual([label]);
  const drawn = (await instance()).renderString(writeDot(label, graph), { format: 'svg' });
  expect(drawn).toContain('>&quot;a&quot; \\N &amp;amp; &lt;b&gt; &lt;/text&gt;</text>');
});

const TEMPLATES = `use eLNDT
def t[k](...P) if k <= 0 := 1
def t[k]() := 0
ext t[k](p, ...P) := t[k](P) p t[k-1](P)
ext u'(...P; ...Q) := or(P)
theorem same(a): a |- a  by id*
theorem wide(...P): |- 1, P  by one*
theorem never(a): a |- 0  by id
theorem weaker[k](...P): q, t[k](P) |- t[k](P)
  case k < 0  by sorry
  case else   by w-l same(t[k](P))
qed
theorem constant: 0 |- 0  by same(0)
theorem spliced: |- 1, x[1], x[2]  by wide(x[i] for i in 1..2)
check weaker[2](a, b, c), same(t[1](x[i] for i in 1..12)), same(u'(u'(u'(a;); b);))`;

test('an instance has its index below and its list above, and is cited by its name', () => {
  const { file, statuses } = check(TEMPLATES);
  const latex = exportProofs(file, 'latex', undefined, 'lines');
  const plain = latex.replace(/ ?\\allowbreak ?/g, '');
  expect(statuses).toEqual({ constant: 'proved', spliced: 'proved' });
  for (const part of [
    String.raw`$t_{2}^{a,b,c} \mathrel{:=} t_{2}^{b,c}\:a\:t_{1}^{b,c}$`,
    String.raw`$t_{1}^{c} \mathrel{:=}`,
    String.raw`t_{1}^{x_{1},x_{2},x_{3}, \dots ,x_{11},x_{12}}`,
    String.raw`{u'}^{{u'}^{u'(a;);b};}`,
    String.raw`\ramusheading{Theorem weaker{[}2{]}$(a ,b ,c)$}`,
    String.raw`{\textsf{w{-}l} same$(t_{2}^{a,b,c})$}`,
    String.raw`{\textsf{wide$(x_{1} ,x_{2})$}}`,
  ])
    expect(plain).toContain(part);
  expect(latex).not.toMatch(/never|Theorem (same|weaker)\}/);
  expect(exportProofs(file, 'latex')).toContain(String.raw`\textsf{same$(t_{2}^{a,b,c})$}}}
  \infer[no rule]1{t_{2}^{a,b,c} \vdash t_{2}^{a,b,c}}
  \infer1[`);
});

test('a list that is cut short is closed, and a connective keeps its brackets', () => {
  const notation = new LatexNotation(new Set(['nand']));
  expect(notation.math('nand(t(), t(a, b…')).toBe(
    String.raw`\textit{nand}(t^{()} ,\allowbreak t^{a, \dots }`,
  );
});

test('a branch that ends with a lemma is exported as it is written', () => {
  const text = 'use formula-game\ntheorem a: p & q |- p by auto\ntheorem b: r & s |- r by a';
  expect(exportProofs(check(text).file, 'latex')).toContain(String.raw`{\textsf{win}}{\textsf{a}}`);
});

test('DOT has an edge from each premise, and from each question to its answers', async () => {
  const edgesOf = async (text) => {
    const { objects, edges } = (await instance()).renderJSON(await exported(text, 'dot'));
    const name = (id) => objects[id].label.split(':')[0];
    return edges.map(({ tail, head }) => `${name(tail)} > ${name(head)}`).sort();
  };
  expect(await edgesOf(SEQUENTS)).toEqual(['1 > 3', '2 > 3']);
  expect(await edgesOf(GAME)).toEqual(['e > ~e', 'e > ✗ win', '~e > no move', '~e > win']);
});

const CASES = readdirSync('test/cases', { recursive: true })
  .filter((name) => name.endsWith('.ramus'))
  .map((name) => readFileSync(join('test/cases', name), 'utf8'));
const checkedCases = () => [NAMES, TEMPLATES, ...CASES].map((text) => check(text).file);

test('Graphviz reads the DOT of every case', async () => {
  const viz = await instance();
  for (const file of checkedCases())
    expect(viz.render(exportProofs(file, 'dot'), { format: 'canon' }).status).toBe('success');
});

const hasLatex = spawnSync('kpsewhich', ['ebproof.sty']).status === 0;

test.runIf(hasLatex)('pdfLaTeX compiles every case, in both styles', () => {
  const documents = checkedCases().flatMap((file) =>
    ['trees', 'lines'].map((style) => exportProofs(file, 'latex', undefined, style)),
  );
  const [first] = documents;
  const cwd = folderWith({
    'all.tex': first.replace(bodyOf(first), () => documents.map(bodyOf).join('')),
  });
  const { stdout } = spawnSync('pdflatex', ['-halt-on-error', 'all.tex'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout.slice(-2000)).toContain('Output written on all.pdf');
});
