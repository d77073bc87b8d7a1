/** Writes out the weakenings, contractions and cuts behind `*`, `struct`, `ext-l` and `ext-r`. */
import { Budget } from '../../../core/budget';
import { Checker } from '../../../core/checker';
import type { Formula } from '../../../core/formula';
import { lineOfPremise, SORRY, step as plainStep } from '../../../core/items';
import type { Premise, ProofItem, Step } from '../../../core/items';
import { componentsOf, formulasOf, sequentLine, SIDES } from '../../../core/line';
import type { Line, Sequent, Side } from '../../../core/line';
import { ext, extLeft, extRight, struct } from '../../../core/rules/derived';
import type { CedentPattern, Form } from '../../../core/rules/schema';
import { isSchematic, type SchematicSystem } from '../../../core/rules/schematic-system';
import type { ProofContext } from '../../../core/system';
import { substitute } from '../../../core/traverse';
import { printLine } from '../../../notation/print';
import { ExpansionError } from '../../expand/failure';
import { FreshNames } from '../../expand/fresh-names';
import { instanceOf, matchSchema } from '../match/match';
import { matchingFor, matchStep, type Match } from '../match/step';
import { spellOut } from '../shorthand';

/** Adds a primitive step, and returns the item that states its line. */
type Emit = (line: Line, rule: string, premises: readonly Premise[]) => Premise;

/** An exact instance of a rule or theorem, with premises that state just what it asks for. */
interface Fitted {
  readonly match: Match;
  readonly premises: readonly Premise[];
  readonly conclusion: Line;
  /** What a variable of the schema stands for. */
  readonly valueOf: (variable: Formula) => Formula;
}

const MAX_FORMULAS = 1_000_000;

const sequentOf = (line: Line): Sequent => componentsOf(line)[0];
const withCedent = ({ left, right }: Sequent, side: Side, cedent: readonly Formula[]) =>
  side === 'left' ? sequentLine(cedent, right) : sequentLine(left, cedent);
const plus = (sequent: Sequent, side: Side, formula: Formula) =>
  withCedent(sequent, side, [...sequent[side], formula]);
const isSound = (match: Match | undefined) => match && !(match.schema as Form).unsoundness;

/** Whether a step needs neither a theorem nor more steps. */
export function isPrimitive({ lemma, starred, rule }: Step, system: SchematicSystem): boolean {
  const coded = system.rules.get(rule)?.coded;
  return !lemma && !starred && coded !== struct && coded !== extLeft && coded !== extRight;
}

export class Structural {
  private readonly asSets: boolean;

  constructor(
    private readonly system: SchematicSystem,
    private readonly context: ProofContext,
    private readonly names: FreshNames,
    private readonly emit: Emit,
  ) {
    this.asSets = system.calculus.lines === 'sets';
  }

  /** Derives the line of an accepted step that cites no theorem. It may return a premise. */
  derive(step: Step): Premise {
    const { match, premises, conclusion } = this.fit(step);
    // The schemas of coded rules have no names.
    const coded = 'name' in match.schema ? undefined : this.system.rules.get(step.rule)!.coded;
    if (coded === struct) return this.adapt(premises[0], step.line);
    const derived =
      coded === extLeft || coded === extRight
        ? this.replace(premises[0], conclusion, match, coded === extLeft ? 'left' : 'right')
        : this.emit(conclusion, step.rule, premises);
    return this.adapt(derived, step.line);
  }

  /** Finds the instance that a step uses, and weakens and contracts its premises to fit. */
  fit(step: Step): Fitted {
    const { system, context } = this;
    const exact = matchStep({ ...step, starred: false }, system, context);
    const isExact = isSound(exact);
    const match = isExact ? exact : matchStep(step, system, context);
    if (!match) throw this.underivable(step.line);
    const valueOf = this.valuesOf(match, step);
    if (isExact || (step.rule === struct.name && !('name' in match.schema)))
      return { match, premises: step.premises, conclusion: step.line, valueOf };

    const cited = match.order.map((position) => step.premises[position]);
    const lines = this.smallestInstance(match, cited, step.line, valueOf);
    const premises = cited.map((premise, i) => this.adapt(premise, lines[i]));
    return { match, premises, conclusion: lines[cited.length], valueOf };
  }

