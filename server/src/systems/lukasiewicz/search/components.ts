/** Steps of `GLuk` on hypersequents read as sets: external weakening and contraction are filled in. */
import { getOrCreate } from '../../../collections';
import type { Fact } from '../../../core/items';
import { sequentKey, type Line } from '../../../core/line';
import { without } from '../../../core/multiset';
import { sequentOf, type Signed } from '../../schematic/sequents/inference';
import type { ProofBuilder } from '../../search/builder';

/** A component. It has the fields of a signed formula, unused, so that the sequent search can keep it on a branch. */
export interface Component extends Signed {
  readonly members: readonly Signed[];
}

/** A proof of the hypersequent that has each of these components once. */
export interface Proved {
  readonly fact: Fact;
  readonly components: readonly Component[];
}

const lineOf = (components: readonly Component[]): Line => ({
  shape: 'hypersequent',
  components: components.map(({ members }) => sequentOf(members)),
});

export class HypersequentBuilder {
  private readonly known = new Map<string, Component>();

  constructor(private readonly builder: ProofBuilder) {}

  of = (...members: Signed[]): Component => this.from(members);

  from(members: readonly Signed[]): Component {
    const key = sequentKey(sequentOf(members));
    const blank = { formula: this.builder.formulas.zero, side: 'right' } as Signed;
    return getOrCreate(this.known, key, () => ({ ...blank, opposite: blank, members }));
  }

  /** Contracts repeated components. */
  contracted(fact: Fact, components: readonly Component[]): Proved {
    for (let i = components.length - 1; i > 0; i--) {
      if (components.indexOf(components[i]) === i) continue;
      components = components.toSpliced(i, 1);
      fact = this.builder.step(lineOf(components), 'ec', [fact]);
    }
    return { fact, components };
  }

  /** A rule that replaces one component of each premise by `results`. A premise that lacks its component is returned as it is. */
  apply(
    rule: string,
    premises: readonly (readonly [Proved, Component])[],
    ...results: Component[]
  ): Proved {
    const idle = premises.find(([{ components }, active]) => !components.includes(active));
    if (idle) return idle[0];
    const others = premises.flatMap(([proved, active]) =>
      proved.components.filter((c) => c !== active),
    );
    const context = [...new Set(others)];
    const cited = premises.map(([{ fact, components }, active]) =>
      components.length > context.length
        ? fact
        : this.builder.step(lineOf([...context, active]), 'ew', [fact]),
    );
    const components = [...context, ...results];
    return this.contracted(this.builder.step(lineOf(components), rule, cited), components);
  }

  identity(signed: Signed): [Proved, Component] {
    const component = this.of(signed, signed.opposite);
    return [this.apply('id', [], component), component];
  }

  weaken(proved: Proved, from: Component, to: Component): Proved {
    if (!proved.components.includes(from)) return proved;
    for (const member of without(to.members, from.members)) {
      const next = this.from([...from.members, member]);
      proved = this.apply(member.side === 'left' ? 'w-l' : 'w-r', [[proved, from]], next);
      from = next;
    }
    return proved;
  }

  /** Splits a component by `mix` into the components `[spare]` and `[x, x]` for each other member `x`. */
  splitByMix(proved: Proved, whole: Component, spare: Signed): Proved {
    const work: [Component, Signed | undefined][] = [[whole, spare]];
    for (const [component, lone] of work) {
      const { members } = component;
      if (!proved.components.includes(component)) continue;
      const [a, b] = members;
      if (members.length === 1 && a !== lone)
        proved = this.weaken(proved, component, this.of(a, a));
      if (members.length < 2 || (members.length === 2 && a === b)) continue;
      const first = lone ?? a;
      const others = members.toSpliced(members.indexOf(first), 1);
      const doubled = [...others, ...others];
      // Each of the three parts is smaller than the whole, or is already of the right kind.
      const third = Math.min(members.length - 2, members.length >> 1);
      const withFirst = () => [first, ...doubled.splice(0, third)];
      const parts = [withFirst(), withFirst(), doubled].map((part) => this.from(part));
      const premise = [proved, component] as const;
      proved = this.apply('mix', [premise, premise], ...parts);
      parts.forEach((part, i) => work.push([part, i < 2 ? lone : undefined]));
    }
    return proved;
  }
}
