/**
 * Reads a sequent derivation as natural deduction. A formula on the left has a proof, and one on
 * the right has a use for a proof, so only a real choice between cases makes an assumption.
 */
import type { Formula } from '../../../core/formula';
import { foldProof, type SequentProof, type Signed } from '../../schematic/sequents/inference';
import { call, type Task } from '../../search/task';
import type { Reading } from './readings';
import type { DeductionRules } from './rules';
import { isClosed, type ProofTerm } from './terms';

type Subderivation = SequentProof<Reading>;
type Proving = Task<ProofTerm>;

/** What to do with a proof of a right formula: build a larger one, or contradict it. */
type Use =
  { make(proof: ProofTerm): ProofTerm; readonly next: Use } | { readonly denial: ProofTerm };

/** The proof of each left formula of a branch, and the use of each right formula. */
interface BranchTerms {
  readonly proofs: Map<Signed, ProofTerm>;
  readonly uses: Map<Signed, Use>;
}

/** A shared derivation with fewer nodes is cheaper to repeat than to state as a lemma. */
const LEMMA_SIZE = 12;

function lemmasIn(root: Subderivation): Set<Subderivation> {
  const [seen, lemmas] = [new Set<Subderivation>(), new Set<Subderivation>()];
  foldProof<Reading, number>(root, ({ children }, sizes) => {
    children.forEach((child, i) =>
      (seen.has(child) && sizes[i] >= LEMMA_SIZE ? lemmas : seen).add(child),
    );
    return sizes.reduce((sum, size) => sum + size, 1);
  });
  return lemmas;
}

export class DerivationReader {
  private readonly shared: Set<Subderivation>;
  private readonly lemmas = new Map<Subderivation, { term: ProofTerm; assumed: Signed[] }>();

  /** `known` proves each left formula of the root. */
  constructor(
    private readonly root: Subderivation,
    private readonly known: ReadonlyMap<Signed, ProofTerm>,
    private readonly rules: DeductionRules,
  ) {
    this.shared = lemmasIn(root);
  }

  prove(goal: Signed): Proving {
    return this.derive(goal, this.root, { proofs: new Map(this.known), uses: new Map() });
  }

  private assumedDenial({ formula }: Signed): Use {
    return { denial: this.rules.terms.hypothesis(this.rules.denial(formula)) };
  }

  /** Proves a right formula, by contradiction if the derivation needs its denial. */
  private *derive(goal: Signed, node: Subderivation, context: BranchTerms): Proving {
    const { rules } = this;
    const task = this.reach(goal.formula, node, context);
    const proof = yield* this.given(context.uses, [[goal, this.assumedDenial(goal)]], task);
    return proof.free.includes(rules.denial(goal.formula)) ? rules.byContradiction(proof) : proof;
  }

  /** Runs a task with some entries added to a table, and then restores the table. */
  private *given<T>(
    table: Map<Signed, T>,
    entries: (readonly [Signed, T])[],
    task: Proving,
  ): Proving {
    const earlier = entries.map(([signed]) => table.get(signed));
    for (const [signed, value] of entries) table.set(signed, value);
    const proof = yield* call(task);
    entries.forEach(([signed], i) =>
      earlier[i] ? table.set(signed, earlier[i]) : table.delete(signed),
    );
    return proof;
  }

  private assuming(signed: Signed | undefined, { proofs }: BranchTerms, task: Proving): Proving {
    if (!signed) return task;
    return this.given(proofs, [[signed, this.rules.terms.hypothesis(signed.formula)]], task);
  }

  /** Applies uses to a proof until it proves `target`, or meets a denial. */
  private use(proof: ProofTerm, use: Use, target: Formula): ProofTerm {
    for (; proof.formula !== target; use = use.next) {
      this.rules.terms.budget.spend();
      if ('denial' in use) return this.rules.explode(proof, use.denial, target);
      proof = use.make(proof);
    }
    return proof;
  }

  /** Proves `target` from the closed branch at `node`. */
  private reach(target: Formula, node: Subderivation, context: BranchTerms): Proving {
    return this.shared.has(node)
      ? this.byLemma(target, node, context)
      : this.byRule(target, node, context);
  }

