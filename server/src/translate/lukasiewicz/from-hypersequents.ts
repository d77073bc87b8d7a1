/**
 * `GLuk` to `HLuk`. A hypersequent becomes the disjunction of its components, each once. One that `ew` adds
 * is left out until the claim needs it, so that `ew` and `ec` take no steps.
 */
import type { Premise, Step } from '../../core/items';
import type { Formula } from '../../core/formula';
import { componentsOf, type Line } from '../../core/line';
import type { Term } from '../../systems/deduction/search/terms';
import type { Proven } from '../../systems/expand/expander';
import type { TranslatedTheorem, Translation } from '../translation';
import { without, type Antecedents } from './components';
import type { Disjunction } from './disjunctions';
import type { Change } from './laws';
import { Mixing } from './mixing';
import { isPartOf } from './sources';

const sorted = (antecedents: Antecedents) => antecedents.toSorted((a, b) => a.id - b.id);

class Hypersequents extends Mixing {
  private readonly done = new Map<Premise, Disjunction>();
  private readonly keys = new Map<Formula, Formula>();

  translate({ name, claim, items }: Proven): TranslatedTheorem {
    let last!: Disjunction;
    for (const item of items) {
      if (item.kind === 'given') this.done.set(item, this.merged(this.opened(item.line)));
      else if (item.kind === 'step') this.done.set(item, (last = this.merged(this.derive(item))));
    }
    return { name, ...this.conclude(this.closed(last, claim)) };
  }

  /** The same for components that differ only in order. */
  private keyOf(member: Formula): Formula {
    if (!this.keys.has(member))
      this.keys.set(member, this.component(sorted(this.antecedentsIn(member))));
    return this.keys.get(member)!;
  }

  private membersOf(line: Line): Formula[] {
    return componentsOf(line).map((sequent) => this.component(this.antecedentsOf(sequent)));
  }

  private keysOf(line: Line): Formula[] {
    return this.membersOf(line).map((member) => this.keyOf(member));
  }

  private between(from: Formula, to: Formula): Change {
    return this.permute(this.antecedentsIn(from), this.antecedentsIn(to));
  }

  private opened(line: Line): Disjunction {
    const members = componentsOf(line).map((sequent) => this.encode(sequent));
    const proof = this.given(this.formulas.fold('or', members));
    const changes = componentsOf(line).flatMap((sequent) => this.opening(sequent) ?? []);
    return this.convert({ members, proof }, [...new Set(this.membersOf(line))], changes);
  }

  private closed(last: Disjunction, claim: Line): Term {
    const sequents = componentsOf(claim);
    const byKey = new Map(this.keysOf(claim).map((key, i) => [key, sequents[i]]));
    const changes = last.members.flatMap((member) => {
      const sequent = byKey.get(this.keyOf(member))!;
      const ordering = this.permute(this.antecedentsIn(member), this.antecedentsOf(sequent));
      return this.compose(ordering, this.closing(sequent)) ?? [];
    });
    const members = sequents.map((sequent) => this.encode(sequent));
    return this.convert(last, members, changes).proof;
  }

  /** Keeps one order of each component. */
  private merged(disjunction: Disjunction): Disjunction {
    const kept = new Map(disjunction.members.map((member) => [this.keyOf(member), member]));
    if (kept.size === disjunction.members.length) return disjunction;
    const changes = disjunction.members.flatMap(
      (member) => this.between(member, kept.get(this.keyOf(member))!) ?? [],
    );
    return this.convert(disjunction, [...kept.values()], changes);
  }

  private derive({ rule, line, premises: cited }: Step): Disjunction {
    if (rule === 'id') {
      const proof = this.vacuity(componentsOf(line)[0].left[0], this.falsum);
      return { members: [proof.formula], proof };
    }
    const keys = this.keysOf(line);
    const stated = new Set(keys);
    const premises = cited.map((premise) => this.done.get(premise)!);
    const actives: Antecedents[] = [];
    for (const premise of premises) {
      const active = premise.members.find((member) => !stated.has(this.keyOf(member)));
      // So it is for `ew`, `ec` and `not-l`, and where a rule works on a component that was left out.
      if (!active) return premise;
      actives.push(this.antecedentsIn(active));
    }
    const sides = this.keysOf((cited[0] as Step).line);
    const results = without(keys, sides).map((key) => this.antecedentsIn(key));
    if (rule === 'mix') return this.mix(premises, actives, results);
    const [principal] = without(results[0], rule === 'imp-l' ? actives.flat() : actives[0]);
    if (premises.length === 1)
      return this.infer(this.unary(rule, actives[0], principal, results[0]), premises);

    const [a, b] = this.wantedBy(rule, principal);
    const fits =
      rule === 'imp-l'
        ? actives[0].includes(a) && actives[1].includes(b)
        : without(actives[0], results[0])[0] === a;
    const [first, second] = fits ? actives : actives.toReversed();
    const ordered = fits ? premises : premises.toReversed();
    const raised = [b].concat(
      without(rule === 'imp-l' ? second : first, [rule === 'imp-l' ? b : a]),
    );
    const raising = this.permute(second, raised);
    const law =
      rule === 'imp-l'
        ? this.leftImplication(principal, first, raised)
        : this.branching(principal, first, raised);
    return this.infer(law, [ordered[0], raising ? this.infer(raising, [ordered[1]]) : ordered[1]]);
  }

