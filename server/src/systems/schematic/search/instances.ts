/** Fills in the rest of a rule from some of its lines: forwards for `_`, backwards for explanations and goals. */
import type { Formula, Formulas } from '../../../core/formula';
import { componentsOf, lineOf, sequentKey, SIDES } from '../../../core/line';
import type { Line, Sequent, Shape } from '../../../core/line';
import type { CedentPattern, LinePattern, Schema } from '../../../core/rules/schema';
import type { ProofContext } from '../../../core/system';
import { substitute } from '../../../core/traverse';
import type { Binding } from '../match/binding';
import { matchLines, type Matching, type Pairing } from '../match/match';
import type { Slot } from '../match/slots';
import { mapCedents, patternFormulas } from '../patterns';

export interface FilledLine {
  readonly line: Line;
  /** False if some variable or context is still open, and stands in `line` under its own name. */
  readonly isDetermined: boolean;
  /** The instances of the pattern's formulas, without its contexts. */
  readonly principal: readonly Formula[];
}

export interface Completion {
  readonly premises: readonly FilledLine[];
  readonly conclusion: FilledLine;
}

export interface KnownLines {
  /** In the schema's order. */
  readonly premises?: readonly (Line | undefined)[];
  readonly conclusion?: Line;
  /** Lets each known cedent hold its own part of a shared context, as the premises of a starred step may. */
  readonly mergesContexts?: boolean;
}

const MAX_COMPLETIONS = 64;

const ownContexts = ({ formulas, contexts }: CedentPattern) => ({
  formulas,
  contexts: contexts.map((context) => ({ ...context })),
});

class Filler {
  private readonly cedents = new Map<Formula, readonly Formula[]>();
  private readonly components = new Map<Formula, readonly Sequent[]>();
  private readonly guessed = new Set<Formula>();
  private isOpen = false;

  constructor(
    private readonly schema: Schema,
    private readonly binding: Binding,
    private readonly formulas: Formulas,
    private readonly asSets: boolean,
  ) {}

  /** Reads the contexts off the lines that were matched. */
  readContexts(known: readonly Pairing[], slots: readonly Slot<Formula, Formula>[]): void {
    const patterns = known.flatMap(({ pattern }) =>
      pattern.components.flatMap((component) => SIDES.map((side) => component[side])),
    );
    const filled = slots.map((slot, i) => ({ contexts: patterns[i].contexts, rest: slot.rest() }));
    for (const { contexts, rest } of filled) {
      if (contexts.length !== 1) continue;
      const earlier = this.asSets ? (this.cedents.get(contexts[0]) ?? []) : [];
      this.cedents.set(contexts[0], this.asSets ? [...new Set([...earlier, ...rest])] : rest);
    }
    // Where several contexts share a cedent, sets can give all of it to each. Multisets must guess.
    for (const { contexts, rest } of filled) {
      contexts
        .filter((context) => !this.cedents.has(context))
        .forEach((context, i) => {
          this.cedents.set(context, this.asSets || i === 0 ? rest : []);
          if (!this.asSets && rest.length > 0) this.guessed.add(context);
        });
    }
    for (const { pattern, line } of known) {
      const rest = [...componentsOf(line)];
      if (pattern.contexts.length !== 1) continue;
      for (const key of this.sequents(pattern).map((sequent) => sequentKey(sequent))) {
        const at = rest.findIndex((component) => sequentKey(component) === key);
        rest.splice(at, 1);
      }
      this.components.set(pattern.contexts[0], rest);
    }
  }

  fill(pattern: LinePattern, shape: Shape): FilledLine {
    this.isOpen = false;
    const others = pattern.contexts.flatMap(
      (context) => this.components.get(context) ?? [{ left: [], right: [this.open(context)] }],
    );
    const components = [...others, ...this.sequents(pattern)];
    const principal = patternFormulas(pattern).map(this.formula);
    // In a nested system lines are formulas, and only a box has a left side.
    const isBox = shape === 'formula' && components[0].left.length > 0;
    const line = lineOf(isBox ? 'sequent' : shape, components);
    return { line, isDetermined: !this.isOpen, principal };
  }

  private sequents({ components }: LinePattern): Sequent[] {
    const context = ({ contexts }: CedentPattern) =>
      contexts.flatMap((name) => {
        this.isOpen ||= this.guessed.has(name);
        return this.cedents.get(name) ?? [this.open(name)];
      });
    const cedent = (pattern: CedentPattern) => {
      const all = [...context(pattern), ...pattern.formulas.map(this.formula)];
      return this.asSets ? [...new Set(all)] : all;
    };
    return components.map(({ left, right }) => ({ left: cedent(left), right: cedent(right) }));
  }

  private readonly formula = (pattern: Formula): Formula =>
    substitute(
      this.formulas,
      pattern,
      (variable) =>
        this.binding.get(variable) ??
        (this.schema.rangeOf(variable) === 'itself' ? variable : this.open(variable)),
    );

  private open({ name }: Formula): Formula {
    this.isOpen = true;
    return this.formulas.variable(name);
  }
}

/** Instances of the schema that have the known lines, with their other lines filled in. */
export function completeSchema(
  schema: Schema,
  lines: KnownLines,
  matching: Matching,
  { system: { shape }, formulas }: ProofContext,
): Completion[] {
  const known: Pairing[] = schema.premises.flatMap((pattern, i) => {
    const line = lines.premises?.[i];
    return line ? [{ pattern, line, isPremise: true }] : [];
  });
  if (lines.conclusion)
    known.push({ pattern: schema.conclusion, line: lines.conclusion, isPremise: false });
  const asSets = matching.asSets || !!lines.mergesContexts;
  const pairings = lines.mergesContexts
    ? known.map((pairing) => ({ ...pairing, pattern: mapCedents(pairing.pattern, ownContexts) }))
    : known;
  const completions: Completion[] = [];
  matchLines(pairings, schema, { ...matching, asSets }, (binding, slots) => {
    const filler = new Filler(schema, binding, formulas, asSets);
    filler.readContexts(known, slots);
    const premises = schema.premises.map((pattern) => filler.fill(pattern, shape));
    completions.push({ premises, conclusion: filler.fill(schema.conclusion, shape) });
    return completions.length >= MAX_COMPLETIONS;
  });
  return completions;
}
