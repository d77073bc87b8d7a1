/** Brings a theorem of a schematic system down to primitive steps. */
import { findInclusion } from '../inclusion';
import {
  SORRY,
  step as plainStep,
  type Assumption,
  type Fact,
  type ProofItem,
  type Premise,
  type Step,
} from '../../../core/items';
import type { Theorem } from '../../../core/proof';
import type { Form } from '../../../core/rules/schema';
import type { ProofContext } from '../../../core/system';
import { LimitError, runToEnd, type Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { formulasOf, lineKey, mapLine, sequentLine, type Line } from '../../../core/line';
import { printLine } from '../../../notation/print';
import { foldFormula, variablesOf, bodyOrArgs } from '../../../core/traverse';
import { tacticsOf } from '../../search/registry';
import { subst } from '../../../core/rules/derived';
import { matchStep } from '../match/step';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { Derivation, isSorry, withSupport } from './derivation';
import type { Proven } from '../../expand/expander';
import { ExpansionError } from '../../expand/failure';
import type { FreshNames } from '../../expand/fresh-names';
import { isPrimitive, Structural } from './structural';

/** A primitive proof, ready to be instantiated. */
export interface Template {
  readonly givens: readonly ProofItem[];
  /** Its gaps and what its last step rests on. */
  readonly items: readonly ProofItem[];
  /** The extension variables that it defines itself. */
  readonly locals: ReadonlySet<Formula>;
  /** The variables of its claim and givens. */
  readonly stated: ReadonlySet<Formula>;
}

/** What the theorems of one file share. */
export interface Workshop {
  readonly budget: Budget;
  readonly names: FreshNames;
  /** The names that some `ext` of the file defines. No plain variable may be printed with one. */
  readonly reserved: ReadonlySet<string>;
  templateOf(lemma: Theorem): Template;
}

type Images = Map<ProofItem, Premise>;

function statedIn({ claim, items }: Proven): Set<Formula> {
  const givens = items.flatMap((item) => (item.kind === 'given' ? [item.line] : []));
  return new Set(variablesOf([claim, ...givens].flatMap(formulasOf)));
}

export function templateOf(proof: Proven): Template {
  const { items } = proof;
  const needed = withSupport(items, new Set([...items.filter(isSorry), items[items.length - 1]]));
  // A box stays with any gap that is in it.
  const open: ProofItem[] = [];
  for (const item of items) {
    if (item.kind === 'assume') open.push(item);
    if (item.kind === 'box' && needed.has(open.pop()!)) needed.add(item);
    if (needed.has(item) && open.length > 0) needed.add(open[open.length - 1]);
  }
  withSupport(items, needed);
  return {
    givens: items.filter(({ kind }) => kind === 'given'),
    items: items.filter((item) => item.kind !== 'given' && needed.has(item)),
    locals: new Set(items.flatMap((item) => (item.kind === 'ext' ? item.variable : []))),
    stated: statedIn(proof),
  };
}

export class TheoremExpander {
  private readonly context: ProofContext;
  private readonly derivation: Derivation;
  private readonly structural: Structural;
  private readonly stated: ReadonlySet<Formula>;
  /** Lines that came from a theorem with gaps, where those are in already. */
  private readonly gapsTaken = new Map<Theorem, Set<string>>();

  constructor(
    private readonly proof: Proven,
    private readonly system: SchematicSystem,
    private readonly workshop: Workshop,
  ) {
    this.context = proof.context;
    this.derivation = new Derivation(system, workshop.budget);
    this.structural = new Structural(system, this.context, workshop.names, this.derivation.add);
    this.stated = statedIn(proof);
  }

  run(): Proven {
    const { proof, derivation } = this;
    const images: Images = new Map();
    let last = this.play(proof.items, images, (step) => this.derive(step));
    if (last.kind === 'given')
      last = this.structural.restate(last, proof.claim, (from) => this.search(proof.claim, [from]));
    const written = [...images.values(), ...proof.items.filter(({ kind }) => kind === 'ext')];
    return { ...proof, items: derivation.finish(last, written) };
  }

  /** Makes the moves here, and returns what stands for the last step outside all boxes. */
  private play(
    items: readonly ProofItem[],
    images: Images,
    derive: (step: Step, original: Step) => Premise,
    change = (line: Line) => line,
  ): Premise {
    const { derivation } = this;
    const imageOf = (premise: Premise) => images.get(premise) ?? premise;
    let last: Premise | undefined;
    let depth = 0;
    for (const item of items) {
      if (item.kind === 'given') derivation.give(item);
      else if (item.kind === 'ext') derivation.define(item.variable);
      else if (item.kind === 'assume') {
        images.set(item, derivation.assume(change(item.line)));
        depth++;
      } else if (item.kind === 'box') {
        const assumption = imageOf(item.assumption) as Assumption;
        images.set(item, derivation.close(assumption, imageOf(item.last) as Fact));
        depth--;
      } else if (item.kind === 'step') {
        const line = change(item.line);
        const image = isSorry(item)
          ? derivation.add(line, SORRY, [])
          : derive(
              { ...(item as Step), line, premises: (item as Step).premises.map(imageOf) },
              item,
            );
        images.set(item, image);
        if (depth === 0) last = image;
      }
    }
    return last!;
  }

  private derive(step: Step): Premise {
    const { derivation, structural } = this;
    const { line, rule, premises, lemma } = step;
    if (isPrimitive(step, this.system)) return derivation.add(line, rule, premises);
    const known = derivation.find(line, premises);
    if (!lemma) return known ?? structural.derive(step);
    if (lemma.status === 'proved' && known) return known;
    if (lemma.status !== 'proved') {
      const taken = this.gapsTaken.get(lemma) ?? new Set();
      if (known && taken.has(lineKey(line))) return known;
      this.gapsTaken.set(lemma, taken.add(lineKey(line)));
    }
    const fitted = structural.fit(step);
    return structural.adapt(this.instantiate(lemma, fitted.premises, fitted.valueOf), line);
  }

  private instantiate(
    lemma: Theorem,
    premises: readonly Premise[],
    valueOf: (variable: Formula) => Formula,
  ): Premise {
    const { system, derivation, context } = this;
    const template = this.workshop.templateOf(lemma);
    const images: Images = new Map(template.givens.map((given, i) => [given, premises[i]]));
    const substitute = this.substitution(lemma, template, valueOf);
    const change = (line: Line): Line => {
      const changed = mapLine(line, substitute);
      return changed.shape === 'sequent' && system.calculus.lines === 'sets'
        ? sequentLine([...new Set(changed.left)], [...new Set(changed.right)])
        : changed;
    };
    const general = this.premisesOfSubst(template);
    const derive = ({ line, rule, premises }: Step, original: Step) => {
      if (rule === subst.name && general.has(original.premises[0]))
        return derivation.add(line, rule, [general.get(original.premises[0])!]);
      const rules = this.rulesFor(rule, lemma.system as SchematicSystem);
      const isAtomic = (form: Form) => system.atomicVariablesOf(form).length > 0;
      if (rules.length === 1 && !system.rules.get(rules[0])!.forms.some(isAtomic))
        return derivation.add(line, rules[0], premises);
      const known = derivation.find(line, premises);
      if (known) return known;
      const fitting = rules.find((each) =>
        matchStep(plainStep(line, each, premises), system, context),
      );
      return fitting
        ? derivation.add(line, fitting, premises)
        : this.generalise(line, rule, premises);
    };
    return this.play(template.items, images, derive, change);
  }

  /** The rules here that stand for a rule of the system in which a lemma was proved. */
  private rulesFor(rule: string, home: SchematicSystem): string[] {
    if (home === this.system) return [rule];
    const { covers } = findInclusion(this.system, home)!;
    const { forms, coded } = home.rules.get(rule)!;
    return [
      ...new Set([
        ...forms.flatMap((form) => covers.get(form)?.rule ?? []),
        ...(coded ? [rule] : []),
      ]),
    ];
  }

  /** An instance of a `subst` step is an instance of its premise as that was first written. */
  private premisesOfSubst({ items }: Template): Images {
    const images: Images = new Map();
    if (!this.system.options.has('subst')) return images;
    const cited = items.flatMap((item) =>
      item.kind === 'step' && item.rule === subst.name ? item.premises : [],
    );
    const needed = withSupport(items, new Set(cited));
    const part = items.filter((item) => needed.has(item));
    this.play(part, images, (step) => this.derive(step));
    return images;
  }

  /** Puts values for the stated variables of a theorem, and keeps the rest of its proof apart. */
  private substitution(
    { asRule }: Theorem,
    { locals, stated }: Template,
    valueOf: (variable: Formula) => Formula,
  ): (formula: Formula) => Formula {
    const { context, derivation } = this;
    const { names, reserved } = this.workshop;
    const isFixed = (variable: Formula) => asRule.rangeOf(variable) === 'itself';
    const children = (formula: Formula) =>
      formula.body && isFixed(formula) ? [] : bodyOrArgs(formula);
    const combine = (formula: Formula, values: Formula[]): Formula => {
      if (formula.op !== 'var') return context.formulas.rebuild(formula, values);
      if (isFixed(formula)) return formula;
      if (stated.has(formula)) return valueOf(formula);
      const [body] = values;
      // One of this theorem's stated variables may in its turn be replaced by a formula.
      if (!body)
        return reserved.has(formula.name) || this.stated.has(formula)
          ? names.standIn(formula)
          : formula;
      const isInForce = !locals.has(formula) || derivation.defines(formula);
      if (isInForce && body === formula.body) return formula;
      const variable = names.nameFor(body, formula);
      derivation.define(variable);
      return variable;
    };
    const memo = new Map<Formula, Formula>();
    return (formula) => memo.get(formula) ?? foldFormula(formula, combine, children, memo);
  }

  /** For a rule that takes only a variable where the instance has a formula, as atomic `id` does. */
  private generalise(line: Line, rule: string, premises: readonly Premise[]): Premise {
    const found = this.search(line, premises);
    if (found) return found;
    throw new ExpansionError(
      `A cited theorem uses \`${rule}\`, which takes only variables, for \`${printLine(line, 60)}\`, and \`auto\` finds no derivation of that in \`${this.system.name}\`.`,
    );
  }

  private search(line: Line, premises: readonly Premise[]): Premise | undefined {
    const { prove } = tacticsOf(this.system);
    const search = prove && runToEnd(prove({ line, premises, context: this.context }));
    if (search?.kind === 'exhausted')
      throw new LimitError(`Deriving \`${printLine(line, 60)}\` used up the budget for search.`);
    return search?.kind === 'found'
      ? this.play(search.items, new Map(), (step) => this.derive(step))
      : undefined;
  }
}
