/**
 * Starred steps that stand for several: those that see through extension variables, lemmas with side
 * formulas, and chains of cuts. Each is turned into steps that the core already knows.
 */
import { getOrCreate, sumOf } from '../../collections';
import { Budget, LimitError } from '../../core/budget';
import { Checker } from '../../core/checker';
import type { Formula } from '../../core/formula';
import {
  lineOfPremise,
  SORRY,
  step as plainStep,
  type Premise,
  type ProofItem,
  type Step,
} from '../../core/items';
import {
  componentsOf,
  sequentLine,
  SIDES,
  type Line,
  type Sequent,
  type Side,
} from '../../core/line';
import type { Theorem } from '../../core/proof';
import { extLeft, extRight, struct } from '../../core/rules/derived';
import { Instantiation, type LinePattern, type Schema } from '../../core/rules/schema';
import { isSchematic, type SchematicSystem } from '../../core/rules/schematic-system';
import type { ProofContext } from '../../core/system';
import { checkProof, stepError } from '../check';
import { proofs } from '../proofs';
import { instanceOf, matchSchema } from './match/match';
import { matchingFor, matchStep } from './match/step';

/** Each such member doubles the search. */
const MAX_CHOICES = 12;
const MAX_LEMMA_DEPTH = 200;
const REPLACEMENT = { left: extLeft.name, right: extRight.name };

interface ExtensionMember {
  readonly side: Side;
  readonly variable: Formula;
}

/** What the first premises of a chain of cuts give, and the premise that cannot be cut against that. */
interface PartialChain {
  readonly line: Line;
  readonly next?: Premise;
}

const sequentOf = (premise: Premise): Sequent => componentsOf(lineOfPremise(premise))[0];
const starred = (line: Line, rule: string, ...premises: Premise[]): Step => ({
  ...plainStep(line, rule, premises),
  starred: true,
});
const bySide = (cedent: (side: Side) => readonly Formula[]) =>
  sequentLine(cedent('left'), cedent('right'));

/** A step that has the definition of a member in its place. */
function unfold(premise: Premise, { side, variable }: ExtensionMember): Step {
  const sequent = sequentOf(premise);
  const line = bySide((at) =>
    sequent[at].map((each) => (at === side && each === variable ? each.body! : each)),
  );
  return starred(line, REPLACEMENT[side], premise);
}

class ShortSteps {
  private readonly seesThrough: boolean;
  /** The sides on which every rule with premises has room for side formulas. */
  private readonly carrying: readonly Side[];
  /** For each lemma, the lemma with so many side formulas on the left and on the right. */
  private readonly widened = new WeakMap<Theorem, Map<string, Theorem>>();

  constructor(
    private readonly system: SchematicSystem,
    private readonly checker: Checker,
  ) {
    const forms = [...system.rules.values()]
      .flatMap((rule) => rule.forms)
      .filter(({ premises }) => premises.length > 0);
    const hasContext = (pattern: LinePattern, side: Side) =>
      pattern.components[0][side].contexts.length > 0;
    this.seesThrough = system.rules.get(extLeft.name)?.coded === extLeft;
    this.carrying = system.loose.filter((side) =>
      forms.every(({ premises, conclusion }) =>
        [...premises, conclusion].every((each) => hasContext(each, side)),
      ),
    );
  }

  derive(step: Step, depth = 0): Step[] | undefined {
    const rule = step.lemma ? undefined : this.system.rules.get(step.rule);
    if (!step.starred && rule?.coded !== struct) return undefined;
    return this.isChain(step) ? this.chain(step) : this.single(step, depth);
  }

  isChain({ lemma, rule, starred, premises }: Step): boolean {
    const forms = lemma || !starred ? [] : (this.system.rules.get(rule)?.forms ?? []);
    return premises.length > 2 && forms.some((form) => this.system.structure.cuts.includes(form));
  }

  /** How far a chain gets if each cut is on the first formula that will do. */
  firstCuts({ rule, premises }: Step): PartialChain {
    let result = premises[0];
    for (const next of premises.slice(1)) {
      const [steps] = this.cuts(rule, result, next);
      if (!steps) return { line: lineOfPremise(result), next };
      result = steps.at(-1)!;
    }
    return { line: lineOfPremise(result) };
  }

  /** The members of a line that it may be read to hold the definitions of, one for each definition. */
  private foldable(line: Sequent): ExtensionMember[] {
    return (this.seesThrough ? this.system.loose : []).flatMap((side) => {
      const held = new Set(line[side]);
      return line[side].flatMap((variable) =>
        variable.body && !held.has(variable.body) && held.add(variable.body)
          ? { side, variable }
          : [],
      );
    });
  }

