import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../server/src/core/budget';
import { Document } from '../../server/src/elaborate/document';
import { strategyGraph, strategyOf } from '../../server/src/service/pictures/strategy-graph';
import { writtenFigures } from '../../server/src/service/stats/figures';
import { expandedText } from '../../server/src/service/transform/expand-text';
import { formulaText, sequentText } from '../support/arbitrary';
import { check, expectMarked, expectProved } from '../support/check';
import { isTrue } from '../support/oracle';

const FIRST = `theorem first: p & q |- p
  ask q
  answer 0
    win
  answer 1
    win
  end
qed
`;
const both = (query, leaf, other = leaf) =>
  `ask ${query}\nanswer 0\n${leaf}\nanswer 1\n${other}\nend`;

function expectExpands(text, options) {
  const expanded = expandedText(expectProved(text, options).document);
  expect(expanded).not.toContain('win by');
  return expanded;
}

test('a branch ends with an instance of a lemma, and the picture shows its questions', () => {
  const text = `use formula-game\n${FIRST}
theorem t: (a & b) & c |- a\n${both('a & b', 'win by first')}\nqed
theorem short: r, (a | b) & c |- s, a | b by first`;
  expectExpands(text);
  const theorem = check(text).file.theorems[1];
  expect(writtenFigures(theorem)).toMatchObject({ steps: 3, rounds: 1 });
  const { nodes } = strategyGraph(strategyOf(theorem), { width: 20 });
  expect(nodes.map(({ label }) => label).join()).toBe('a & b,c,b,win,win,win,win');
});

test('near misses are refused', () => {
  const files = { 'other.ramus': 'use DB\ntheorem other: p |- p by auto' };
  expectMarked(
    `use formula-game\nimport "other.ramus"\n${FIRST}
theorem swapped: a & b |- b by first #! error: no instance of that
theorem sides: a |- a & b by first #! error: no instance of that
theorem sibling: a & b |- c
${both('a', 'win by first', 'win by first #! error: `a` ↦ 1')}
qed
theorem foreign: p |- p by other #! error: is a theorem of \`DB\`
theorem early: p & q |- p by late #! error: No earlier theorem
theorem late: p & q |- p by first
theorem itself: p |- q by itself #! error: No earlier theorem
theorem starred: p & q |- p by first* #! error: no premises
theorem premise: p & q |- p by first late #! error: no premises
theorem untrue: p | q |- p by auto #! error: No strategy wins
theorem twice: p & q |- p
  win by first
  win by first #! error: already has its strategy
qed`,
    { files },
  );
  expectMarked('use LK\ntheorem t: p |- p\n1: p |- p by id\nwin by auto #! error\nqed');
  const circular = 'use DB\ntheorem t(a): |- a by t(a)\ncheck t(p)';
  expect(check(circular).diagnostics.map(({ code }) => code)).toContain('circular');
});

test('an unproved lemma, `sorry` and a search that runs out leave the theorem incomplete', () => {
  const open = `use formula-game
theorem open: p |- q by sorry #! warning: left open
theorem user: a |- b by open #! warning: \`open\` is not proved
theorem needless: a |- a by open #! warning: \`open\` is not proved
theorem further: a |- b by user #! warning: \`user\` is not proved
`;
  expect(expandedText(expectMarked(open).document)).toContain('win by sorry');
  expectMarked(`${open}theorem bad: p |- q
  win #! error
qed
theorem after: p |- q by bad #! warning: not proved
theorem half: p |- q
${both('r', 'win by sorry #! warning', 'win #! error')}
qed`);
  expectMarked(
    'use formula-game\ntheorem t: and(x[i] for i in 1..30) |- x[30] by auto #! warning',
    {
      budgets: { search: 20 },
    },
  );
});

test('imported lemmas and instances of templates can be cited', () => {
  const files = {
    'lib.ramus': `use formula-game\n${FIRST}
theorem last(z; ...P): and(P, z) |- z
  case P = () by auto
  case P = (p, ...R)
    ${both('and(R, z)', 'win by auto', 'win by last(z; R)')}
qed`,
  };
  expectExpands(
    `use formula-game\nimport "lib.ramus"
theorem a: x & y |- x by first
theorem b: and((x[i] for i in 1..20), y) |- y by last(y; x[i] for i in 1..20)`,
    { files },
  );
});

