/** Checks one item at a time, by what it and its premises state. `Proof` checks how they fit together. */
import { firstError, firstErrorIn, type CheckError } from './errors';
import { Feature, variableOf, type Formula } from './formula';
import { formulasIn, NONE, SORRY, type ProofItem, type Step } from './items';
import type { Line } from './line';
import { isTheorem } from './proof';
import { Blockwise } from './rules/blockwise';
import { clauseOf } from './rules/clause';
import { ClauseSetChecker } from './rules/clause-sets';
import { GameChecker } from './rules/game';
import { negatesOnlyVariables } from './rules/grammar';
import { ObddChecker } from './rules/obdd';
import { ResK } from './rules/res-k';
import { ResolutionChecker } from './rules/resolution';
import { ResourceChecker } from './rules/resources';
import { SchematicChecker } from './rules/schematic';
import { sheraliAdamsChecker } from './rules/sherali-adams';
import type { Evidence, Family, Findings, LineRole, ProofContext, RuleChecker } from './system';
import { foldFormula } from './traverse';

const FAMILIES: Record<Family, (context: ProofContext) => RuleChecker> = {
  schematic: (context) => new SchematicChecker(context),
  resolution: (context) => new ResolutionChecker(context),
  'clause-sets': (context) => new ClauseSetChecker(context),
  'res-k': (context) => new ResourceChecker(new ResK(context), context),
  blockwise: (context) => new ResourceChecker(new Blockwise(), context),
  'sherali-adams': sheraliAdamsChecker,
  obdd: (context) => new ObddChecker(context),
  game: (context) => new GameChecker(context),
};

/** Proof that a checker accepted a step. Only this file can make one. */
class Inference {
  readonly #checker: Checker;
  readonly line;
  readonly rule;
  readonly lemma;
  readonly starred;
  readonly premises;
  readonly args;

  constructor(
    checker: Checker,
    step: Step,
    readonly findings: Findings,
  ) {
    this.#checker = checker;
    this.line = step.line;
    this.rule = step.rule;
    this.lemma = step.lemma;
    this.starred = step.starred;
    this.premises = step.premises;
    this.args = step.args;
  }

  static covers(inference: Inference, step: Step, checker: Checker): boolean {
    const { line, rule, lemma, starred, premises, args } = inference;
    return (
      inference.#checker === checker &&
      line === step.line &&
      rule === step.rule &&
      lemma === step.lemma &&
      starred === step.starred &&
      premises === step.premises &&
      args === step.args
    );
  }
}
export type { Inference };

const NOTHING = {};

/** As a clause, `0 | 0` is empty too. */
const isFalsity = (line: Line, isExact: boolean) =>
  isExact ? line.shape === 'formula' && line.formula.op === 'zero' : clauseOf(line).size === 0;

export class Checker {
  readonly rules: RuleChecker;
  /** For each formula met that rests on an extension variable, what is wrong with that. */
  private readonly extensionErrors = new Map<Formula, CheckError | undefined>();

  constructor(readonly context: ProofContext) {
    this.rules = FAMILIES[context.system.family](context);
  }

  /** Whether the line is in the system's grammar. */
  admit(line: Line, role: LineRole): CheckError | undefined {
    const { shape, onlyRefutes, calculus } = this.context.system;
    if (line.shape !== shape) return { code: 'wrong-shape' };
    if (role === 'claim' && onlyRefutes && !isFalsity(line, calculus !== undefined))
      return { code: 'not-a-refutation' };
    return firstErrorIn(line, this.admitExtensions) ?? this.rules.admit(line, role);
  }

  /** For any item but a step. */
  checkItem(item: Exclude<ProofItem, Step>): CheckError | undefined {
    const { kind } = item;
    if (!this.context.system.itemKinds.has(kind)) return { code: 'wrong-move', kind };
    if (kind === 'given' || kind === 'assume') return this.admit(item.line, kind);
    const error = firstError(formulasIn(item), this.admitExtensions);
    return error ?? (kind === 'ext' ? this.rules.admitBody?.(item.variable.body!) : undefined);
  }

  checkStep(step: Step, evidence: Evidence = NOTHING): Inference | CheckError {
    const error = this.checkForm(step);
    if (error) return error;
    const isSorry = step.rule === SORRY && !step.lemma;
    const result = (isSorry ? undefined : this.rules.check!(step, evidence)) ?? NOTHING;
    return 'code' in result ? (result as CheckError) : new Inference(this, step, result);
  }

  /** Whether this checker made the inference, for the step as it now stands. */
  hasAccepted(step: Step, inference: Inference): boolean {
    return Inference.covers(inference, step, this);
  }

  private checkForm({ line, rule, lemma, premises, args }: Step): CheckError | undefined {
    const { system, formulas } = this.context;
    if (!system.itemKinds.has('step')) return { code: 'wrong-move', kind: 'step' };
    const error = this.admit(line, 'step') ?? firstError(args, this.admitExtensions);
    if (error) return error;
    if (lemma) {
      const isCitable = system.calculus && isTheorem(lemma) && lemma.formulas === formulas;
      return isCitable ? undefined : { code: 'foreign-theorem' };
    }
    if (rule === SORRY) return undefined;
    const known = system.rules.get(rule);
    if (!known) return { code: 'unknown-rule' };
    if (args.length > 0 && !known.takesArguments) return { code: 'unexpected-arguments' };
    const expected = known.premiseCounts;
    return !expected || expected.includes(premises.length)
      ? undefined
      : { code: 'premise-count', expected };
  }

  /**
   * Every extension variable under the formula must be one that this system could have defined,
   * whichever file did define it, and must stand only where the system allows one.
   */
  private readonly admitExtensions = (root: Formula): CheckError | undefined => {
    if (!(root.features & Feature.extension)) return undefined;
    return foldFormula<CheckError | undefined>(
      root,
      (formula, below) => {
        const error = below.find(Boolean);
        if (!formula.body) return this.admitLiteral(formula) ?? error;
        const hasExt = this.context.system.itemKinds.has('ext');
        const cause = error ?? this.rules.admitBody?.(formula.body);
        // A path runs on through definitions, so the check of the whole line finds and shows it.
        const isForeign = !hasExt || (cause && cause.code !== 'out-of-order');
        return isForeign ? { code: 'foreign-extension', formula } : undefined;
      },
      ({ features, body, args }) => (body ? [body] : features & Feature.extension ? args : NONE),
      this.extensionErrors,
    );
  };

  private admitLiteral(formula: Formula): CheckError | undefined {
    const { family, calculus } = this.context.system;
    const { op, args } = formula;
    const isTested =
      op === 'decision'
        ? (calculus || family === 'game') && variableOf(args[1]).body
        : op === 'not' && calculus && negatesOnlyVariables(calculus) && args[0].body;
    return isTested ? { code: 'extension-literal', formula } : undefined;
  }
}
