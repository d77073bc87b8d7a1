/** `Luk-cases` to `HLuk`. A sequent becomes an implication from the strong forms of its assumptions. */
import type { Premise, Step } from '../../core/items';
import { componentsOf, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import type { Task, TranslatedTheorem, Translation } from '../translation';
import { Contexts, outright, type Entailment } from './contexts';
import { conclusionOf, hilbertSystemUnder, premisesInOrder } from './sources';

function translateTheorem(source: Proven, task: Task): TranslatedTheorem {
  const { formulas } = task.source;
  const kit = new Contexts(task);
  const contextOf = (line: Line) => kit.listing([...new Set(componentsOf(line)[0].left)]);

  /** No rule can use a given with several conclusions or none, but it must still be stated. */
  const given = (line: Line): Entailment => {
    const right = [...new Set(componentsOf(line)[0].right)];
    const conclusion = right.length > 0 ? formulas.fold('or', right) : kit.falsum;
    const context = contextOf(line);
    const formula = context ? formulas.binary('imp', context.formula, conclusion) : conclusion;
    return { context, conclusion, proof: kit.given(formula) };
  };

  /** Each case discharges only its own assumption. */
  const byCases = ([disjunction, ...cases]: Entailment[]): Entailment => {
    let shared = disjunction.context;
    for (const [i, own] of disjunction.conclusion.args.entries()) {
      const assumptions = kit.assumptionsOf(cases[i].context);
      if (!assumptions.includes(own)) return cases[i];
      shared = kit.union(shared, kit.listing(assumptions.filter((other) => other !== own)));
    }
    return kit.byCases(shared, disjunction, cases);
  };

  // An entailment may rest on fewer assumptions than its line states.
  const done = new Map<Premise, Entailment>();
  const derive = (step: Step): Entailment => {
    const conclusion = conclusionOf(step.line);
    const doneAll = (premises: readonly Premise[]) => premises.map((premise) => done.get(premise)!);
    if (step.rule === 'hyp') return kit.assumed(kit.extend(undefined, conclusion));
    if (step.rule === 'mp') return kit.detach(doneAll(step.premises), conclusion);
    if (step.rule === 'cases') return byCases(doneAll(premisesInOrder(step, source)));
    return outright(kit.terms.by(step.rule, conclusion));
  };

  let last!: Entailment;
  for (const item of source.items) {
    if (item.kind === 'given') done.set(item, given(item.line));
    else if (item.kind === 'step') done.set(item, (last = derive(item)));
  }
  return { name: source.name, ...kit.conclude(kit.within(contextOf(source.claim), last)) };
}

export const fromCases: Translation = {
  credit: 'Kozhemiachenko 3.9, 5.1',
  targets: (system) => hilbertSystemUnder(system),
  translate: (task) => ({ theorems: task.proofs.map((proof) => translateTheorem(proof, task)) }),
};
