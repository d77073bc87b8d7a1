/** `Luk-ND` to `Luk-cases`, line for line: `or-e` is `cases`, and any other rule is modus ponens on a theorem. */
import { step, type Fact, type ProofItem, type Premise, type Step } from '../../core/items';
import { componentsOf, formulaLine, sequentLine, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import type { Task, TranslatedTheorem, Translation } from '../translation';
import { NaturalLaws } from './natural-laws';
import { conclusionOf, isPartOf, premisesInOrder } from './sources';
import { foldGraph } from '../../core/traverse';

const SAME_RULES = new Map([
  ['hyp', 'hyp'],
  ['repeat', 'repeat'],
  ['or-e', 'cases'],
]);

/** What modus ponens gives, if the implication has no assumptions. */
function detached(premise: Line, implication: Line): Line {
  const consequent = conclusionOf(implication).args[1];
  if (premise.shape === 'formula') return formulaLine(consequent);
  return sequentLine(componentsOf(premise)[0].left, [consequent]);
}

function translateTheorem(source: Proven, task: Task): TranslatedTheorem {
  const laws = new NaturalLaws(task);
  // The laws stand before every box, so that all steps can cite them.
  const preamble = new Map<Step, Step>();
  const body: ProofItem[] = [];
  const images = new Map<Premise, Premise>();
  const imageOf = <P extends Premise>(premise: P) => (images.get(premise) ?? premise) as P;

  const derive = (original: Step): Step => {
    const { line, rule } = original;
    const same = SAME_RULES.get(rule);
    if (same) return step(line, same, original.premises.map(imageOf));
    const facts = premisesInOrder(original, source).map(imageOf) as Fact[];
    const stated = facts.map((fact) => conclusionOf(fact.line));
    let law = laws.write(laws.lawOf(rule, stated, conclusionOf(line))) as Step;
    // The fold enters each step once, after those that it cites.
    foldGraph(
      law,
      ({ premises }) => premises as Step[],
      (needed) => needed,
      preamble,
    );
    if (facts.length === 0) return { ...law, line };
    if (rule === 'imp6') facts.push(facts[0]);
    if (facts.length > 1)
      body.push((law = step(detached(facts[0].line, law.line), 'mp', [facts[0], law])));
    return step(line, 'mp', [facts[facts.length - 1], law]);
  };

  for (const item of source.items) {
    task.budget.spend();
    if (item.kind === 'step') images.set(item, derive(item));
    if (item.kind === 'box') images.set(item, { ...item, last: imageOf(item.last) });
    if (item.kind !== 'given') body.push(imageOf(item as Premise));
  }
  const givens = source.items.filter(({ kind }) => kind === 'given');
  return {
    name: source.name,
    claim: source.claim,
    items: [...givens, ...preamble.keys(), ...body],
  };
}

export const fromNatural: Translation = {
  credit: 'Kozhemiachenko 4.1',
  targets: (system) =>
    ['', ' with nested']
      .filter((options) => system.values === 3 && isPartOf(`Luk-ND${options}`, system))
      .map((options) => `Luk-cases${options}`),
  translate: (task) => ({ theorems: task.proofs.map((proof) => translateTheorem(proof, task)) }),
};