  /** Contracts and then weakens a premise until it states the line. */
  adapt(premise: Premise, line: Line): Premise {
    if (line.shape !== 'sequent' || lineOfPremise(premise) === line) return premise;
    let current = sequentOf(lineOfPremise(premise));
    let above = premise;
    // Each step is emitted only when the next is known, so that the last states the line as written.
    let waiting: string | undefined;
    const apply = (kind: 'weakening' | 'contraction', side: Side, cedent: readonly Formula[]) => {
      const form = this.system.structure[kind][side];
      if (!form) throw this.underivable(line);
      if (waiting) above = this.emit(sequentLine(current.left, current.right), waiting, [above]);
      current = withCedent(current, side, cedent);
      waiting = form.name.toLowerCase();
    };
    const lacking = SIDES.map((side) => {
      const wanted = new Map<Formula, number>();
      for (const formula of line[side])
        wanted.set(formula, this.asSets ? 1 : (wanted.get(formula) ?? 0) + 1);
      for (const formula of current[side]) {
        const copies = wanted.get(formula);
        if (copies) wanted.set(formula, copies - 1);
        else if (!this.asSets)
          apply('contraction', side, current[side].toSpliced(current[side].indexOf(formula), 1));
      }
      return wanted;
    });
    SIDES.forEach((side, i) => {
      for (const [formula, copies] of lacking[i])
        for (let copy = 0; copy < copies; copy++)
          apply('weakening', side, [...current[side], formula]);
    });
    return waiting ? this.emit(line, waiting, [above]) : premise;
  }

  /**
   * A new step with the line of a premise, as a proof must end in a step. It weakens with a formula
   * that the line has, or else applies a rule, such as cut, whose every premise weakens the line.
   */
  restate(premise: Premise, line: Line, search?: (from: Premise) => Premise | undefined): Premise {
    const { system, context } = this;
    const { weakening, cuts } = system.structure;
    const sequent = sequentOf(line);
    const side = system.loose.find((each) => sequent[each].length > 0);
    if (side) {
      const doubled = this.asSets ? line : plus(sequent, side, sequent[side][0]);
      return this.adapt(this.emit(doubled, weakening[side]!.name.toLowerCase(), [premise]), line);
    }
    for (const { name, premises } of [...cuts, ...system.calculus.forms]) {
      const cited = premises.map(() => premise);
      const step = { ...plainStep(line, name.toLowerCase(), cited), starred: true };
      if (system.rules.has(step.rule) && isSound(matchStep(step, system, context)))
        return this.derive(step);
    }
    // Natural deduction has no such rule, but a search can discharge an added tautology.
    const formula = this.anyFormula([line]);
    const weakened = plus(sequent, 'left', context.formulas.binary('imp', formula, formula));
    const found =
      !new Checker(context).admit(weakened, 'step') && search?.(this.adapt(premise, weakened));
    // If no rule concludes the line, the proof is the premise itself, and `struct` only repeats that.
    return found || this.emit(line, struct.name, [premise]);
  }

  /** `ext-l` or `ext-r`: a cut against the extension axiom. */
  private replace(premise: Premise, line: Line, { schema }: Match, side: Side): Premise {
    const { system, context } = this;
    const [from, to] = [schema.premises[0], schema.conclusion].map(
      ({ components }) => components[0][side].formulas[0],
    );
    const axiom = side === 'left' ? sequentLine([to], [from]) : sequentLine([from], [to]);
    const stated = this.emit(axiom, ext.name, []);
    const premises = side === 'left' ? [stated, premise] : [premise, stated];
    const { cuts } = system.structure;
    for (const starred of system.loose.length > 0 ? [false, true] : [false]) {
      const matching = matchingFor(system, starred, context);
      const cut = cuts.find((form) =>
        matchSchema(form, premises.map(lineOfPremise), line, matching, true),
      );
      if (!cut) continue;
      const rule = cut.name.toLowerCase();
      return starred
        ? this.derive({ ...plainStep(line, rule, premises), starred })
        : this.emit(line, rule, premises);
    }
    // Without contraction there is no `*`, but weakening alone fits a cut that shares its context.
    const sequent = sequentOf(line);
    return this.emit(line, cuts[0].name.toLowerCase(), [
      this.adapt(premises[0], plus(sequent, 'right', from)),
      this.adapt(premises[1], plus(sequent, 'left', from)),
    ]);
  }

