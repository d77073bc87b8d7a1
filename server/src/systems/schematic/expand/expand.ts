/** Rewrites a theorem of a schematic system in primitive steps. */
import { getOrCreate } from '../../../collections';
import { LimitError, runToEnd, type Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { formulasIn, SORRY, step as plainStep } from '../../../core/items';
import type { Assumption, Fact, Premise, ProofItem, Step } from '../../../core/items';
import { formulasOf, lineKey, mapLine, sequentLine, type Line } from '../../../core/line';
import type { Theorem } from '../../../core/proof';
import { subst } from '../../../core/rules/derived';
import type { Form } from '../../../core/rules/schema';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { bodyOrArgs, foldFormula, variablesOf, visit } from '../../../core/traverse';
import { printLine } from '../../../notation/print';
import type { Proven } from '../../expand/expander';
import { ExpansionError } from '../../expand/failure';
import type { FreshNames } from '../../expand/fresh-names';
import { nested, resultOf, type Call } from '../../expand/recursion';
import { proofs } from '../../proofs';
import { tacticsOf } from '../../search/registry';
import { findInclusion } from '../inclusion';
import { matchStep } from '../match/step';
import { Derivation, isSorry, withSupport } from './derivation';
import { isPrimitive, Structural } from './structural';

/** A lemma's primitive proof, which each citation instantiates. */
export interface LemmaProof {
  readonly givens: readonly ProofItem[];
  /** Its gaps and what its last step rests on. */
  readonly items: readonly ProofItem[];
  /** The extension variables that it defines itself. */
  readonly locals: ReadonlySet<Formula>;
}

/** What the theorems of one file share. */
export interface ExpansionContext {
  readonly budget: Budget;
  readonly names: FreshNames;
  /** The names that some `ext` of the file defines. No plain variable may be printed with one. */
  readonly reserved: ReadonlySet<string>;
  proofOf(lemma: Theorem): Call<LemmaProof>;
}

/** What stands for each item of a copied proof. */
type Images = Map<ProofItem, Premise>;

export function lemmaProofOf({ items }: Proven): LemmaProof {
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
  };
}

export class TheoremExpander {
  private readonly derivation: Derivation;
  private readonly structural: Structural;
  /** The variables of the claim and givens. */
  private readonly stated: ReadonlySet<Formula>;
  private readonly inPlace = new Map<Theorem, readonly ProofItem[] | undefined>();
  /** For each lemma with gaps, the lines for which its proof has been copied already. */
  private readonly gapsTaken = new Map<Theorem, Set<string>>();

  constructor(
    private readonly proof: Proven,
    private readonly system: SchematicSystem,
    private readonly shared: ExpansionContext,
  ) {
    this.derivation = new Derivation(system, shared.budget);
    this.structural = new Structural(system, proof.context, shared.names, this.derivation.add);
    const givens = proof.items.flatMap((item) => (item.kind === 'given' ? [item.line] : []));
    this.stated = new Set(variablesOf([proof.claim, ...givens].flatMap(formulasOf)));
  }

  *run(): Call<Proven> {
    const { proof, derivation } = this;
    const images: Images = new Map();
    let last = yield* this.copy(proof.items, images);
    if (last.kind === 'given')
      last = this.structural.restate(last, proof.claim, (from) => this.search(proof.claim, [from]));
    const written = [...images.values(), ...proof.items.filter(({ kind }) => kind === 'ext')];
    return { ...proof, items: derivation.finish(last, written) };
  }

