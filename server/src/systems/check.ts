/** Puts steps to the core, each with the evidence that a search finds for it. Nothing here is trusted. */
import { getOrCreate } from '../collections';
import { Budget, LimitError, runToEnd, withinLimits } from '../core/budget';
import { Checker, type Inference } from '../core/checker';
import type { CheckError } from '../core/errors';
import { step as plainStep, type Given, type ProofItem, type Step } from '../core/items';
import { formulasOf, sameLine, sequentLine, type Line } from '../core/line';
import { Proof, type Theorem } from '../core/proof';
import { atomicKey, replaceInAtomicSteps, type AtomicStep } from '../core/rules/lemma';
import type { Form, Schema } from '../core/rules/schema';
import { isCitedAsWritten } from '../core/rules/schematic';
import { isSchematic, type SchematicSystem } from '../core/rules/schematic-system';
import type { Evidence, ProofContext } from '../core/system';
import { ext, extLeft, extRight } from '../core/rules/derived';
import { findBuiltIn } from './catalogue';
import { ExpansionError } from './expand/failure';
import { primitiveSteps } from './schematic/expand/structural';
import { ClauseDatabase } from './clauses/database';
import { orderOf } from './obdd/orders';
import { findInclusion } from './schematic/inclusion';
import { instanceOf } from './schematic/match/match';
import { matchStep } from './schematic/match/step';
import { tacticsOf } from './search/registry';
import type { Goal } from './search/tactics';

declare module '../core/errors' {
  interface ErrorDetails {
    'no-fitting-cut': unknown;
  }
}

const VISITS_PER_MATCH = 40;

/** A derivation depends on nothing but its lines, and one lemma is often cited with the same formulas. */
const derivations = new WeakMap<Checker, Map<string, Theorem | undefined>>();

function derive(step: AtomicStep, checker: Checker): Theorem | undefined {
  const known = getOrCreate(derivations, checker, () => new Map());
  const key = atomicKey(step);
  if (known.has(key)) return known.get(key);
  const { context } = checker;
  const line = step.lines.at(-1)!;
  const premises = step.lines.slice(0, -1).map((line): Given => ({ kind: 'given', line }));
  const steps =
    premises.every((given) => !checker.checkItem(given)) && findSteps({ line, premises, context });
  known.set(key, steps ? checkProof(line, [...premises, ...steps], checker).theorem : undefined);
  return known.get(key);
}

/** A recursion on programs needs `e |- e` for each extension variable, and a search takes long to set up. */
function findSteps(goal: Goal): readonly ProofItem[] | undefined {
  const { line, context } = goal;
  const [e] = formulasOf(line);
  const canFold = (context.system as SchematicSystem).rules.get(extRight.name)?.coded === extRight;
  if (canFold && e?.body && sameLine(line, sequentLine([e], [e]))) {
    const axiom = plainStep(sequentLine([e], [e.body]), ext.name);
    return [axiom, plainStep(line, extRight.name, [axiom])];
  }
  const search = withinLimits(() => runToEnd(tacticsOf(context.system).prove!(goal)));
  return search instanceof LimitError || search.kind !== 'found' ? undefined : search.items;
}

function schematicEvidence(
  step: Step,
  system: SchematicSystem,
  checker: Checker,
): Evidence | undefined {
  const { context } = checker;
  const { lemma } = step;
  const isForeign = lemma !== undefined && lemma.system !== system;
  const inclusion = isForeign ? findInclusion(system, lemma.system) : undefined;
  if (lemma ? isForeign && !inclusion : !system.rules.has(step.rule)) return undefined;
  if (step.line.shape !== system.shape || step.args.length > 0 || isCitedAsWritten(step, system))
    return { citation: { inclusion } };
  // A form that takes any formula leaves nothing to be derived when this theorem is cited.
  const isGeneral = (schema: Schema | Form) =>
    !('name' in schema) ||
    (!schema.unsoundness && system.restrictedVariablesOf(schema).atomic.length === 0);
  const match =
    (system.calculus.variables.size > 0
      ? matchStep(step, system, context, isGeneral)
      : undefined) ?? matchStep(step, system, context);
  if (!match) return { citation: { inclusion } };
  if (lemma) {
    const instance = instanceOf(match, 0);
    const derivations = replaceInAtomicSteps(lemma.asRule, instance, context).map((each) =>
      each.needsDerivation ? derive(each, checker) : undefined,
    );
    return { instance, citation: { inclusion, derivations } };
  }
  return { instance: instanceOf(match, match.form) };
}