  /**
   * The premises and then the conclusion, with no more in each context than the premises need. A rule
   * that takes only variables keeps the matched contexts, as citations are checked against those.
   */
  private smallestInstance(
    match: Match,
    cited: readonly Premise[],
    line: Line,
    valueOf: Fitted['valueOf'],
  ): Line[] {
    const { schema } = match;
    const memo = new Map<Formula, Formula>();
    const principal = ({ formulas }: CedentPattern) =>
      formulas.map((pattern) => substitute(this.context.formulas, pattern, valueOf, memo));
    const isAtomic =
      'name' in schema && this.system.restrictedVariablesOf(schema as Form).atomic.length > 0;
    const matched = (isAtomic && instanceOf(match, 0).cedents) || [];
    const contents = new Map([...matched].map(([context, members]) => [context, new Set(members)]));
    for (const side of SIDES) {
      const kept = schema.conclusion.components[0][side].contexts;
      const stated = new Set(sequentOf(line)[side]);
      schema.premises.forEach(({ components }, i) => {
        const { contexts } = components[0][side];
        const covered = new Set(principal(components[0][side]));
        for (const formula of sequentOf(lineOfPremise(cited[i]))[side]) {
          if (covered.has(formula) || contexts.some((at) => contents.get(at)?.has(formula)))
            continue;
          const name = contexts.find((at) => stated.has(formula) || !kept.includes(at));
          if (!name) throw this.underivable(line);
          contents.set(name, (contents.get(name) ?? new Set<Formula>()).add(formula));
        }
      });
    }
    const cedent = (pattern: CedentPattern) => {
      const all = pattern.contexts
        .flatMap((name) => [...(contents.get(name) ?? [])])
        .concat(principal(pattern));
      return this.asSets ? [...new Set(all)] : all;
    };
    return [...schema.premises, schema.conclusion].map(({ components: [{ left, right }] }) =>
      sequentLine(cedent(left), cedent(right)),
    );
  }

  /**
   * A starred step leaves a variable open if it occurs only in formulas that are weakened in. The core
   * then takes it for a variable of the same name, which matters to an order and to atomic rules.
   */
  private valuesOf({ schema, binding }: Match, step: Step): Fitted['valueOf'] {
    const chosen = new Map<Formula, Formula>();
    const hasAtomicSteps = !!step.lemma?.asRule.atomicSteps.length;
    const choose = (variable: Formula) => {
      if (schema.rangeOf(variable) === 'formula' && !hasAtomicSteps)
        return this.anyFormula([step.line, ...step.premises.map(lineOfPremise)]);
      return step.lemma && this.system.isOrdered ? variable : this.names.variable('x');
    };
    return (variable) => {
      const known = schema.rangeOf(variable) === 'itself' ? variable : binding.get(variable);
      if (!known && !chosen.has(variable)) chosen.set(variable, choose(variable));
      return known ?? chosen.get(variable)!;
    };
  }

  private anyFormula(lines: readonly Line[]): Formula {
    const present = lines.flatMap(formulasOf);
    if (present.length > 0) return present.reduce((a, b) => (b.size < a.size ? b : a));
    return spellOut(this.names.variable('x'), this.context);
  }

  private underivable(line: Line): ExpansionError {
    return new ExpansionError(
      `The rules of \`${this.system.name}\` give no primitive steps for \`${printLine(line, 60)}\`.`,
    );
  }
}

/**
 * The primitive steps for one accepted step that is starred or uses `struct`, `ext-l` or `ext-r`.
 * They cite each other and its premises, and the last states its line. A cited theorem stays
 * cited, without its star. It may throw an `ExpansionError` or a `LimitError`.
 */
export function primitiveSteps(step: Step, context: ProofContext): ProofItem[] {
  const { system, formulas } = context;
  if (!isSchematic(system) || isPrimitive(step, system) || step.rule === SORRY) return [step];
  const items: Step[] = [];
  const budget = new Budget(MAX_FORMULAS, 'Writing out this step', 'formulas');
  const emit: Emit = (line, rule, premises) => {
    budget.spend(formulasOf(line).length);
    return items[items.push(plainStep(line, rule, premises)) - 1];
  };
  const structural = new Structural(system, context, new FreshNames(formulas), emit);
  if (step.lemma) {
    const { premises, conclusion } = structural.fit(step);
    items.push({ ...step, line: conclusion, starred: false, premises });
    structural.adapt(items[items.length - 1], step.line);
  } else {
    const derived = structural.derive(step);
    if (items.length === 0) structural.restate(derived, step.line);
  }
  items.push({ ...items.pop()!, line: step.line });
  return items;
}