  /**
   * Adds the items to the derivation, and returns the image of the last step outside all boxes.
   * `derive` is for a step that cites no theorem.
   */
  private *copy(
    items: readonly ProofItem[],
    images: Images,
    derive: (step: Step, original: Step) => Premise = (step) => this.derive(step),
    change = (line: Line) => line,
  ): Call<Premise> {
    const { derivation } = this;
    const imageOf = (premise: Premise) => images.get(premise) ?? premise;
    let last: Premise | undefined;
    let depth = 0;
    if (items.some(({ kind }) => kind === 'assume')) yield* this.deriveBeforeBoxes(items);
    for (const item of items) {
      if (item.kind === 'given') derivation.addGiven(item);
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
        const step = { ...item, line, premises: item.premises.map(imageOf) };
        let image: Premise;
        if (item.lemma) image = yield* this.cite(step, item.lemma);
        else image = item.rule === SORRY ? derivation.add(line, SORRY, []) : derive(step, item);
        images.set(item, image);
        if (depth === 0) last = image;
      }
    }
    return last!;
  }

  private derive(step: Step): Premise {
    const { derivation, structural } = this;
    const { line, rule, premises } = step;
    if (isPrimitive(step, this.system)) return derivation.add(line, rule, premises);
    return derivation.find(line, premises) ?? structural.derive(step);
  }

  /** An earlier fact that can stand for a citation. The gaps of a lemma are copied once for each line. */
  private earlier(lemma: Theorem, line: Line, premises: readonly Premise[]): Fact | undefined {
    const known = this.derivation.find(line, premises);
    if (lemma.status === 'proved') return known;
    const taken = getOrCreate(this.gapsTaken, lemma, () => new Set());
    if (taken.has(lineKey(line))) return known;
    taken.add(lineKey(line));
    return undefined;
  }

  private *cite(step: Step, lemma: Theorem): Call<Premise> {
    const { structural } = this;
    const known = this.earlier(lemma, step.line, step.premises);
    if (known) return known;
    const items = this.itemsInPlace(lemma);
    // A theorem as a premise needs no matching, which would walk all the definitions that it rests on.
    if (items && step.line === lemma.claim && step.premises.length === 0)
      return structural.adapt(yield* this.deriveInPlace(items, []), step.line);
    const { premises, conclusion, valueOf } = structural.fit(step);
    const isAsStated = items && [...lemma.asRule.stated].every((each) => valueOf(each) === each);
    if (!isAsStated) {
      const proof = yield* nested(this.shared.proofOf(lemma));
      return structural.adapt(yield* this.instantiate(lemma, proof, premises, valueOf), step.line);
    }
    const isWeakened = lineKey(conclusion) !== lineKey(step.line);
    const shared = isWeakened ? this.earlier(lemma, conclusion, premises) : undefined;
    return structural.adapt(shared ?? (yield* this.deriveInPlace(items, premises)), step.line);
  }

  /**
   * The proof of an instance, if it can be part of this proof with no variable renamed. Recursive
   * instances then cost their own steps only, and not a copy each of all that they rest on.
   */
  private itemsInPlace(lemma: Theorem): readonly ProofItem[] | undefined {
    const source = proofs.get(lemma)!;
    if (!source.use || lemma.system !== this.system || lemma.status === 'failed') return undefined;
    if (this.inPlace.has(lemma)) return this.inPlace.get(lemma);
    const items = source.items();
    // The walk stops at variables that are plainly stated, as their definitions may be very deep.
    const written = variablesOf([lemma.claim, ...lemma.givens].flatMap(formulasOf));
    const stated = new Set(written.concat(variablesOf(written.flatMap(({ body }) => body ?? []))));
    const isHidden = (each: Formula) =>
      each.op === 'var' && this.needsStandIn(each) && !lemma.asRule.stated.has(each);
    let clashes = items.some(({ kind }) => kind === 'ext');
    visit(items.flatMap(formulasIn), (each) => (clashes ||= isHidden(each)), bodyOrArgs, stated);
    return this.inPlace.set(lemma, clashes ? undefined : items).get(lemma);
  }

  private deriveInPlace(items: readonly ProofItem[], premises: readonly Premise[]): Call<Premise> {
    // Under `tree` a proof is derived at each citation, even one that adds no step.
    this.shared.budget.spend();
    const images: Images = new Map(premises.map((premise, i) => [items[i], premise]));
    return nested(this.copy(items.slice(premises.length), images));
  }

  /** A line in a box ends with the box, so an instance is shared only if it is derived before. */
  private *deriveBeforeBoxes(items: readonly ProofItem[]): Call<void> {
    for (const item of this.system.options.has('tree') ? [] : items) {
      const lemma = item.kind === 'step' && item.premises.length === 0 && item.lemma;
      const own = lemma && this.itemsInPlace(lemma);
      if (own && !this.earlier(lemma, lemma.claim, [])) yield* this.deriveInPlace(own, []);
    }
  }

  private *instantiate(
    lemma: Theorem,
    proof: LemmaProof,
    premises: readonly Premise[],
    valueOf: (variable: Formula) => Formula,
  ): Call<Premise> {
    const { system, derivation } = this;
    const images: Images = new Map(proof.givens.map((given, i) => [given, premises[i]]));
    const substitute = this.substitution(lemma, proof, valueOf);
    const change = (line: Line): Line => {
      const changed = mapLine(line, substitute);
      return changed.shape === 'sequent' && system.calculus.lines === 'sets'
        ? sequentLine([...new Set(changed.left)], [...new Set(changed.right)])
        : changed;
    };
    const general = yield* this.premisesOfSubst(proof);
    const derive = ({ line, rule, premises }: Step, original: Step) => {
      if (rule === subst.name && general.has(original.premises[0]))
        return derivation.add(line, rule, [general.get(original.premises[0])!]);
      const rules = this.rulesFor(rule, lemma.system as SchematicSystem);
      const isAtomic = (form: Form) => system.restrictedVariablesOf(form).atomic.length > 0;
      if (rules.length === 1 && !system.rules.get(rules[0])!.forms.some(isAtomic))
        return derivation.add(line, rules[0], premises);
      const known = derivation.find(line, premises);
      if (known) return known;
      const fitting = rules.find((each) =>
        matchStep(plainStep(line, each, premises), system, this.proof.context),
      );
      // A rule that takes only variables, as atomic `id` does, may not fit once they are replaced.
      const found = fitting ? derivation.add(line, fitting, premises) : this.search(line, premises);
      if (found) return found;
      throw new ExpansionError(
        `A cited theorem uses \`${rule}\`, which takes only variables, for \`${printLine(line, 60)}\`, and \`auto\` finds no derivation of that in \`${system.name}\`.`,
      );
    };
    return yield* this.copy(proof.items, images, derive, change);
  }

  /** The rules here that stand for a rule of the system in which a lemma was proved. */
  private rulesFor(rule: string, home: SchematicSystem): string[] {
    if (home === this.system) return [rule];
    const { covers } = findInclusion(this.system, home)!;
    const { forms, coded } = home.rules.get(rule)!;
    const covering = forms.flatMap((form) => covers.get(form)?.rule ?? []);
    return [...new Set(coded ? [...covering, rule] : covering)];
  }

  /** Copies the premises of `subst` steps unchanged, as an instance of such a step is also one of its premise. */
  private *premisesOfSubst({ items }: LemmaProof): Call<Images> {
    const images: Images = new Map();
    if (!this.system.options.has('subst')) return images;
    const cited = items.flatMap((item) =>
      item.kind === 'step' && item.rule === subst.name ? item.premises : [],
    );
    const needed = withSupport(items, new Set(cited));
    const part = items.filter((item) => needed.has(item));
    yield* this.copy(part, images);
    return images;
  }

  /**
   * Whether a variable that only a lemma's proof mentions must be renamed. A citation of this theorem
   * may put a formula for a stated variable. In an ordered system it may not, and there a new name
   * would have another place in the order.
   */
  private needsStandIn(variable: Formula): boolean {
    const isReplaceable = this.stated.has(variable) && !this.system.isOrdered;
    return !variable.body && (isReplaceable || this.shared.reserved.has(variable.name));
  }

  /** Replaces the variables of a lemma's claim and givens, and renames the others where they would clash. */
  private substitution(
    { asRule }: Theorem,
    { locals }: LemmaProof,
    valueOf: (variable: Formula) => Formula,
  ): (formula: Formula) => Formula {
    const { proof, derivation } = this;
    const { names } = this.shared;
    const isFixed = (variable: Formula) => asRule.rangeOf(variable) === 'itself';
    const children = (formula: Formula) =>
      formula.body && isFixed(formula) ? [] : bodyOrArgs(formula);
    const combine = (formula: Formula, values: Formula[]): Formula => {
      if (formula.op !== 'var') return proof.context.formulas.rebuild(formula, values);
      if (isFixed(formula)) return formula;
      if (asRule.stated.has(formula)) return valueOf(formula);
      const [body] = values;
      if (!body) return this.needsStandIn(formula) ? names.standIn(formula) : formula;
      const isInForce = !locals.has(formula) || derivation.defines(formula);
      if (isInForce && body === formula.body) return formula;
      const variable = names.nameFor(body, formula);
      derivation.define(variable);
      return variable;
    };
    const memo = new Map<Formula, Formula>();
    return (formula) => memo.get(formula) ?? foldFormula(formula, combine, children, memo);
  }

  private search(line: Line, premises: readonly Premise[]): Premise | undefined {
    const { prove } = tacticsOf(this.system);
    const search = prove && runToEnd(prove({ line, premises, context: this.proof.context }));
    if (search?.kind === 'exhausted')
      throw new LimitError(`Deriving \`${printLine(line, 60)}\` used up the budget for search.`);
    return search?.kind === 'found' ? resultOf(this.copy(search.items, new Map())) : undefined;
  }
}