  private single(step: Step, depth: number): Step[] | undefined {
    const stated = componentsOf(step.line)[0];
    const foldable = this.foldable(stated);
    const plus = (members: readonly ExtensionMember[]) =>
      bySide((side) =>
        stated[side].concat(
          members.flatMap((each) => (each.side === side ? each.variable.body! : [])),
        ),
      );
    const line = plus(foldable);

    // A member that the line holds can pass as a side formula, and so can one whose definition it holds.
    const [forced, optional]: (ExtensionMember & { at: number })[][] = [[], []];
    for (const side of this.seesThrough ? this.system.loose : []) {
      const held = new Set(this.carrying.includes(side) ? line[side] : []);
      step.premises.forEach((premise, at) => {
        for (const variable of new Set(sequentOf(premise)[side]))
          if (variable.body && !held.has(variable))
            (held.has(variable.body) ? forced : optional).push({ side, variable, at });
      });
    }
    if (optional.length > MAX_CHOICES) return undefined;
    for (let choice = 0; choice < 2 ** optional.length; choice++) {
      const steps: Step[] = [];
      const premises = [...step.premises];
      for (const member of forced.concat(optional.filter((_, i) => (choice >> i) & 1)))
        steps.push((premises[member.at] = unfold(premises[member.at], member)));
      const found = this.match({ ...step, line, premises });
      if (!found) continue;
      const [principal] = found.filled.line(found.schema.conclusion);
      const used = foldable.filter(({ side, variable }) =>
        [principal, ...premises.map(sequentOf)].some((each) => each[side].includes(variable.body!)),
      );
      const lineWith = (members: readonly ExtensionMember[]) =>
        members.length > 0 ? plus(members) : step.line;
      const main = { ...step, line: lineWith(used), premises };
      steps.push(...(step.lemma ? this.cite(main, found.filled, depth) : [main]));
      used.forEach(({ side }, i) =>
        steps.push(starred(lineWith(used.slice(i + 1)), REPLACEMENT[side], steps.at(-1)!)),
      );
      return steps;
    }
    return undefined;
  }

  /** `filled` leaves the contexts empty. A lemma gets one on each side that carries side formulas. */
  private match(step: Step): { schema: Schema; filled: Instantiation } | undefined {
    const {
      system,
      checker: { context },
    } = this;
    const lemma = step.lemma?.asRule;
    const room = (side: Side) =>
      this.carrying.includes(side) ? [context.formulas.variable(side)] : [];
    const withRoom = ({ components: [{ left, right }] }: LinePattern): LinePattern => ({
      components: [
        { left: { ...left, contexts: room('left') }, right: { ...right, contexts: room('right') } },
      ],
      contexts: [],
    });
    const plain = matchStep(step, system, context);
    const roomy = plain
      ? undefined
      : lemma && {
          ...lemma,
          premises: lemma.premises.map(withRoom),
          conclusion: withRoom(lemma.conclusion),
        };
    const match =
      plain ??
      (roomy &&
        matchSchema(
          roomy,
          step.premises.map(lineOfPremise),
          step.line,
          matchingFor(system, true, context),
          false,
        ));
    if (!match) return undefined;
    const schema = plain?.schema ?? lemma!;
    return {
      schema,
      filled: new Instantiation(schema, { values: instanceOf(match, 0).values }, context.formulas),
    };
  }

  /** With side formulas, the lemma is proved again with variables for them, and cited exactly. */
  private cite(step: Step, filled: Instantiation, depth: number): Step[] {
    const { premises, conclusion } = step.lemma!.asRule;
    const givens = premises.map((pattern) => filled.line(pattern)[0]);
    const extra = bySide((side) => [
      ...new Set(
        step.premises.flatMap((premise, i) =>
          sequentOf(premise)[side].filter((each) => !givens[i][side].includes(each)),
        ),
      ),
    ]);
    if (extra.left.length + extra.right.length === 0) return [step];
    const widen = (sequent: Sequent) => bySide((side) => sequent[side].concat(extra[side]));
    const fitted = step.premises.map((premise, i) =>
      plainStep(widen(givens[i]), struct.name, [premise]),
    );
    const lemma = this.withSideFormulas(step.lemma!, extra, depth);
    const exact = { ...plainStep(widen(filled.line(conclusion)[0]), step.rule, fitted), lemma };
    return [...fitted, exact, plainStep(step.line, struct.name, [exact])];
  }

  private withSideFormulas(lemma: Theorem, like: Sequent, depth: number): Theorem {
    const { checker } = this;
    const known = getOrCreate(this.widened, lemma, () => new Map());
    const key = `${like.left.length} ${like.right.length}`;
    if (known.has(key)) return known.get(key)!;
    if (depth > MAX_LEMMA_DEPTH)
      throw new LimitError(
        `Side formulas can be carried through at most ${MAX_LEMMA_DEPTH} lemmas, one inside another.`,
      );

    // No name in a file has a space, and the count keeps these apart from the lemma's own side formulas.
    const { size } = lemma.asRule.stated;
    const extra = bySide((side) =>
      like[side].map((_, i) => checker.context.formulas.variable(`${side} ${size + i}`)),
    );
    const widen = (line: Line) => bySide((side) => componentsOf(line)[0][side].concat(extra[side]));
    const source = proofs.get(lemma)!;
    const items: ProofItem[] =
      lemma.status === 'failed'
        ? [
            ...lemma.givens.map((line) => ({ kind: 'given', line: widen(line) }) as const),
            plainStep(widen(lemma.claim), SORRY),
          ]
        : this.replay(source.items(), lemma, widen, depth);
    const { theorem } = checkProof(widen(lemma.claim), items, checker);
    proofs.set(theorem, { name: source.name, environment: checker.context, items: () => items });
    known.set(key, theorem);
    return theorem;
  }

