/**
 * A theorem as a derived rule. It is true under every assignment, so it stays true with any formulas
 * in place of the variables that none of its extension variables depends on. A citation asks for
 * more than truth: the cited proof, with the same replacements, must be a proof in the citing system.
 */
import type { CheckError } from '../errors';
import type { Formula } from '../formula';
import { formulasOf, lineKey, lineOf, mapLine, sameLine, type Line } from '../line';
import { isTheorem, type ProofSummary, type Theorem } from '../proof';
import type { Findings, ProofContext } from '../system';
import { bodyOrArgs, variablesOf, visit } from '../traverse';
import { decidedIn } from './grammar';
import type { Inclusion } from './inclusion';
import { nestingsIn, type Nesting } from './ordered';
import {
  Instantiation,
  isPlainVariable,
  patternOf,
  type Form,
  type Instance,
  type Schema,
} from './schema';
import type { SchematicSystem } from './schematic-system';

declare module '../errors' {
  interface ErrorDetails {
    /** The cited proof has `step`, whose rule takes only variables, and no derivation replaces it. */
    'atomic-rule': { step: AtomicStep };
    /** The cited proof tests the first of `pair` just above the second, and they become `instance`. */
    'instance-out-of-order': { pair: Nesting; instance: Nesting };
  }
}

/** A step by a rule that takes only variables, as `id: p |- p` does. Its conclusion comes last. */
export interface AtomicStep {
  readonly lines: readonly Line[];
  /** While these stay variables, the step stays an instance of its rule. */
  readonly variables: readonly Formula[];
}

/** What a proof needs of the replacements for its variables. */
export interface Restrictions {
  /** The variables that it decides on or negates, which may become only variables. */
  readonly decided: readonly Formula[];
  readonly atomicSteps: readonly AtomicStep[];
  readonly nestings: readonly Nesting[];
}

export interface Lemma extends Schema, Restrictions {
  /** The variables of its claim and givens, and those that these depend on. */
  readonly stated: ReadonlySet<Formula>;
  readonly reusedGivens: readonly number[];
}

/** The evidence for citing a theorem, beyond the instance. */
export interface Citation {
  /** For a theorem of another system. */
  readonly inclusion?: Inclusion;
  /** A derivation of each atomic step whose variables do not stay variables, at that step's position. */
  readonly derivations?: readonly (Theorem | undefined)[];
}

export const atomicKey = ({ lines }: AtomicStep): string =>
  lines.map((line) => lineKey(line)).join(';');

export function lemmaOf({ claim, givens, system }: Theorem, summaries: ProofSummary[]): Lemma {
  const restrictions = summaries.flatMap((each) => each.restrictions);
  const { calculus, isOrdered } = system as SchematicSystem;
  const written = variablesOf([claim, ...givens].flatMap(formulasOf));
  const fixed = new Set<Formula>();
  const extensions = written.filter(({ body }) => body);
  visit(extensions, (formula) => formula.op === 'var' && fixed.add(formula), bodyOrArgs);
  // A variable that only the proof mentions is renamed when the proof is written out.
  const stated = new Set([...written, ...fixed]);

  const formulas = [claim, ...summaries.flatMap(({ lines }) => lines)].flatMap(formulasOf);
  const decided = decidedIn(formulas, calculus);
  for (const each of restrictions) for (const variable of each.decided) decided.add(variable);
  const atomicSteps = restrictions
    .flatMap((each) => each.atomicSteps)
    .filter(({ variables }) => variables.some((each) => stated.has(each) && !decided.has(each)));
  const nestings = isOrdered
    ? nestingsIn(formulas).concat(restrictions.flatMap((each) => each.nestings))
    : [];
  return {
    premises: givens.map(patternOf),
    conclusion: patternOf(claim),
    rangeOf: (variable) =>
      fixed.has(variable) ? 'itself' : decided.has(variable) ? 'variable' : 'formula',
    stated,
    decided: [...stated].filter((variable) => decided.has(variable)),
    atomicSteps: [...new Map(atomicSteps.map((step) => [atomicKey(step), step])).values()],
    nestings: [...new Map(nestings.map((pair) => [`${pair[0].id} ${pair[1].id}`, pair])).values()],
    reusedGivens: summaries[0].reusedGivens,
  };
}