  private *byLemma(target: Formula, node: Subderivation, context: BranchTerms): Proving {
    const { rules } = this;
    const { core } = node;
    const denied = core.find(({ side }) => side === 'right');
    const conclusion = denied?.formula ?? rules.denial(core[0].formula);
    if (!this.lemmas.has(node)) {
      const own: BranchTerms = { proofs: new Map(), uses: new Map() };
      const assumed: Signed[] = [];
      for (const signed of core) {
        const known = this.known.get(signed);
        if (known && isClosed(known)) own.proofs.set(signed, known);
        else if (signed.side === 'left')
          own.proofs.set(signed, rules.terms.hypothesis(signed.formula));
        else own.uses.set(signed, this.assumedDenial(signed));
        if (signed !== denied && !(known && isClosed(known))) assumed.push(signed);
      }
      let term = yield* call(this.byRule(conclusion, node, own));
      if (denied && term.free.includes(rules.denial(conclusion)))
        term = rules.byContradiction(term);
      for (const { formula, side } of assumed.toReversed())
        term = rules.discharge(side === 'left' ? formula : rules.denial(formula), term);
      this.lemmas.set(node, { term, assumed });
    }
    const { term, assumed } = this.lemmas.get(node)!;
    const argument = (signed: Signed) =>
      context.proofs.get(signed) ?? this.denialOf(signed, context);
    const proof = assumed.reduce((lemma, signed) => rules.supply(lemma, argument(signed)), term);
    return denied
      ? this.use(proof, context.uses.get(denied)!, target)
      : rules.explode(argument(core[0]), proof, target);
  }

  private denialOf(signed: Signed, { uses }: BranchTerms): ProofTerm {
    const { rules } = this;
    const use = uses.get(signed)!;
    if ('denial' in use) return use.denial;
    const { formula } = signed;
    const absurd = this.use(rules.terms.hypothesis(formula), use, rules.denial(formula));
    return rules.deny(formula, absurd);
  }

  private *byRule(
    target: Formula,
    { inference, children }: Subderivation,
    context: BranchTerms,
  ): Proving {
    const { rules } = this;
    const { proofs, uses } = context;
    const { reason, principal, branches } = inference;
    const [proof, use] = [proofs.get(principal[0])!, uses.get(principal[0])!];
    const child = (i: number) => this.reach(target, children[i], context);
    rules.terms.budget.spend();
    switch (reason.kind) {
      case 'identity':
        return this.use(proof, uses.get(principal[1])!, target);
      case 'absurd': {
        const clashing = principal.map((signed) => proofs.get(signed)!);
        return reason.make(clashing, target);
      }
      case 'project': {
        const made = branches[0].map((part, i) => [part, reason.make(proof, i)] as const);
        return yield* this.given(proofs, made, child(0));
      }
      case 'inject': {
        const made = branches[0].map((part) => [part, { make: reason.make, next: use }] as const);
        return yield* this.given(uses, made, child(0));
      }
      case 'denial':
        return yield* this.given(uses, [[branches[0][0], { denial: proof }]], child(0));
      case 'cases': {
        const left = yield* this.assuming(branches[0][0], context, child(0));
        return rules.cases(proof, left, yield* this.assuming(branches[1][0], context, child(1)));
      }
      case 'modus': {
        const minor = yield* this.derive(branches[0][0], children[0], context);
        return yield* this.given(proofs, [[branches[1][0], reason.make(proof, minor)]], child(1));
      }
      case 'build': {
        const parts: ProofTerm[] = [];
        for (const [i, members] of branches.entries()) {
          const wanted = members.find(({ side }) => side === 'right');
          const task = wanted
            ? this.derive(wanted, children[i], context)
            : this.reach(principal[0].formula, children[i], context);
          const assumed = members.find(({ side }) => side === 'left');
          parts.push(yield* this.assuming(assumed, context, task));
        }
        return this.use(reason.make(parts), use, target);
      }
    }
  }
}
