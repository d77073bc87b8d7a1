/**
 * Between Frege systems (Reckhow, lemma 5.3.1.2.a): each connective becomes a fixed formula of the
 * target, and each step an instance of a fixed derivation.
 */
import type { Fact, Given, ProofItem, Premise, Step } from '../../core/items';
import { patternAsLine, type LinePattern } from '../../core/rules/schema';
import type { System } from '../../core/system';
import { Budget } from '../../core/budget';
import type { Formula, Formulas, Op } from '../../core/formula';
import { formulaLine } from '../../core/line';
import { printFormula } from '../../notation/print';
import { variablesOf } from '../../core/traverse';
import { stepsOf, stated, type ProofBuilder } from '../../systems/search/builder';
import type { Proven } from '../../systems/expand/expander';
import { DerivedRules, patterns } from './derived-rules';
import type { TranslationTask, Translation } from '../translation';
import { extensionAxiomOf } from './extension-axiom';
import { eachTheorem } from './each-theorem';
import { deriveInShoenfield } from './shoenfield-axioms';
import { extensionsOf, givensOf, isWithin, lastStepOf, matchOf } from '../source';
import { rewriter } from '../rewriter';
import { withFormulas } from '../../systems/search/copy-items';

const SYSTEMS = ['Frege', 'Mendelson', 'Shoenfield'];
const OPTIONS = ['ext', 'subst'];
const MAX_EXPANSION = 1_000_000;
/** Without `<->`, a formula grows by at most this factor: `0` becomes `~(~p | p)`. */
const MAX_GROWTH = 5;

const hasConnective = ({ calculus }: System, symbol: string) => calculus!.builtIn.has(symbol);

/** The direct translation to the connectives of `target`. Constants are written with `atom`. */
function toConnectivesOf(target: System, formulas: Formulas, atom: Formula) {
  // Of the three targets, `Frege` has every connective, and the others have `~` and one of `->` and `|`.
  if (hasConnective(target, '<->')) return (formula: Formula) => formula;
  const not = (a: Formula) => formulas.not(a);
  const hasOr = hasConnective(target, '|');
  const imp = (a: Formula, b: Formula) =>
    hasOr ? formulas.binary('or', not(a), b) : formulas.binary('imp', a, b);
  const and = (a: Formula, b: Formula) => not(imp(a, not(b)));
  const images: Partial<Record<Op, (a: Formula, b: Formula) => Formula>> = {
    imp,
    and,
    or: hasOr ? undefined : (a, b) => imp(not(a), b),
    iff: (a, b) => and(imp(a, b), imp(b, a)),
    one: () => imp(atom, atom),
    zero: () => not(imp(atom, atom)),
  };
  return rewriter(
    formulas,
    (formula, args) => images[formula.op]?.(args[0], args[1]) ?? formulas.rebuild(formula, args),
  );
}

class DirectTranslator {
  private readonly atom: Formula;
  private readonly rewrite: (formula: Formula) => Formula;
  private readonly rewritePattern: (formula: Formula) => Formula;

  constructor(private readonly task: TranslationTask) {
    this.atom = task.names.variable('p');
    this.rewrite = toConnectivesOf(task.target, task.source.formulas, this.atom);
    this.rewritePattern = toConnectivesOf(task.target, patterns, patterns.variable('P'));
  }

  readonly definition = (variable: Formula): Formula =>
    this.task.source.formulas.extension(variable.name, this.formula(variable.body!));

  readonly theorem = (proof: Proven, builder: ProofBuilder) => {
    const derived = new DerivedRules(this.task.target, builder);
    const givens = givensOf(proof).map((given): [Given, Given] => [
      given,
      { kind: 'given', line: formulaLine(this.formula(stated(given))) },
    ]);
    const images = new Map<Premise, Fact>(givens);
    const last = lastStepOf(proof);
    for (const step of freeStepsFirst(stepsOf(last))) {
      const premises = step.premises.map((premise) => images.get(premise)!);
      images.set(step, this.step(step, premises, proof, builder, derived));
    }
    const items: ProofItem[] = [
      ...givens.map(([, image]) => image),
      ...extensionsOf(proof).map((item) => withFormulas(item, this.definition)),
      ...stepsOf(images.get(last)!),
    ];
    return { claim: images.get(last)!.line, items };
  };