/** What a step by a form needs of any later replacement for its variables. */
export function restrictionsOf(
  form: Form,
  instance: Instance,
  { system, formulas }: ProofContext,
): Findings | undefined {
  const { atomic, hidden } = (system as SchematicSystem).restrictedVariablesOf(form);
  if (atomic.length + hidden.length === 0) return undefined;
  const filled = new Instantiation(form, instance, formulas);
  const lines = [...form.premises, form.conclusion].map((pattern) => {
    const components = filled.line(pattern);
    const isBox = system.shape === 'formula' && components[0].left.length > 0;
    return lineOf(isBox ? 'sequent' : system.shape, components);
  });
  const [variables, decided] = [atomic, hidden].map((each) => each.map((v) => filled.formula(v)));
  return { restrictions: { decided, atomicSteps: [{ lines, variables }], nestings: [] } };
}

function replacing({ stated, rangeOf }: Lemma, instance: Instance, { formulas }: ProofContext) {
  const schema = { rangeOf: (each: Formula) => (stated.has(each) ? rangeOf(each) : 'itself') };
  return new Instantiation(schema, instance, formulas);
}

/** A lemma's atomic steps with its variables replaced, and whether each is then beyond its rule. */
export function replaceInAtomicSteps(lemma: Lemma, instance: Instance, context: ProofContext) {
  const filled = replacing(lemma, instance, context);
  const replace = (formula: Formula) => filled.formula(formula);
  return lemma.atomicSteps.map(({ lines, variables }) => {
    const values = variables.map(replace);
    return {
      lines: lines.map((line) => mapLine(line, replace)),
      variables: variablesOf(values).filter(isPlainVariable),
      needsDerivation: !values.every(isPlainVariable),
    };
  });
}

function derives(theorem: Theorem | undefined, lines: readonly Line[], context: ProofContext) {
  if (!theorem || !isTheorem(theorem) || theorem.status !== 'proved') return false;
  const proved = [...theorem.givens, theorem.claim];
  return (
    theorem.system === context.system &&
    theorem.formulas === context.formulas &&
    proved.length === lines.length &&
    proved.every((line, i) => sameLine(line, lines[i]))
  );
}

/** For a step that is this instance of the theorem: whether the theorem's proof survives the replacements. */
export function checkCitation(
  { asRule: lemma }: Theorem,
  instance: Instance,
  citation: Citation | undefined,
  context: ProofContext,
): CheckError | Findings | undefined {
  if (lemma.decided.length + lemma.atomicSteps.length + lemma.nestings.length === 0)
    return undefined;
  const filled = replacing(lemma, instance, context);
  const atomicSteps = replaceInAtomicSteps(lemma, instance, context);
  const step = atomicSteps.find(
    ({ lines, needsDerivation }, i) =>
      needsDerivation && !derives(citation?.derivations?.[i], lines, context),
  );
  if (step) return { code: 'atomic-rule', step };

  const nestings: Nesting[] = [];
  for (const pair of (context.system as SchematicSystem).isOrdered ? lemma.nestings : []) {
    const [upper, lower] = pair.map((variable) => filled.formula(variable));
    if (context.order.compare(upper.name, lower.name) >= 0)
      return { code: 'instance-out-of-order', pair, instance: [upper, lower] };
    nestings.push([upper, lower]);
  }
  const decided = lemma.decided.map((variable) => filled.formula(variable));
  // A step that a derivation replaces is gone, and the derivation becomes part of the proof.
  const kept = atomicSteps.filter(({ needsDerivation }) => !needsDerivation);
  const included = citation?.derivations?.filter(
    (_, i) => atomicSteps[i]?.needsDerivation,
  ) as Theorem[];
  return { restrictions: { decided, atomicSteps: kept, nestings }, included };
}
