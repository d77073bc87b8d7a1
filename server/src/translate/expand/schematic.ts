/** Brings a theorem of a schematic system down to primitive steps. */
import {
  SORRY,
  step as plainStep,
  type Assumption,
  type Fact,
  type Move,
  type Premise,
  type Step,
} from '../../kernel/moves';
import type { Theorem } from '../../kernel/proof';
import { patternAsLine, type Form } from '../../kernel/schema';
import { Scope, type Definition } from '../../kernel/scope';
import type { Setting } from '../../kernel/system';
import { LimitError, runToEnd, type Budget } from '../../logic/budget';
import type { Formula } from '../../logic/formula';
import { formulasOf, lineKey, mapLine, sequentLine, type Line } from '../../logic/line';
import { printLine } from '../../logic/print';
import { foldFormula, variablesOf } from '../../logic/traverse';
import { tacticsOf } from '../../search/registry';
import { subst } from '../../systems/schematic/coded-rules';
import { matchStep } from '../../systems/schematic/referee';
import type { SchematicSystem } from '../../systems/schematic/system';
import { Derivation, isSorry, withSupport } from './derivation';
import type { Proven } from './expander';
import { ExpansionError } from './failure';
import type { FreshNames } from './fresh-names';
import { isPrimitive, Structural } from './structural';

/** A primitive proof, ready to be instantiated. */
export interface Template {
  readonly givens: readonly Move[];
  /** Its gaps and what its last step rests on. */
  readonly moves: readonly Move[];
  readonly scope: Scope;
  /** The variables of its claim and givens. */
  readonly stated: ReadonlySet<Formula>;
}

/** What the theorems of one file share. */
export interface Workshop {
  readonly budget: Budget;
  readonly names: FreshNames;
  /** Variables that some `ext` of the file defines, so that none may occur ahead of it. */
  readonly reserved: ReadonlySet<Formula>;
  templateOf(lemma: Theorem): Template;
}

type Images = Map<Move, Premise>;

function statedIn({ claim, moves }: Proven): Set<Formula> {
  const givens = moves.flatMap((move) => (move.kind === 'given' ? [move.line] : []));
  return new Set(variablesOf([claim, ...givens].flatMap(formulasOf)));
}

export function templateOf(proof: Proven): Template {
  const { moves, setting } = proof;
  const needed = withSupport(moves, new Set([...moves.filter(isSorry), moves[moves.length - 1]]));
  // A box stays with any gap that is in it.
  const open: Move[] = [];
  for (const move of moves) {
    if (move.kind === 'assume') open.push(move);
    if (move.kind === 'box' && needed.has(open.pop()!)) needed.add(move);
    if (needed.has(move) && open.length > 0) needed.add(open[open.length - 1]);
  }
  withSupport(moves, needed);
  return {
    givens: moves.filter(({ kind }) => kind === 'given'),
    moves: moves.filter((move) => move.kind !== 'given' && needed.has(move)),
    scope: setting.scope,
    stated: statedIn(proof),
  };
}

export class TheoremExpander {
  private readonly setting: Setting;
  private readonly derivation: Derivation;
  private readonly structural: Structural;
  private readonly stated: ReadonlySet<Formula>;
  /** Lines that came from a theorem with gaps, where those are in already. */
  private readonly gapsTaken = new Map<Theorem, Set<string>>();

  constructor(
    private readonly proof: Proven,
    private readonly system: SchematicSystem,
    private readonly workshop: Workshop,
  ) {
    const { formulas, budgets, scope } = proof.setting;
    this.setting = { system, formulas, budgets, scope: new Scope(scope) };
    this.derivation = new Derivation(system, workshop.budget);
    this.structural = new Structural(system, this.setting, workshop.names, this.derivation.add);
    this.stated = statedIn(proof);
  }

  run(): Proven {
    const { proof, derivation } = this;
    const images: Images = new Map();
    let last = this.play(proof.moves, images, (step) => this.derive(step));
    if (last.kind === 'given')
      last = this.structural.restate(last, proof.claim, (from) => this.search(proof.claim, [from]));
    const written = [...images.values(), ...proof.moves.filter(({ kind }) => kind === 'ext')];
    return { ...proof, moves: derivation.finish(last, written), setting: this.setting };
  }

  /** Makes the moves here, and returns what stands for the last step outside all boxes. */
  private play(
    moves: readonly Move[],
    images: Images,
    derive: (step: Step, original: Step) => Premise,
    change = (line: Line) => line,
  ): Premise {
    const { derivation } = this;
    const imageOf = (premise: Premise) => images.get(premise) ?? premise;
    let last: Premise | undefined;
    let depth = 0;
    for (const move of moves) {
      if (move.kind === 'given') derivation.give(move);
      else if (move.kind === 'ext') this.define(move.definition);
      else if (move.kind === 'assume') {
        images.set(move, derivation.assume(change(move.line)));
        depth++;
      } else if (move.kind === 'box') {
        const assumption = imageOf(move.assumption) as Assumption;
        images.set(move, derivation.close(assumption, imageOf(move.last) as Fact));
        depth--;
      } else if (move.kind === 'step') {
        const line = change(move.line);
        const image = isSorry(move)
          ? derivation.add(line, SORRY, [])
          : derive(
              { ...(move as Step), line, premises: (move as Step).premises.map(imageOf) },
              move,
            );
        images.set(move, image);
        if (depth === 0) last = image;
      }
    }
    return last!;
  }

