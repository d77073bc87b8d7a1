/**
 * `Luk-cases` to `HLuk`. A step becomes an implication from the strong forms of the assumptions that it
 * rests on: those of its sequent or, with `nested`, those of the boxes around it.
 */
import type { Formula } from '../../core/formula';
import type { Fact, Premise, Step } from '../../core/items';
import type { System } from '../../core/system';
import { sequentIn, stated } from '../../systems/search/builder';
import { isPartOf, lastStepOf, premisesInOrder } from '../source';
import type { Translation } from '../translation';
import { Contexts, outright, type Context, type Entailment } from './contexts';
import { toHilbert } from './hilbert-target';
import { falsum } from './laws';

const translate = toHilbert((source, logic, give) => {
  const contexts = new Contexts(logic);
  const contextOf = (fact: Pick<Fact, 'line'>) =>
    contexts.listing([...new Set(sequentIn(fact).left)]);
  // An entailment leaves out the assumptions, or the inner boxes, that its step does not need.
  const done = new Map<Premise, Entailment>();
  const doneAll = (premises: readonly Premise[]) => premises.map((premise) => done.get(premise)!);

  /** No rule can use a given with several conclusions or none, but it must still be stated. */
  const given = (fact: Fact): Entailment => {
    const right = [...new Set(sequentIn(fact).right)];
    const conclusion = right.length > 0 ? logic.terms.formulas.fold('or', right) : falsum(logic);
    const context = contextOf(fact);
    const proof = give(context ? logic.imp(context.formula, conclusion) : conclusion);
    return { context, conclusion, proof };
  };

  /** The context of a case without its own assumption, or false if the case does not use that. */
  const discharged = (premise: Premise, own: Formula): Context | undefined | false => {
    const { context } = done.get(premise)!;
    if (premise.kind === 'box')
      return context === done.get(premise.assumption)!.context && context!.rest;
    const assumptions = contexts.assumptionsOf(context);
    return assumptions.includes(own) && contexts.listing(assumptions.filter((a) => a !== own));
  };

  const byCases = (premises: readonly Premise[]): Entailment => {
    const [disjunction, ...cases] = doneAll(premises);
    let shared = disjunction.context;
    for (const [i, own] of disjunction.conclusion.args.entries()) {
      const rest = discharged(premises[i + 1], own);
      if (rest === false) return cases[i];
      shared = contexts.union(shared, rest);
    }
    return contexts.byCases(shared, disjunction, cases);
  };

  const derive = (step: Step): Entailment => {
    if (step.rule === 'hyp') return contexts.assumed(contexts.extend(undefined, stated(step)));
    if (step.rule === 'repeat') return done.get(step.premises[0])!;
    if (step.rule === 'mp') return contexts.detach(doneAll(step.premises), stated(step));
    if (step.rule === 'cases') return byCases(premisesInOrder(step, source));
    return outright(logic.terms.by(step.rule, stated(step)));
  };

  let open: Context | undefined;
  for (const item of source.items) {
    if (item.kind === 'given') done.set(item, given(item));
    if (item.kind === 'step') done.set(item, derive(item));
    if (item.kind === 'assume')
      done.set(item, contexts.assumed((open = contexts.extend(open, stated(item)))));
    if (item.kind === 'box') {
      open = open!.rest;
      done.set(item, done.get(item.last)!);
    }
  }
  return contexts.within(contextOf({ line: source.claim }), done.get(lastStepOf(source))!);
});

/** The targets of `Luk-cases` and `Luk-cases(k)` with these options: the Hilbert systems that they extend. */
function targetsWith(options: string, system: System): string[] {
  if (!system.calculus || !system.rules.has('cases')) return [];
  const fits = (k: string) => isPartOf(system, `Luk-cases${k}${options}`);
  const suffix = ['', `(${system.values})`].find(fits);
  return suffix === undefined ? [] : [`HLuk${suffix}`];
}

const from = (options: string, credit: string): Translation => ({
  credit,
  targets: (system) => targetsWith(options, system),
  translate,
});

export const fromCases = from('', 'Kozhemiachenko 3.9, 5.1');
export const fromNested = from(' with nested', 'Kozhemiachenko 3.10, 5.2');
