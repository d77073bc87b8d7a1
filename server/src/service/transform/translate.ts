/** The same theorems in another system. Each leg of the route is written out and checked before the next reads it. */
import { sumOf } from '../../collections';
import { Budget, grouped, LimitError, type Work } from '../../core/budget';
import type { System } from '../../core/system';
import { variablesOf } from '../../core/traverse';
import type { CheckedFile } from '../../elaborate/checked-file';
import { Document } from '../../elaborate/document';
import { Fault } from '../../notation/fault';
import type { FileDraft, SectionDraft } from '../../render/write-proof';
import { counted } from '../../semantics/describe';
import { systemNamed } from '../../systems/catalogue';
import { ExpansionError } from '../../systems/expand/failure';
import { FreshNames } from '../../systems/expand/fresh-names';
import { separateLocals } from '../../translate/rewriter';
import { findRoute, reachableFrom, type Leg } from '../../translate/route';
import { TranslationError } from '../../translate/translation';
import type { TranslateResult } from '../protocol';
import { symbolsIn } from '../stats/figures';
import { DEFAULT_MAX_STEPS, expandTheorems } from './expand';
import { expandedDraft } from './expand-text';
import { DefinitionOrder, formulasOfProof, PlainVariables, theoremNamesOf } from './plain-names';
import { asDrafts, errorsIn, printDraft, recheck } from './round-trip';

export interface Size {
  readonly steps: number;
  readonly symbols: number;
}

export interface TranslationResult {
  readonly text: string;
  /** Of what the core checked, with the work of `auto` included. */
  readonly before: Size;
  readonly after: Size;
}

function sizeOfFile({ theoremsAndInstances }: CheckedFile): Size {
  const items = theoremsAndInstances.flatMap((theorem) => theorem.items());
  const symbols = sumOf(items, symbolsIn);
  return { steps: items.filter(({ kind }) => kind === 'step' || kind === 'ask').length, symbols };
}

/** The draft in `system`, with the original's theorem names. A name that is a rule there gets a prime. */
function retarget(
  draft: Omit<FileDraft, 'system'>,
  system: System,
  original: CheckedFile,
): FileDraft {
  const names = theoremNamesOf(original);
  const taken = new Set(names);
  const primed = (name: string): string =>
    taken.has(`${name}'`) ? primed(`${name}'`) : `${name}'`;
  let next = 0;
  const renamed = <S extends SectionDraft>(section: S): S => ({
    ...section,
    theorems: section.theorems.map((theorem) => {
      const [name, written] = [names[next], original.stated[next++].name];
      const note = name === written ? undefined : written;
      return { ...theorem, note, name: system.rules.has(name.toLowerCase()) ? primed(name) : name };
    }),
  });
  return { ...renamed(draft), later: draft.later?.map(renamed), system: system.name };
}

function translateLeg(file: CheckedFile, { translation, target }: Leg, maxSteps: number) {
  const source = file.environment!;
  const names = new FreshNames(source.formulas);
  const expanded = expandTheorems(file, { maxSteps });
  const order = new DefinitionOrder();
  const inForce = order.next(source.definitions());
  const needed = source.system.itemKinds.has('ext')
    ? inForce.concat(expanded.flatMap((proof) => order.next(formulasOfProof(proof), proof)))
    : inForce;
  const plain = new PlainVariables(file, needed, expanded);
  const definitions = needed.map(plain.formula);
  const mentioned = variablesOf(definitions.flatMap((variable) => [variable, variable.body!]));
  const taken = new Set(mentioned.map(({ name }) => name));
  const proofs = expanded.map((proof) =>
    separateLocals(plain.proof(proof), (name) => taken.has(name), names),
  );
  const budget = new Budget(maxSteps, 'Translating this file');
  const translated = translation.translate({ source, definitions, target, proofs, names, budget });
  return {
    ...translated,
    order: translated.order && plain.order(translated.order),
    notes: plain.notes,
    theorems: asDrafts(translated.theorems, file),
  };
}

/**
 * Translates a settled document without errors. It throws a `TranslationError`, an `ExpansionError`,
 * a `LimitError`, or a `Fault` if there is no such system.
 */
export function* translateDocument(
  original: Document,
  to: string,
  maxSteps = DEFAULT_MAX_STEPS,
): Work<TranslationResult> {
  const file = original.checked!;
  const goal = systemNamed(to);
  if (!file.environment)
    throw new TranslationError('The file has no `use`, so there is nothing to translate.');
  const start = file.environment.system;
  const legs = findRoute(start, goal);
  if (!legs) {
    const others = reachableFrom(start).join('; ');
    throw new TranslationError(
      `No translation leads from \`${start.name}\` to \`${goal.name}\`. ${others ? `It can be translated to: ${others}.` : 'None leads anywhere from it.'}`,
    );
  }
  const open = file.stated.find(({ status }) => status !== 'proved');
  if (open)
    throw new TranslationError(`\`${open.name}\` is not proved, so it cannot be translated.`);

  const print = (draft: Omit<FileDraft, 'system'>, system: System) =>
    printDraft(retarget(draft, system, file), 'Writing out the translation');
  const check = (text: string, { name }: System) =>
    recheck(text, file, `The translation does not check in \`${name}\`,`, TranslationError);

  let document = original;
  const comment: string[] = [];
  for (const leg of legs) {
    const from = document.checked!;
    comment.push(
      `Translated from ${from.system!.name} to ${leg.target.name} (${leg.translation.credit}).`,
    );
    const system = leg === legs.at(-1) ? goal : leg.target;
    const text = print({ ...translateLeg(from, leg, maxSteps), comment }, system);
    document = yield* check(text, system);
  }
  // With no legs, the goal already has every rule of the source.
  if (legs.length === 0)
    document = yield* check(print(expandedDraft(original, maxSteps), goal), goal);
  const [before, after] = [file, document.checked!].map(sizeOfFile);
  return { text: document.source.text, before, after };
}

/** Whether expansion or translation stopped for a reason that is fit to show to the user. */
export const isTransformFailure = (error: unknown): error is Error =>
  [TranslationError, ExpansionError, LimitError].some((kind) => error instanceof kind);

/** For the editor's translate command. */
export const translationTargets = ({ checked }: Document): string[] =>
  checked?.system ? reachableFrom(checked.system) : [];

const describe = ({ steps, symbols }: Size) =>
  `${counted(steps, 'step')}, ${grouped(symbols)} symbols`;

/** Works on a copy, so that the user may go on typing. */
export function* translateCopy(document: Document | undefined, to: string): Work<TranslateResult> {
  if (!document) return { refusal: 'The file is not open.' };
  const { name, source, session } = document;
  const copy = new Document(name, source.text, { host: session.host, budgets: session.budgets });
  const { system } = yield* copy.check(true);
  const [error] = errorsIn(copy);
  if (error)
    return {
      refusal: `Line ${error.range.start.line + 1} has an error, so the file cannot be translated.`,
    };
  try {
    const { text, before, after } = yield* translateDocument(copy, to);
    return { text, sizes: `${system?.name}: ${describe(before)}. ${to}: ${describe(after)}.` };
  } catch (error) {
    if (isTransformFailure(error) || error instanceof Fault) return { refusal: error.message };
    throw error;
  }
}
