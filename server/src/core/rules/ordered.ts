/** `o-eLDT` (Delkos 7.1): `eLDT/01` in which every formula is an OBDD. */
import type { Step } from '../items';
import type { CheckError } from '../errors';
import type { RuleChecker, ProofContext, System } from '../system';
import { variableOf, type Formula } from '../formula';
import { formulasOf, type Line } from '../line';
import { foldFormula, type Children } from '../traverse';
import { matchStep, SchematicReferee } from './schematic';
import { SchematicSystem } from './schematic-system';

declare module '../errors' {
  interface ErrorDetails {
    /** Under `root`, the first variable on this branch of `decision` does not come after its own. */
    'out-of-order': { root: Formula; decision: Formula; branch: 0 | 1 };
    /** The cited proof tests the first of `pair` just above the second, and they become `instance`. */
    'instance-out-of-order': { pair: Pair; instance: Pair };
  }
}

type Pair = readonly [upper: Formula, lower: Formula];

/** For each variable, those that a proof tests just below it. A theorem is known by its `literalUses`. */
const nestings = new WeakMap<ReadonlySet<Formula>, Map<Formula, Set<Formula>>>();

/** The edges of the branching program that a formula stands for. */
export const branchesIn: Children = ({ op, args, body }) => {
  if (op === 'decision') return [args[0], args[2]];
  return body ? [body] : [];
};

class OrderedReferee implements RuleChecker {
  readonly literalUses: ReadonlySet<Formula>;
  private readonly nesting = new Map<Formula, Set<Formula>>();
  private readonly plain: SchematicReferee;
  /** For each formula met: the variable that it tests first, none for a constant, or what is wrong in it. */
  private readonly tops = new Map<Formula, Formula | undefined | ((root: Formula) => CheckError)>();

  constructor(
    private readonly system: OrderedSystem,
    private readonly context: ProofContext,
  ) {
    this.plain = new SchematicReferee(system, context);
    this.literalUses = this.plain.literalUses;
    nestings.set(this.literalUses, this.nesting);
  }

  admit(line: Line): CheckError | undefined {
    return this.plain.admit(line) ?? formulasOf(line).map(this.checkPaths).find(Boolean);
  }

  admitDefinition(variable: Formula): CheckError | undefined {
    return this.plain.admitDefinition(variable) ?? this.checkPaths(variable.body!);
  }

  judge(step: Step): CheckError | undefined {
    return this.plain.judge(step) ?? (step.lemma && this.checkInstance(step));
  }

  isClaim(line: Line, claim: Line): boolean {
    return this.plain.isClaim(line, claim);
  }

  /** Through definitions, since one may be imported, or older than the `order`. */
  private readonly checkPaths = (root: Formula): CheckError | undefined => {
    const top = foldFormula(
      root,
      (formula, below) => {
        const tops = below.filter((each) => typeof each !== 'function');
        if (tops.length < below.length) return below.find((each) => typeof each === 'function');
        if (formula.op === 'decision') return this.checkDecision(formula, tops);
        const refusal = formula.body && this.plain.admitDefinition(formula);
        if (refusal) return () => refusal;
        return formula.body ? tops[0] : formula.op === 'var' ? formula : undefined;
      },
      branchesIn,
      this.tops,
    );
    return typeof top === 'function' ? top(root) : undefined;
  };

  private checkDecision(decision: Formula, tops: readonly (Formula | undefined)[]) {
    const variable = variableOf(decision.args[1]);
    for (const branch of [0, 1] as const) {
      const lower = tops[branch];
      if (lower && !this.nest([variable, lower]))
        return (root: Formula): CheckError => ({ code: 'out-of-order', root, decision, branch });
    }
    return variable;
  }

  /** The cited proof, with its variables replaced, must be a proof in this order. */
  private checkInstance(step: Step): CheckError | undefined {
    const { binding } = matchStep(step, this.system, this.context)!;
    const replace = (variable: Formula) => binding.get(variable) ?? variable;
    for (const [upper, lowers] of nestings.get(step.lemma!.literalUses) ?? []) {
      for (const lower of lowers) {
        const instance = [replace(upper), replace(lower)] as const;
        if (!this.nest(instance))
          return { code: 'instance-out-of-order', pair: [upper, lower], instance };
      }
    }
    return undefined;
  }

  /** False if the pair is out of order. */
  private nest([upper, lower]: Pair): boolean {
    if (this.context.order.compare(upper.name, lower.name) >= 0) return false;
    this.nesting.set(upper, (this.nesting.get(upper) ?? new Set<Formula>()).add(lower));
    return true;
  }
}

export class OrderedSystem extends SchematicSystem {
  override readonly base = 'o-eLDT';

  override open(context: ProofContext): RuleChecker {
    return new OrderedReferee(this, context);
  }

  override cites(other: System): boolean {
    return other instanceof OrderedSystem && super.cites(other);
  }
}
