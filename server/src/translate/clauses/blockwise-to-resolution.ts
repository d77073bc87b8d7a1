/**
 * The booleanization writes each variable in binary, and `cut` and `split` become trees of binary ones.
 * Each step gets a step of its own, which is used at most as often, so reversibility and credit carry over.
 *
 * A clause with two atoms on one variable becomes a tautology, which the paper overlooks. Such steps
 * are dropped: only a `cut` on that variable leads back from one, and it has its conclusion as a premise.
 */
import { getOrCreate } from '../../collections';
import type { Budget } from '../../core/budget';
import type { Formula } from '../../core/formula';
import { lineOfPremise, step } from '../../core/items';
import type { Fact, Given, Premise, Step } from '../../core/items';
import { formulasOf, type Line } from '../../core/line';
import { clauseLine, clauseOf, isTautology, minus } from '../../core/rules/clause';
import type { ProofContext, System } from '../../core/system';
import { variablesOf } from '../../core/traverse';
import type { Proven } from '../../systems/expand/expander';
import { TranslationError, type TranslatedTheorem, type Translation } from '../translation';

/** The outputs of a `split` so far, by the bits that lead to them. */
interface Fork {
  readonly fact: Fact;
  readonly branches: Map<Formula, Fork>;
}

class Booleanizer {
  private readonly givens: Given[] = [];
  private readonly steps: Step[] = [];
  private readonly copies = new Map<Premise, Fact>();
  private readonly bits = new Map<Formula, Formula[]>();
  /** For each variable, the givens that exclude the codes beyond its domain. */
  private readonly ranges = new Map<Formula, Given[]>();
  private readonly forks = new Map<Fact, Fork>();

  constructor(
    private readonly context: ProofContext,
    private readonly target: System,
    private readonly budget: Budget,
  ) {}

  run({ name, claim, items }: Proven): TranslatedTheorem {
    const givens = items.filter((item) => item.kind === 'given');
    for (const given of givens) this.copies.set(given, this.give(this.encode(given.line)));
    const stated = [...givens.map(({ line }) => line), claim].flatMap(formulasOf);
    for (const variable of variablesOf(stated)) this.rangeOf(variable);

    const goal = this.encode(claim);
    if (isTautology(new Set(goal))) this.tautology(name, goal);
    else for (const item of items) if (item.kind === 'step') this.rewrite(item);
    return {
      claim: clauseLine(goal, this.context.formulas),
      items: [...this.givens, ...this.steps],
    };
  }

  /** Bit b of `x` is `x[b]`, and that of `s[1,2]` is `s[1,2,b]`. The most significant comes first. */
  private bitsOf(variable: Formula): Formula[] {
    return getOrCreate(this.bits, variable, () => {
      const { name, value } = variable;
      const stem = name.endsWith(']') ? `${name.slice(0, -1)},` : `${name}[`;
      const bits: Formula[] = [];
      for (let b = 0; 2 ** b < value; b++)
        bits.unshift(this.context.formulas.variable(`${stem}${b}]`));
      return bits;
    });
  }

  /** The clause that is false just when the bits spell `value`. */
  private differs(variable: Formula, value: number): Formula[] {
    return this.bitsOf(variable).map((bit, i, { length }) =>
      Math.floor(value / 2 ** (length - 1 - i)) % 2 ? this.context.formulas.not(bit) : bit,
    );
  }

  private encode(line: Line): Formula[] {
    const literals = [...clauseOf(line)].flatMap(({ args, value }) => this.differs(args[0], value));
    return [...new Set(literals)];
  }

  private rangeOf(variable: Formula): Given[] {
    return getOrCreate(this.ranges, variable, () => {
      const [size, codes] = [variable.value, 2 ** this.bitsOf(variable).length];
      this.budget.spend(codes - size);
      const exclude = (_: unknown, i: number) => this.give(this.differs(variable, size + i));
      return Array.from({ length: codes - size }, exclude);
    });
  }