  /** The antecedent that a rule with two premises takes from each. */
  private wantedBy(rule: string, principal: Formula): readonly Formula[] {
    if (rule === 'imp-l') return [this.not(principal.args[0]), principal.args[1]];
    return rule === 'or-l' ? principal.args : principal.args[0].args.map((a) => this.not(a));
  }

  private unary(rule: string, active: Antecedents, principal: Formula, result: Antecedents): Term {
    if (rule === 'w-l' || rule === 'w-r') return this.weakening(this.component(active), principal);
    const [inner] = principal.args;
    const taken =
      rule === 'imp-r' ? [inner.args[0], this.not(inner.args[1])] : without(active, result);
    const others = without(active, taken);
    const raising = this.permute(active, taken.concat(others));
    const rest = this.component(others);
    if (rule === 'imp-r')
      return this.compose(raising, this.rightImplication(inner.args[0], inner.args[1], rest));
    return this.compose(raising, this.before(this.implying(rule, principal, taken[0]), rest));
  }

  /** `principal -> taken`, for `and-l`, `not-r` and `or-r`. */
  private implying(rule: string, principal: Formula, taken: Formula): Term {
    if (rule === 'and-l') return this.projection(principal, principal.args.indexOf(taken));
    if (rule === 'not-r') return this.unnegate(taken);
    const [disjunction] = principal.args;
    return this.contrapose(this.injection(disjunction, disjunction.args.indexOf(taken.args[0])));
  }

  /** `(A -> (~B -> C)) -> (~(A -> B) -> C)`. */
  private rightImplication(...args: [Formula, Formula, Formula]): Term {
    return this.lemma('imp-r', args, (k, a, b, c) => {
      const turned = k.from([k.imp(k.not(b), c), k.not(c)], (f, no) =>
        k.modusPonens(k.unnegate(b), k.modusTollens(f, no)),
      );
      return k.from([k.imp(a, k.not(b), c)], (f) =>
        k.chain(k.contrapose(k.exchange(k.chain(f, turned))), k.unnegate(c)),
      );
    });
  }

  /** `first -> (second -> result)`, for `or-l` and `and-r`. What `second` gives up stands first in it. */
  private branching(principal: Formula, first: Antecedents, second: Antecedents): Term {
    const [b, ...others] = second;
    const [a] = without(first, others);
    const rest = this.component(others);
    const cases = this.axiom('ax10', this.imp(a, rest), this.imp(b, rest), this.or(a, b), rest);
    const law = this.compose(this.permute(first, [a, ...others]), cases);
    if (principal.op === 'or') return law;
    const pushed = this.before(this.pushing(principal.args[0]), rest);
    return this.chain(law, this.under([this.imp(b, rest)], pushed));
  }

  /** The same for `imp-l`. The second premise enters as one more antecedent, and is then raised. */
  private leftImplication(principal: Formula, first: Antecedents, second: Antecedents): Term {
    const [a, b] = principal.args;
    const [outer, inner] = [without(first, [this.not(a)]), second.slice(1)];
    const using = this.under([principal], this.assertion(b, this.component(inner)));
    const joining = this.chain(this.reductio(a), this.chain(this.assertion(a, b), using));
    const lowering = this.permute(first, [...outer, this.not(a)]);
    const joined = this.compose(lowering, this.under(outer, joining));
    return this.reordered(joined, [this.component(second), ...outer, principal, ...inner]);
  }
}

export const fromHypersequents: Translation = {
  credit: 'Kozhemiachenko 4.2',
  targets: (system) =>
    system.shape === 'hypersequent' && isPartOf('GLuk', system) ? ['HLuk'] : [],
  translate: (task) => ({
    theorems: task.proofs.map((proof) => new Hypersequents(task).translate(proof)),
  }),
};