/** `ext-l` and `ext-r` are cuts. The built-in cuts always fit, but a user's may lack room for the side formulas. */
function canReplace(step: Step, system: SchematicSystem, checker: Checker): boolean {
  if (step.lemma || (step.rule !== extLeft.name && step.rule !== extRight.name)) return true;
  if (findBuiltIn(system.calculus.name)?.calculus === system.calculus) return true;
  const isRight = (each: Step) =>
    !('code' in checker.checkStep(each, schematicEvidence(each, system, checker)));
  try {
    return (primitiveSteps(step, checker.context) as Step[]).every(isRight);
  } catch (error) {
    if (error instanceof ExpansionError) return false;
    throw error;
  }
}

/** Whether a step by this rule is checked against the live clauses. */
export const readsClauses = ({ rule, lemma }: Step, { system }: ProofContext): boolean =>
  system.family === 'resolution' && !lemma && !!system.rules.get(rule)?.isGlobal;

/** A step that `readsClauses` is refused unless `clauses` are given. */
export function checkStep(
  step: Step,
  checker: Checker,
  clauses?: ClauseDatabase,
): Inference | CheckError {
  const { context } = checker;
  const { system } = context;
  if (isSchematic(system)) {
    const result = checker.checkStep(step, schematicEvidence(step, system, checker));
    return 'code' in result || canReplace(step, system, checker)
      ? result
      : { code: 'no-fitting-cut' };
  }
  if (system.options.has('reorder'))
    return checker.checkStep(step, { order: orderOf(step, context.order) });
  const plain = checker.checkStep(step);
  if ('code' in plain || !readsClauses(step, context)) return plain;
  const budget = new Budget(
    VISITS_PER_MATCH * context.budgets.matching,
    'Checking this step against the live clauses',
  );
  const redundancy = clauses?.justify(step, budget) ?? { code: 'not-rup' };
  return 'code' in redundancy ? redundancy : checker.checkStep(step, { redundancy });
}

/** Why the step does not follow from what its premises state, if it does not. */
export function stepError(
  step: Step,
  checker: Checker,
  clauses?: ClauseDatabase,
): CheckError | undefined {
  const result = checkStep(step, checker, clauses);
  return 'code' in result ? result : undefined;
}

/** Checks a proof that comes as items and not as text, one item after another. */
export class ItemChecker {
  readonly proof: Proof;
  private readonly checker: Checker;
  private database: ClauseDatabase | undefined;
  /** The items that `database` does not have yet. */
  private readonly pending: ProofItem[] = [];

  constructor(claim: Line, context: ProofContext | Checker) {
    this.checker = context instanceof Checker ? context : new Checker(context);
    this.proof = new Proof(claim, this.checker);
  }

  /** The result for a step as the next item, by its rule alone. It adds nothing. */
  try(step: Step): Inference | CheckError {
    const { checker, pending } = this;
    if (!readsClauses(step, checker.context)) return checkStep(step, checker);
    const database = (this.database ??= new ClauseDatabase(checker.context.formulas));
    for (const item of pending.splice(0)) database.apply(item);
    return checkStep(step, checker, database);
  }

  add(item: ProofItem): CheckError | undefined {
    const result = item.kind === 'step' ? this.try(item) : undefined;
    this.pending.push(item);
    return result && 'code' in result
      ? (this.proof.add(item) ?? result)
      : this.proof.add(item, result);
  }
}

/** Checks a whole proof, and names the first item that is refused. */
export function checkProof(
  claim: Line,
  items: Iterable<ProofItem>,
  context: ProofContext | Checker,
): { theorem: Theorem; error?: CheckError | undefined; item?: ProofItem } {
  const checker = new ItemChecker(claim, context);
  for (const item of items) {
    const error = checker.add(item);
    if (error) return { theorem: checker.proof.abandon(), error, item };
  }
  return checker.proof.conclude();
}