test('extension variables keep their meaning', () => {
  expectExpands(`use NB
ext e := 0 p q
ext helper := a | b
theorem fixed: e |- p by auto
theorem same: r, e |- p by fixed
theorem global: a |- b | a\n${both('helper', 'win by auto')}\nqed
theorem local: a |- b | a\next own := b | a\n${both('own', 'win')}\nqed
theorem one: c |- d | c by global
theorem two: c |- d | c\next own := c\n${both('own', 'win by local')}\nqed
theorem no_program: c & d |- ~d | (c & d) by local`);
  expectMarked(`use DB\next e := 0 p q\ntheorem fixed: e |- p by auto
theorem t: e |- r by fixed #! error: no instance`);
});

test('a chain of lemmas that doubles ends at a budget', () => {
  const { diagnostics, statuses } = check(
    `use formula-game
theorem t[0]: p & q |- p by auto
for i in 1..40
  theorem t[i]: (x[j] for j in 1..i), p & q |- p
    ${both('~x[i]', 'win by t[i-1]')}
  qed
end`,
    { budgets: { search: 5000 } },
  );
  expect(diagnostics[0].message).toContain("this lemma's strategy needs more than 500 lines");
  expect([statuses['t[3]'], statuses['t[40]']]).toEqual(['proved', 'incomplete']);
});

test('the copies in one file share a budget', () => {
  const citations = Array.from({ length: 30 }, (_, i) => `theorem t${i}: p & q |- p by first`);
  const text = `use formula-game\n${FIRST}${citations.join('\n')}`;
  const { diagnostics } = check(text, { budgets: { loops: 200 } });
  expect(diagnostics[0].message).toContain('the strategies of this file');
});

test('an edit to a lemma or to an answer reaches the citation', () => {
  const text = `use formula-game\n${FIRST}theorem t: a & b |- c
${both('a', 'win by first', 'win by sorry')}\nqed`;
  const document = new Document('main.ramus', text);
  const summary = (each) => {
    const { theorems } = runToEnd(each.check(true));
    return [
      theorems.map((theorem) => [theorem.status, theorem.items().length]),
      each.diagnostics(),
    ];
  };
  summary(document);
  for (const edited of [
    text.replace('    win\n', `${both('~q', 'win')}\n`),
    text.replace('ask q', 'ask r'),
    text.replace('\nanswer 0', '\nanswer 1'),
    text.replace('ask a', 'ask b'),
    text.replace('|- c', '|- a').replace('by sorry', 'by auto'),
    text,
  ]) {
    document.edit(edited);
    expect(summary(document)).toEqual(summary(new Document('main.ramus', edited)));
  }
});

const boolean = ['~', '&', '|'];
const programs = (connectives) =>
  formulaText(connectives, ['p', 'a', 'b', '0', '1'], 1).map((text) => `(${text})`);
const QUERIES = {
  'formula-game': formulaText(boolean, ['a', 'b', '0'], 2),
  'semantic-tree': formulaText([...boolean, '->', '^', 'decision'], ['a', 'b', 'p'], 2),
  DB: formulaText(boolean, programs(['decision']), 1),
  NB: formulaText(boolean, programs(['decision', '|']), 1),
};

test.each(Object.keys(QUERIES))('%s: citations and `auto` agree with the truth table', (game) => {
  const [queries, claims] = [QUERIES[game], sequentText(QUERIES[game])];
  fc.assert(
    fc.property(claims, claims, queries, queries, (claim, other, a, b) => {
      const instance = claim.replace(/[ab]/g, (name) => `(${name === 'a' ? a : b})`);
      const { file } = check(`use ${game}
theorem lemma: ${claim} by auto
theorem instance: ${instance} by lemma
theorem other: ${other}\n${both('p', 'win by lemma', 'win by auto')}\nqed
theorem searched: ${other}\n${both('p', 'win by auto')}\nqed`);
      const [lemma, cited, mixed, searched] = file.theorems;
      for (const theorem of [lemma, searched])
        expect(theorem.status).toBe(isTrue(theorem) ? 'proved' : 'failed');
      if (cited.ownProblems.length === 0)
        expect(cited.status).toBe(isTrue(lemma) ? 'proved' : 'incomplete');
      if (mixed.status === 'proved') expect(isTrue(mixed)).toBe(true);
    }),
    { numRuns: 120 },
  );
});
