/** `Luk-cases with nested` to `HLuk`. A step becomes an implication from the assumptions of the boxes around it. */
import type { Box, Premise, Step } from '../../core/items';
import type { Proven } from '../../systems/expand/expander';
import type { Task, TranslatedTheorem, Translation } from '../translation';
import { Contexts, outright, type Context, type Entailment } from './contexts';
import { conclusionOf, hilbertSystemUnder, premisesInOrder } from './sources';

function translateTheorem(source: Proven, task: Task): TranslatedTheorem {
  const kit = new Contexts(task);
  // Each context here is a tail of the open one: it leaves out inner boxes that the step does not need.
  const done = new Map<Premise, Entailment>();
  const doneAll = (premises: readonly Premise[]) => premises.map((premise) => done.get(premise)!);

  const byCases = (step: Step): Entailment => {
    const premises = premisesInOrder(step, source);
    const [disjunction, ...cases] = doneAll(premises);
    let shared = disjunction.context;
    for (const [i, box] of (premises.slice(1) as Box[]).entries()) {
      const inside = done.get(box.assumption)!.context!;
      if (cases[i].context !== inside) return cases[i];
      shared = kit.union(shared, inside.rest);
    }
    return kit.byCases(shared, disjunction, cases);
  };

  const derive = (step: Step): Entailment => {
    if (step.rule === 'repeat') return done.get(step.premises[0])!;
    if (step.rule === 'mp') return kit.detach(doneAll(step.premises), conclusionOf(step.line));
    if (step.rule === 'cases') return byCases(step);
    return outright(kit.terms.by(step.rule, conclusionOf(step.line)));
  };

  let open: Context | undefined;
  let last!: Entailment;
  for (const item of source.items) {
    if (item.kind === 'given') {
      done.set(item, outright(kit.given(conclusionOf(item.line))));
    } else if (item.kind === 'assume') {
      open = kit.extend(open, conclusionOf(item.line));
      done.set(item, kit.assumed(open));
    } else if (item.kind === 'box') {
      open = open!.rest;
      done.set(item, done.get(item.last)!);
    } else if (item.kind === 'step') {
      const entailment = derive(item);
      done.set(item, entailment);
      if (!open) last = entailment;
    }
  }
  return { name: source.name, ...kit.conclude(last.proof) };
}

export const fromNested: Translation = {
  credit: 'Kozhemiachenko 3.10, 5.2',
  targets: (system) => hilbertSystemUnder(system, ' with nested'),
  translate: (task) => ({ theorems: task.proofs.map((proof) => translateTheorem(proof, task)) }),
};
