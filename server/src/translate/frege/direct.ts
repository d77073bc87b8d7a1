/**
 * Between Frege systems (Reckhow, lemma 5.3.1.2.a): each connective becomes a fixed formula of the
 * target, and each step an instance of a fixed derivation.
 */
import { Budget } from '../../core/budget';
import type { Formula, Formulas, Op } from '../../core/formula';
import type { Fact, Premise, ProofItem, Step } from '../../core/items';
import { formulaLine } from '../../core/line';
import type { System } from '../../core/system';
import { variablesOf } from '../../core/traverse';
import { printFormula } from '../../notation/print';
import { schemaFormulas } from '../../systems/schematic/patterns';
import { stated, stepsOf } from '../../systems/search/builder';
import { copyItems, withFormulas } from '../../systems/search/copy-items';
import { rewriter } from '../rewriter';
import { extensionsOf, givensOf, isPartOf, lastStepOf, matchOf } from '../source';
import type { Translated, Translation, TranslationTask } from '../translation';
import { A, DerivedRules, E, extensionAxiomOf, patterns, type Replacements } from './derived-rules';
import { eachTheorem } from './each-theorem';
import { deriveInShoenfield } from './shoenfield-axioms';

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
  const rewrite = (formula: Formula, args: Formula[]) =>
    images[formula.op]?.(args[0], args[1]) ?? formulas.rebuild(formula, args);
  return rewriter(formulas, rewrite);
}

function translate(task: TranslationTask): Translated {
  const { source, target } = task;
  const { formulas } = source;
  const atom = task.names.variable('p');
  const rewrite = toConnectivesOf(target, formulas, atom);
  const rewritePattern = toConnectivesOf(target, patterns, patterns.variable('P'));

  /** `<->` repeats its arguments, so each nested one doubles the size. */
  const imageOf = (formula: Formula): Formula => {
    const image = rewrite(formula);
    if (image.size > Math.max(MAX_EXPANSION, MAX_GROWTH * formula.size)) {
      const activity = `Writing out \`<->\` in \`${printFormula(formula, 40)}\``;
      new Budget(MAX_EXPANSION, activity, 'symbols').spend(image.size);
    }
    return image;
  };
  const redefine = ({ name, body }: Formula) => formulas.extension(name, imageOf(body!));

  const theorems = eachTheorem(task, (proof, builder) => {
    const derived = new DerivedRules(target, builder);
    const byRule = (rule: Formula[], values: Replacements, facts: Fact[]) => {
      const images = Object.entries(values).map(([name, value]) => [name, rewrite(value)]);
      const replacements = { ...Object.fromEntries(images), P: atom };
      return derived.apply(rule.map(rewritePattern), replacements, facts);
    };

    const byExtension = (step: Step, goal: Formula): Fact => {
      const { pattern, values } = extensionAxiomOf(step, proof.context);
      const halves = directions(formulas, values.E, values.A).map(imageOf);
      if (halves.includes(goal) || hasConnective(target, '<->')) return builder.by('ext', goal);
      const axioms = halves.map((half) => builder.by('ext', half));
      return byRule([...directions(patterns, E, A), pattern], values, axioms);
    };

    const derive = (step: Step, facts: Fact[]): Fact => {
      const goal = imageOf(stated(step));
      const known = builder.find(formulaLine(goal));
      if (known) return known;
      if (step.rule === 'subst') return builder.by('subst', goal, ...facts);
      if (step.rule === 'ext') return byExtension(step, goal);
      const short = !hasConnective(target, '->') && deriveInShoenfield(step.rule, goal, builder);
      if (short) return short;
      const { schema, binding, order } = matchOf(step, proof);
      const rule = schemaFormulas(schema);
      const values = variablesOf(rule).map((variable) => [variable.name, binding.get(variable)!]);
      const cited = order.map((i) => facts[i]);
      return byRule(rule, Object.fromEntries(values), cited);
    };

    const images = new Map<ProofItem, Fact>();
    const givens = copyItems(givensOf(proof), images, (given) => withFormulas(given, imageOf));
    const last = lastStepOf(proof);
    for (const step of freeStepsFirst(stepsOf(last))) {
      const facts = step.premises.map((premise) => images.get(premise)!);
      images.set(step, derive(step, facts));
    }
    const locals = extensionsOf(proof).map((item) => withFormulas(item, redefine));
    const image = images.get(last)!;
    return { claim: image.line, items: [...givens, ...locals, ...stepsOf(image)] };
  });
  return { definitions: task.definitions.map(redefine), theorems };
}

/** `A -> B` and `B -> A`. */
const directions = (table: Formulas, a: Formula, b: Formula) => [
  table.binary('imp', a, b),
  table.binary('imp', b, a),
];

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
  if (!names.some((name) => isPartOf(system, name))) return [];
  return names.filter((name) => !isPartOf(system, name));
}

export const directTranslation: Translation = { credit: 'Reckhow 5.3.1.2', targets, translate };
