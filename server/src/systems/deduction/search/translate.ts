/**
 * Reads a sequent derivation as natural deduction. A formula on the left has a proof, and one on
 * the right has a use for a proof, so only a real choice between cases makes an assumption.
 */
import type { Formula } from '../../../core/formula';
import { foldDerivation, type Derivation, type Signed } from '../../schematic/sequents/inference';
import { call, type Task } from '../../search/task';
import type { Kit } from './kit';
import type { Reading } from './readings';
import { isClosed, type Term } from './terms';

type Node = Derivation<Reading>;

/** What to do with a proof of a right formula: build a larger one, or contradict it. */
type Use = { make(proof: Term): Term; readonly next: Use } | { readonly denial: Term };

interface Context {
  readonly proofs: Map<Signed, Term>;
  readonly uses: Map<Signed, Use>;
}

/** A shared derivation with fewer nodes is cheaper to repeat than to state as a lemma. */
const LEMMA_SIZE = 12;

function lemmasIn(root: Node): Set<Node> {
  const [seen, lemmas] = [new Set<Node>(), new Set<Node>()];
  foldDerivation<Reading, number>(root, ({ children }, sizes) => {
    children.forEach((child, i) =>
      (seen.has(child) && sizes[i] >= LEMMA_SIZE ? lemmas : seen).add(child),
    );
    return sizes.reduce((sum, size) => sum + size, 1);
  });
  return lemmas;
}

export class Translation {
  private readonly shared: Set<Node>;
  private readonly lemmas = new Map<Node, { term: Term; assumed: Signed[] }>();

  /** `known` proves each left formula of the root. */
  constructor(
    private readonly root: Node,
    private readonly known: ReadonlyMap<Signed, Term>,
    private readonly kit: Kit,
  ) {
    this.shared = lemmasIn(root);
  }

  prove(goal: Signed): Task<Term> {
    return this.derive(goal, this.root, { proofs: new Map(this.known), uses: new Map() });
  }

  private assumedDenial({ formula }: Signed): Use {
    return { denial: this.kit.terms.hypothesis(this.kit.denial(formula)) };
  }

  private *derive(goal: Signed, node: Node, context: Context): Task<Term> {
    const { kit } = this;
    const proof = yield* this.given(
      context.uses,
      [[goal, this.assumedDenial(goal)]],
      this.reach(goal.formula, node, context),
    );
    return proof.free.includes(kit.denial(goal.formula)) ? kit.byContradiction(proof) : proof;
  }

  private *given<T>(table: Map<Signed, T>, entries: [Signed, T][], task: Task<Term>): Task<Term> {
    const earlier = entries.map(([signed]) => table.get(signed));
    for (const [signed, value] of entries) table.set(signed, value);
    const proof = yield* call(task);
    entries.forEach(([signed], i) =>
      earlier[i] ? table.set(signed, earlier[i]) : table.delete(signed),
    );
    return proof;
  }

  private assuming(signed: Signed | undefined, { proofs }: Context, task: Task<Term>): Task<Term> {
    return this.given(
      proofs,
      signed ? [[signed, this.kit.terms.hypothesis(signed.formula)]] : [],
      task,
    );
  }

  private use(proof: Term, use: Use, target: Formula): Term {
    for (; proof.formula !== target; use = use.next) {
      this.kit.terms.budget.spend();
      if ('denial' in use) return this.kit.explode(proof, use.denial, target);
      proof = use.make(proof);
    }
    return proof;
  }

  private reach(target: Formula, node: Node, context: Context): Task<Term> {
    return this.shared.has(node)
      ? this.byLemma(target, node, context)
      : this.byRule(target, node, context);
  }

  private *byLemma(target: Formula, node: Node, context: Context): Task<Term> {
    const { kit } = this;
    const { core } = node;
    const denied = core.find(({ side }) => side === 'right');
    const conclusion = denied?.formula ?? kit.denial(core[0].formula);
    if (!this.lemmas.has(node)) {
      const own: Context = { proofs: new Map(), uses: new Map() };
      const assumed: Signed[] = [];
      for (const signed of core) {
        const known = this.known.get(signed);
        if (known && isClosed(known)) own.proofs.set(signed, known);
        else if (signed.side === 'left')
          own.proofs.set(signed, kit.terms.hypothesis(signed.formula));
        else own.uses.set(signed, this.assumedDenial(signed));
        if (signed !== denied && !(known && isClosed(known))) assumed.push(signed);
      }
      let term = yield* call(this.byRule(conclusion, node, own));
      if (denied && term.free.includes(kit.denial(conclusion))) term = kit.byContradiction(term);
      for (const { formula, side } of assumed.toReversed())
        term = kit.discharge(side === 'left' ? formula : kit.denial(formula), term);
      this.lemmas.set(node, { term, assumed });
    }
    const { term, assumed } = this.lemmas.get(node)!;
    const argument = (signed: Signed) =>
      context.proofs.get(signed) ?? this.denialOf(signed, context);
    const proof = assumed.reduce((lemma, signed) => kit.supply(lemma, argument(signed)), term);
    return denied
      ? this.use(proof, context.uses.get(denied)!, target)
      : kit.explode(argument(core[0]), proof, target);
  }

  private denialOf(signed: Signed, { uses }: Context): Term {
    const { kit } = this;
    const use = uses.get(signed)!;
    if ('denial' in use) return use.denial;
    return kit.deny(
      signed.formula,
      this.use(kit.terms.hypothesis(signed.formula), use, kit.denial(signed.formula)),
    );
  }

  private *byRule(target: Formula, { inference, children }: Node, context: Context): Task<Term> {
    const { kit } = this;
    const { proofs, uses } = context;
    const { reason, principal, branches } = inference;
    const [proof, use] = [proofs.get(principal[0])!, uses.get(principal[0])!];
    const child = (i: number) => this.reach(target, children[i], context);
    kit.terms.budget.spend();
    switch (reason.kind) {
      case 'identity':
        return this.use(proof, uses.get(principal[1])!, target);
      case 'absurd':
        return reason.make(
          principal.map((signed) => proofs.get(signed)!),
          target,
        );
      case 'project':
        return yield* this.given(
          proofs,
          branches[0].map((part, i) => [part, reason.make(proof, i)]),
          child(0),
        );
      case 'inject':
        return yield* this.given(
          uses,
          branches[0].map((part) => [part, { make: reason.make, next: use }]),
          child(0),
        );
      case 'denial':
        return yield* this.given(uses, [[branches[0][0], { denial: proof }]], child(0));
      case 'cases': {
        const left = yield* this.assuming(branches[0][0], context, child(0));
        return kit.cases(proof, left, yield* this.assuming(branches[1][0], context, child(1)));
      }
      case 'modus': {
        const minor = yield* this.derive(branches[0][0], children[0], context);
        return yield* this.given(proofs, [[branches[1][0], reason.make(proof, minor)]], child(1));
      }
      case 'build': {
        const parts: Term[] = [];
        for (const [i, members] of branches.entries()) {
          const wanted = members.find(({ side }) => side === 'right');
          const task = wanted
            ? this.derive(wanted, children[i], context)
            : this.reach(principal[0].formula, children[i], context);
          parts.push(
            yield* this.assuming(
              members.find(({ side }) => side === 'left'),
              context,
              task,
            ),
          );
        }
        return this.use(reason.make(parts), use, target);
      }
    }
  }
}