  /** `<->` repeats its arguments, so each nested one doubles the size. */
  private formula(formula: Formula): Formula {
    const image = this.rewrite(formula);
    if (image.size > Math.max(MAX_EXPANSION, MAX_GROWTH * formula.size)) {
      const activity = `Writing out \`<->\` in \`${printFormula(formula, 40)}\``;
      new Budget(MAX_EXPANSION, activity, 'symbols').spend(image.size);
    }
    return image;
  }

  private step(
    step: Step,
    facts: Fact[],
    proof: Proven,
    builder: ProofBuilder,
    derived: DerivedRules,
  ) {
    const line = formulaLine(this.formula(stated(step)));
    const known = builder.find(line);
    if (known) return known;
    if (step.rule === 'subst') return builder.step(line, 'subst', facts);

    if (step.rule === 'ext') {
      const { variable, body, pattern } = extensionAxiomOf(step, proof.context);
      const imp = (a: Formula, b: Formula) => builder.formulas.binary('imp', a, b);
      const halves = [imp(variable, body), imp(body, variable)].map((half) => this.formula(half));
      if (halves.includes(line.formula) || hasConnective(this.task.target, '<->'))
        return builder.step(line, 'ext');
      const [e, a] = [patterns.variable('E'), patterns.variable('A')];
      const premises = [patterns.binary('imp', e, a), patterns.binary('imp', a, e)];
      const axioms = halves.map((half) => builder.by('ext', half));
      return derived.apply(this.rule(premises, pattern), axioms);
    }

    const isShoenfield = !hasConnective(this.task.target, '->');
    const short = isShoenfield && deriveInShoenfield(step.rule, line.formula, builder);
    if (short) return short;

    const { schema, binding, order } = matchOf(step, proof);
    const formulaOf = (pattern: LinePattern) => stated({ line: patternAsLine(pattern, 'formula') });
    const conclusion = formulaOf(schema.conclusion);
    const values = variablesOf([conclusion]).map(
      (variable) => [variable.name, this.rewrite(binding.get(variable)!)] as const,
    );
    return derived.apply(
      this.rule(schema.premises.map(formulaOf), conclusion),
      order.map((cited) => facts[cited]),
      { ...Object.fromEntries(values), P: this.atom },
    );
  }

  private rule(premises: readonly Formula[], conclusion: Formula): string {
    const text = (pattern: Formula) => printFormula(this.rewritePattern(pattern));
    const above = premises.map(text).join(' ; ');
    return above ? `${above} ==> ${text(conclusion)}` : text(conclusion);
  }
}

/** A builder keeps a line's first derivation, and `subst` needs one that rests on no given. */
function freeStepsFirst(steps: readonly Step[]): Step[] {
  const free = new Set<Premise>();
  for (const step of steps) if (step.premises.every((premise) => free.has(premise))) free.add(step);
  return [...steps.filter((step) => free.has(step)), ...steps.filter((step) => !free.has(step))];
}

function targets(system: System): string[] {
  if (system.family !== 'schematic' || system.shape !== 'formula') return [];
  const option = OPTIONS.find((each) => system.options.has(each));
  const names = SYSTEMS.map((name) => (option ? `${name} with ${option}` : name));
  if (!names.some((name) => isWithin(system, name))) return [];
  return names.filter((name) => !isWithin(system, name));
}

export const directTranslation: Translation = {
  credit: 'Reckhow 5.3.1.2',
  targets,
  translate(task) {
    const direct = new DirectTranslator(task);
    return {
      definitions: task.definitions.map(direct.definition),
      theorems: eachTheorem(task, direct.theorem),
    };
  },
};