  /** The proof again in this system, with the side formulas in each line that rests on a given. */
  private replay(
    proof: readonly ProofItem[],
    lemma: Theorem,
    widen: (line: Line) => Line,
    depth: number,
  ): ProofItem[] {
    const items: ProofItem[] = [];
    const copies = new Map<Premise, Premise>();
    const wide = new Set<Premise>();
    let last: Premise | undefined;
    const fits = (step: Step) => !stepError(step, this.checker);
    for (const item of proof) {
      if (item.kind !== 'given' && item.kind !== 'step') {
        items.push(item);
        continue;
      }
      const isWide = item.kind === 'given' || item.premises.some((premise) => wide.has(premise));
      const line = isWide ? widen(item.line) : item.line;
      let made: Premise[] = [{ kind: 'given', line }];
      if (item.kind === 'step') {
        const step = {
          ...item,
          line,
          starred: item.starred || isWide,
          premises: item.premises.map((each) => copies.get(each)!),
        };
        // The lemma's own system may name the rule otherwise.
        const rule = step.lemma
          ? undefined
          : [step.rule, ...this.system.rules.keys()].find((rule) => fits({ ...step, rule }));
        made = (step.lemma && !fits(step) && this.derive(step, depth + 1)) || [
          { ...step, rule: rule ?? step.rule },
        ];
      }
      items.push(...made);
      copies.set(item, (last = made.at(-1)!));
      if (isWide) wide.add(item);
    }
    return [...items, plainStep(widen(lemma.claim), struct.name, [last!])];
  }

  /** The formula that two members of premises can both be read as. */
  private commonReading(a: Formula, b: Formula): Formula | undefined {
    if (a === b || (this.seesThrough && a === b.body)) return a;
    return this.seesThrough && (a.body === b || a.body === b.body) ? a.body : undefined;
  }

  /** Each way to cut two premises on one formula, as steps. */
  private *cuts(rule: string, a: Premise, b: Premise): Generator<Step[]> {
    for (const [first, second] of [
      [a, b],
      [b, a],
    ]) {
      const [above, below] = [sequentOf(first), sequentOf(second)];
      for (const right of new Set(above.right)) {
        for (const left of new Set(below.left)) {
          const formula = this.commonReading(right, left);
          if (!formula) continue;
          const from =
            formula === right ? undefined : unfold(first, { side: 'right', variable: right });
          const to =
            formula === left ? undefined : unfold(second, { side: 'left', variable: left });
          const line = sequentLine(
            [...new Set([...above.left, ...below.left.filter((each) => each !== left)])],
            [...new Set([...above.right.filter((each) => each !== right), ...below.right])],
          );
          yield [from ?? [], to ?? [], starred(line, rule, from ?? first, to ?? second)].flat();
        }
      }
    }
  }

  private chain({ rule, premises, line }: Step): Step[] | undefined {
    const budget = new Budget(
      this.checker.context.budgets.matching,
      'Matching this step against its rule',
    );
    const taken: Step[][] = [];
    const open = [this.cuts(rule, premises[0], premises[1])];
    while (open.length > 0) {
      const next = open.at(-1)!.next();
      taken.length = open.length - 1;
      if (next.done) {
        open.pop();
        continue;
      }
      taken.push(next.value);
      const result = next.value.at(-1)!;
      budget.spend(CUT_COST + sumOf(SIDES, (side) => sequentOf(result)[side].length));
      if (open.length < premises.length - 1)
        open.push(this.cuts(rule, result, premises[open.length + 1]));
      else {
        const ending = this.single(plainStep(line, struct.name, [result]), 0);
        if (ending) return [...taken.flat(), ...ending];
      }
    }
    return undefined;
  }
}

const CUT_COST = 20;
const derivers = new WeakMap<Checker, ShortSteps>();

/** Steps for a starred step that is no instance of its rule. They cite each of its premises once, and the last states its line. */
export function deriveShortStep(step: Step, checker: Checker): Step[] | undefined {
  const { system } = checker.context;
  if (!isSchematic(system) || system.loose.length === 0) return undefined;
  return getOrCreate(derivers, checker, () => new ShortSteps(system, checker)).derive(step);
}

/** For wording an error. Undefined if the step is no chain of cuts. */
export function followChain(step: Step, context: ProofContext): PartialChain | undefined {
  const { system } = context;
  if (!isSchematic(system) || system.loose.length === 0) return undefined;
  const shortSteps = new ShortSteps(system, new Checker(context));
  return shortSteps.isChain(step) ? shortSteps.firstCuts(step) : undefined;
}
