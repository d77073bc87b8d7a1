/** `Luk-ND` to `Luk-cases`, line for line: `or-e` is `cases`, and any other rule is modus ponens on a theorem. */
import { step, type Fact, type ProofItem, type Step } from '../../core/items';
import { lineOf, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import { sequentIn, stated, stepsOf } from '../../systems/search/builder';
import { copyItems } from '../../systems/search/copy-items';
import { givensOf, isPartOf, premisesInOrder } from '../source';
import type { TranslatedTheorem, Translation, TranslationTask } from '../translation';
import { logicOf } from './hilbert-target';
import { lawOf } from './natural-laws';

const SAME_RULES = new Map([
  ['hyp', 'hyp'],
  ['repeat', 'repeat'],
  ['or-e', 'cases'],
]);

/** What modus ponens gives, if the implication has no assumptions. */
function detached(premise: Fact, implication: Fact): Line {
  const right = [stated(implication).args[1]];
  return lineOf(premise.line.shape, [{ ...sequentIn(premise), right }]);
}

function translateTheorem(source: Proven, task: TranslationTask): TranslatedTheorem {
  const { logic, write } = logicOf(task);
  // The laws stand before every box, so that all steps can cite them.
  const preamble = new Set<Step>();
  const body: ProofItem[] = [];

  const derive = (item: Step): Step => {
    const { line, rule } = item;
    const same = SAME_RULES.get(rule);
    if (same) return step(line, same, item.premises);
    const facts = [...premisesInOrder(item, source)] as Fact[];
    let law = write(lawOf(logic, rule, facts.map(stated), stated(item))) as Step;
    for (const needed of stepsOf(law, preamble)) preamble.add(needed);
    if (facts.length === 0) return { ...law, line };
    if (rule === 'imp6') facts.push(facts[0]);
    if (facts.length > 1) body.push((law = step(detached(facts[0], law), 'mp', [facts[0], law])));
    return step(line, 'mp', [facts[facts.length - 1], law]);
  };

  task.budget.spend(source.items.length);
  const rest = source.items.filter(({ kind }) => kind !== 'given');
  copyItems(rest, undefined, (item) => {
    body.push(item.kind === 'step' ? derive(item) : item);
    return body.at(-1)!;
  });
  return { ...source, items: [...givensOf(source), ...preamble, ...body] };
}

export const fromNatural: Translation = {
  credit: 'Kozhemiachenko 4.1',
  targets: (system) =>
    ['', ' with nested']
      .filter((options) => isPartOf(system, `Luk-ND${options}`))
      .map((options) => `Luk-cases${options}`),
  translate: (task) => ({ theorems: task.proofs.map((proof) => translateTheorem(proof, task)) }),
};
