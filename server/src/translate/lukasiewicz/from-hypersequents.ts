/**
 * `GLuk` to `HLuk`. A hypersequent becomes the disjunction of its components, each once. One that `ew` adds
 * is left out until the claim needs it, so that `ew` and `ec` take no steps.
 */
import { getOrCreate } from '../../collections';
import type { Formula } from '../../core/formula';
import type { Premise, Step } from '../../core/items';
import { componentsOf, type Line } from '../../core/line';
import { without } from '../../core/multiset';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { Proven } from '../../systems/expand/expander';
import type { AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { vacuity } from '../../systems/lukasiewicz/search/theorems';
import { isPartOf } from '../source';
import type { Translation } from '../translation';
import {
  antecedentsIn,
  antecedentsOf,
  closing,
  component,
  encode,
  opening,
  permute,
  type Antecedents,
} from './components';
import { convert, infer, type Disjunction } from './disjunctions';
import { toHilbert } from './hilbert-target';
import { branching, leftImplication, unary, wantedBy } from './hypersequent-rules';
import { compose, falsum, type Conversion } from './laws';
import { mix } from './mix';

const sorted = (antecedents: Antecedents) => antecedents.toSorted((a, b) => a.id - b.id);

class HypersequentTranslator {
  private readonly done = new Map<Premise, Disjunction>();
  private readonly keys = new Map<Formula, Formula>();

  constructor(
    private readonly logic: AffineLogic,
    private readonly give: (formula: Formula) => ProofTerm,
  ) {}

  translate({ claim, items }: Proven): ProofTerm {
    let last!: Disjunction;
    for (const item of items) {
      if (item.kind === 'given') this.done.set(item, this.merged(this.opened(item.line)));
      else if (item.kind === 'step') this.done.set(item, (last = this.merged(this.derive(item))));
    }
    return this.closed(last, claim);
  }

  /** A formula that is the same for components that differ only in order. */
  private keyOf(member: Formula): Formula {
    const key = () => component(this.logic, sorted(antecedentsIn(member)));
    return getOrCreate(this.keys, member, key);
  }

  private membersOf(line: Line): Formula[] {
    const k = this.logic;
    return componentsOf(line).map((sequent) => component(k, antecedentsOf(k, sequent)));
  }

  private keysOf(line: Line): Formula[] {
    return this.membersOf(line).map((member) => this.keyOf(member));
  }

  private between(from: Formula, to: Formula): Conversion {
    return permute(this.logic, antecedentsIn(from), antecedentsIn(to));
  }

  /** States a given, and turns its members into components. */
  private opened(line: Line): Disjunction {
    const k = this.logic;
    const members = componentsOf(line).map((sequent) => encode(k, sequent));
    const proof = this.give(k.terms.formulas.fold('or', members));
    const changes = componentsOf(line).flatMap((sequent) => opening(k, sequent) ?? []);
    return convert(k, { members, proof }, [...new Set(this.membersOf(line))], changes);
  }

  /** Proves the claim from the components of the last step. */
  private closed(last: Disjunction, claim: Line): ProofTerm {
    const k = this.logic;
    const sequents = componentsOf(claim);
    const byKey = new Map(this.keysOf(claim).map((key, i) => [key, sequents[i]]));
    const changes = last.members.flatMap((member) => {
      const sequent = byKey.get(this.keyOf(member))!;
      const ordering = permute(k, antecedentsIn(member), antecedentsOf(k, sequent));
      return compose(k, ordering, closing(k, sequent)) ?? [];
    });
    const members = sequents.map((sequent) => encode(k, sequent));
    return convert(k, last, members, changes).proof;
  }

  /** Keeps one order of each component. */
  private merged(disjunction: Disjunction): Disjunction {
    const kept = new Map(disjunction.members.map((member) => [this.keyOf(member), member]));
    if (kept.size === disjunction.members.length) return disjunction;
    const changes = disjunction.members.flatMap(
      (member) => this.between(member, kept.get(this.keyOf(member))!) ?? [],
    );
    return convert(this.logic, disjunction, [...kept.values()], changes);
  }

  private derive({ rule, line, premises: cited }: Step): Disjunction {
    const k = this.logic;
    if (rule === 'id') {
      const proof = vacuity(k, componentsOf(line)[0].left[0], falsum(k));
      return { members: [proof.formula], proof };
    }
    const keys = this.keysOf(line);
    const stated = new Set(keys);
    const premises = cited.map((premise) => this.done.get(premise)!);
    const actives: Antecedents[] = [];
    for (const premise of premises) {
      const active = premise.members.find((member) => !stated.has(this.keyOf(member)));
      // The premise already proves the line: the rule is `ew`, `ec` or `not-l`, or works on a component that was left out.
      if (!active) return premise;
      actives.push(antecedentsIn(active));
    }
    const sides = this.keysOf((cited[0] as Step).line);
    const results = without(keys, sides).map((key) => antecedentsIn(key));
    if (rule === 'mix') return mix(k, premises, actives, results);
    const [principal] = without(results[0], rule === 'imp-l' ? actives.flat() : actives[0]);
    if (premises.length === 1)
      return infer(k, unary(k, rule, actives[0], principal, results[0]), premises);

    const [a, b] = wantedBy(k, rule, principal);
    const fits =
      rule === 'imp-l'
        ? actives[0].includes(a) && actives[1].includes(b)
        : without(actives[0], results[0])[0] === a;
    const [first, second] = fits ? actives : actives.toReversed();
    const ordered = fits ? premises : premises.toReversed();
    const raised = [b].concat(rule === 'imp-l' ? without(second, [b]) : without(first, [a]));
    const raising = permute(k, second, raised);
    const law = (rule === 'imp-l' ? leftImplication : branching)(k, principal, first, raised);
    return infer(k, law, [ordered[0], raising ? infer(k, raising, [ordered[1]]) : ordered[1]]);
  }
}

export const fromHypersequents: Translation = {
  credit: 'Kozhemiachenko 4.2',
  targets: (system) => (isPartOf(system, 'GLuk') ? ['HLuk'] : []),
  translate: toHilbert((proof, logic, give) =>
    new HypersequentTranslator(logic, give).translate(proof),
  ),
};