  private rewrite(item: Step): void {
    const clause = this.encode(item.line);
    if (isTautology(new Set(clause))) return;
    if (item.rule === 'create') this.copies.set(item, this.emit(clause, 'create'));
    else if (item.rule === 'cut') this.copies.set(item, this.cut(item, clause));
    else this.copies.set(item, this.widen(item, clause));
  }

  private cut({ line, premises }: Step, clause: readonly Formula[]): Fact {
    const atoms = clauseOf(line);
    const extras = premises.map((premise) => minus(clauseOf(lineOfPremise(premise)), atoms).at(0));
    const same = premises.length === 1 ? 0 : extras.indexOf(undefined);
    if (same >= 0) return this.emit(clause, 'weaken', this.copies.get(premises[same])!);

    const variable = extras[0]!.args[0];
    const beside = (code: number, width?: number) => [
      ...clause,
      ...this.differs(variable, code).slice(0, width),
    ];
    let level = new Array<Fact>(premises.length);
    premises.forEach((premise, i) => (level[extras[i]!.value] = this.copies.get(premise)!));
    for (const given of this.rangeOf(variable))
      level.push(clause.length > 0 ? this.emit(beside(level.length), 'weaken', given) : given);
    const rule = this.target.rules.has('res') ? 'res' : 'cut';
    for (let width = this.bitsOf(variable).length - 1, span = 2; width >= 0; width--, span *= 2) {
      const above = level;
      level = Array.from({ length: above.length / 2 }, (_, i) =>
        this.emit(beside(i * span, width), rule, above[2 * i], above[2 * i + 1]),
      );
    }
    return level[0];
  }

  /** Where a step may feed only one rule, the outputs of one `split` are the leaves of one tree. */
  private widen({ rule, premises }: Step, clause: readonly Formula[]): Fact {
    const premise = this.copies.get(premises[0])!;
    const held = clauseOf(premise.line);
    const added = minus(clause, held);
    const { options } = this.target;
    const isUsedUp = options.has('reversible') || options.has('circular');
    if (rule === 'weaken' || !isUsedUp || premise.kind === 'given' || added.length === 0)
      return this.emit(clause, 'weaken', premise);
    let fork = getOrCreate(this.forks, premise, () => ({ fact: premise, branches: new Map() }));
    for (const literal of added) {
      held.add(literal);
      const split = () => ({ fact: this.emit([...held], 'split', fork.fact), branches: new Map() });
      fork = getOrCreate(fork.branches, literal, split);
    }
    return fork.fact;
  }

  private tautology(name: string, clause: readonly Formula[]): void {
    const { rules } = this.target;
    if (rules.has('rup')) return void this.emit(clause, 'rup');
    if (!rules.has('axiom')) {
      throw new TranslationError(
        `The claim of \`${name}\` becomes a tautology, which \`${this.target.name}\` has no axiom for. Translate to \`Res(1)\`.`,
      );
    }
    const literals = new Set(clause);
    const negated = clause.find(({ op, args }) => op === 'not' && literals.has(args[0]))!;
    this.emit(clause, 'weaken', this.emit([negated.args[0], negated], 'axiom'));
  }

  private give(clause: readonly Formula[]): Given {
    this.budget.spend(clause.length >> 2);
    this.givens.push({ kind: 'given', line: clauseLine(clause, this.context.formulas) });
    return this.givens.at(-1)!;
  }

  private emit(clause: readonly Formula[], rule: string, ...premises: Fact[]): Step {
    this.budget.spend(1 + (clause.length >> 2));
    this.steps.push(step(clauseLine(clause, this.context.formulas), rule, premises));
    return this.steps.at(-1)!;
  }
}

export const blockwiseToResolution: Translation = {
  credit: 'Davis and Robere 3.3, 3.10',
  targets({ family, options }) {
    if (family !== 'blockwise') return [];
    const names = options.has('circular')
      ? ['CircRes']
      : ['resolution', 'Res(1)', ...(options.has('reversible') ? ['RevRes', 'CircRes'] : [])];
    return options.has('tree') ? names.flatMap((name) => [name, `${name} with tree`]) : names;
  },
  translate: ({ target, proofs, budget }) => ({
    theorems: proofs.map((proof) => new Booleanizer(proof.context, target, budget).run(proof)),
  }),
};