  private derive(step: Step): Premise {
    const { derivation, structural } = this;
    const { line, rule, premises, lemma } = step;
    if (isPrimitive(step, this.system)) return derivation.add(line, rule, premises);
    const known = derivation.find(line, premises);
    if (!lemma) return known ?? structural.derive(step);
    if (lemma.status === 'proved' && known) return known;
    if (lemma.status !== 'proved') {
      const taken = this.gapsTaken.get(lemma) ?? new Set();
      if (known && taken.has(lineKey(line))) return known;
      this.gapsTaken.set(lemma, taken.add(lineKey(line)));
    }
    const fitted = structural.fit(step);
    return structural.adapt(this.instantiate(lemma, fitted.premises, fitted.valueOf), line);
  }

  private instantiate(
    lemma: Theorem,
    premises: readonly Premise[],
    valueOf: (variable: Formula) => Formula,
  ): Premise {
    const { system, derivation, setting } = this;
    const template = this.workshop.templateOf(lemma);
    const images: Images = new Map(template.givens.map((given, i) => [given, premises[i]]));
    const substitute = this.substitution(lemma, template, valueOf);
    const change = (line: Line): Line => {
      const changed = mapLine(line, substitute);
      return changed.shape === 'sequent' && system.calculus.lines === 'sets'
        ? sequentLine([...new Set(changed.left)], [...new Set(changed.right)])
        : changed;
    };
    const general = this.premisesOfSubst(template);
    const derive = ({ line, rule, premises }: Step, original: Step) => {
      const { forms, coded } = system.rules.get(rule)!;
      if (coded === subst && general.has(original.premises[0]))
        return derivation.add(line, rule, [general.get(original.premises[0])!]);
      if (!forms.some(hasAtomicVariable)) return derivation.add(line, rule, premises);
      return (
        derivation.find(line, premises) ??
        (matchStep(plainStep(line, rule, premises), system, setting)
          ? derivation.add(line, rule, premises)
          : this.generalise(line, rule, premises))
      );
    };
    return this.play(template.moves, images, derive, change);
  }

  /** An instance of a `subst` step is an instance of its premise as that was first written. */
  private premisesOfSubst({ moves }: Template): Images {
    const images: Images = new Map();
    if (!this.system.options.has('subst')) return images;
    const cited = moves.flatMap((move) =>
      move.kind === 'step' && move.rule === subst.name ? move.premises : [],
    );
    const needed = withSupport(moves, new Set(cited));
    const part = moves.filter((move) => needed.has(move));
    this.play(part, images, (step) => this.derive(step));
    return images;
  }

  /** Puts values for the stated variables of a theorem, and keeps the rest of its proof apart. */
  private substitution(
    { asRule }: Theorem,
    { scope, stated }: Template,
    valueOf: (variable: Formula) => Formula,
  ): (formula: Formula) => Formula {
    const { setting } = this;
    const { names, reserved } = this.workshop;
    const isFixed = (variable: Formula) => asRule.rangeOf(variable) === 'itself';
    const children = (formula: Formula) => {
      const body = formula.op === 'var' && !isFixed(formula) && scope.bodyOf(formula);
      return body ? [body] : formula.args;
    };
    const combine = (formula: Formula, values: Formula[]): Formula => {
      if (formula.op !== 'var') return setting.formulas.rebuild(formula, values);
      if (isFixed(formula)) return formula;
      if (stated.has(formula)) return valueOf(formula);
      const [body] = values;
      const here = setting.scope.bodyOf(formula);
      // One of this theorem's stated variables may in its turn be replaced by a formula.
      const clashes = here || reserved.has(formula) || this.stated.has(formula);
      if (!body) return clashes ? names.standIn(formula) : formula;
      if (body === here) return formula;
      const variable = names.nameFor(body, formula);
      if (!setting.scope.bodyOf(variable)) this.define({ variable, body });
      return variable;
    };
    const memo = new Map<Formula, Formula>();
    return (formula) => memo.get(formula) ?? foldFormula(formula, combine, children, memo);
  }

  private define(definition: Definition): void {
    const { scope } = this.setting;
    if (!scope.bodyOf(definition.variable)) scope.define(definition);
    this.derivation.define(definition);
  }

  /** For a rule that takes only a variable where the instance has a formula, as atomic `id` does. */
  private generalise(line: Line, rule: string, premises: readonly Premise[]): Premise {
    const found = this.search(line, premises);
    if (found) return found;
    throw new ExpansionError(
      `A cited theorem uses \`${rule}\`, which takes only variables, for \`${printLine(line, 60)}\`, and \`auto\` finds no derivation of that in \`${this.system.name}\`.`,
    );
  }

  private search(line: Line, premises: readonly Premise[]): Premise | undefined {
    const { prove } = tacticsOf(this.system);
    const search = prove && runToEnd(prove({ line, premises, setting: this.setting }));
    if (search?.kind === 'exhausted')
      throw new LimitError(`Deriving \`${printLine(line, 60)}\` used up the budget for search.`);
    return search?.kind === 'found'
      ? this.play(search.moves, new Map(), (step) => this.derive(step))
      : undefined;
  }
}

const atomic = new WeakMap<Form, boolean>();

function hasAtomicVariable(form: Form): boolean {
  if (!atomic.has(form)) {
    const lines = [...form.premises, form.conclusion].map((pattern) =>
      patternAsLine(pattern, 'hypersequent'),
    );
    const variables = variablesOf(lines.flatMap(formulasOf));
    atomic.set(
      form,
      variables.some((variable) => form.rangeOf(variable) === 'variable'),
    );
  }
  return atomic.get(form)!;
}
