/** The same theorems in another system. Each leg of the route is written out and checked before the next reads it. */
import type { CheckedFile } from '../../elaborate/checked-file';
import { formulasIn } from '../../elaborate/checked-theorem';
import { Document } from '../../elaborate/document';
import { writeFile, type FileDraft } from '../../render/write-proof';
import type { ProofItem } from '../../core/items';
import type { System } from '../../core/system';
import { MAX_SYMBOLS, Budget, LimitError, type Budgets, type Work } from '../../core/budget';
import { variablesOf } from '../../core/traverse';
import { systemNamed } from '../../systems/catalogue';
import { FreshNames } from '../../systems/expand/fresh-names';
import { findRoute, reachableFrom, type Leg } from '../../translate/route';
import { separateLocals } from '../../translate/separate-locals';
import { TranslationError, type Translated } from '../../translate/translation';
import { DEFAULT_MAX_STEPS, expandTheorems } from './expand';
import { expandedText } from './expand-text';

export interface Size {
  readonly steps: number;
  readonly symbols: number;
}

export interface TranslationResult {
  readonly text: string;
  /** Of what the kernel checked, with the work of `auto` included. */
  readonly before: Size;
  readonly after: Size;
}

function sizeOf(items: readonly ProofItem[]): Size {
  let symbols = 0;
  for (const item of items) for (const { size } of formulasIn(item)) symbols += size;
  return { steps: items.filter(({ kind }) => kind === 'step' || kind === 'ask').length, symbols };
}

const sizeOfFile = ({ theorems }: CheckedFile) =>
  sizeOf(theorems.flatMap((theorem) => theorem.items()));

function* checked(name: string, text: string, budgets: Budgets): Work<Document> {
  const document = new Document(name, text, { budgets, isOneOff: true });
  const { theorems, system } = yield* document.check(true);
  const [problem] = document.diagnostics();
  if (problem?.code === 'limit') throw new LimitError(problem.message);
  if (!problem && theorems.every(({ status }) => status === 'proved')) return document;
  const line = problem ? document.source.lines[problem.range.start.line].trim().slice(0, 200) : '';
  throw new TranslationError(
    `The translation does not check in \`${system?.name}\`, at \`${line}\`: ${problem?.message}`,
  );
}

/** Givens keep their labels. A translation that adds givens puts the old ones first. */
function withLabels({ theorems }: Translated, file: CheckedFile): FileDraft['theorems'] {
  return theorems.map((theorem, i) => {
    const labels = file.theorems[i].entries
      .filter(({ item }) => item?.kind === 'given')
      .map(({ label }) => label!);
    const givens = theorem.items.filter(({ kind }) => kind === 'given');
    return {
      ...theorem,
      labels: new Map(
        givens.length < labels.length ? [] : labels.map((label, j) => [givens[j], label]),
      ),
    };
  });
}

/** Gives the theorems of a text their original names, with a prime on each that is a rule of `system`. */
function withNames(text: string, { theorems }: CheckedFile, { rules }: System): string {
  const taken = new Set(theorems.map(({ name }) => name));
  const primed = (name: string): string =>
    taken.has(`${name}'`) ? primed(`${name}'`) : `${name}'`;
  const names = theorems
    .map(({ name }) => (rules.has(name.toLowerCase()) ? primed(name) : name))
    .reverse();
  return text.replace(/^theorem [^:]+/gm, () => `theorem ${names.pop()}`);
}

function writeLeg(
  file: CheckedFile,
  { translation, target }: Leg,
  system: System,
  comment: string[],
  maxSteps: number,
): string {
  const source = file.environment!;
  const names = new FreshNames(source.formulas);
  const taken = new Set(
    variablesOf(source.scope.allDefinitions().flatMap(({ variable, body }) => [variable, body])),
  );
  const proofs = expandTheorems(file, { maxSteps }).map((proof) =>
    separateLocals(proof, taken, names),
  );
  const budget = new Budget(maxSteps, 'Translating this file');
  const translated = translation.translate({
    source,
    target,
    proofs,
    names,
    budget,
  });
  const symbols = new Budget(MAX_SYMBOLS, 'Writing out the translation', 'symbols');
  for (const { body } of translated.definitions ?? []) symbols.spend(body.size);
  for (const { items } of translated.theorems) symbols.spend(sizeOf(items).symbols);
  return writeFile({
    ...translated,
    comment,
    system: system.name,
    theorems: withLabels(translated, file),
  });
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
  const { system: start, budgets } = file.environment;
  const legs = findRoute(start, goal);
  if (!legs) {
    const others = reachableFrom(start).join('; ');
    throw new TranslationError(
      `No translation leads from \`${start.name}\` to \`${goal.name}\`. ${others ? `It can be translated to: ${others}.` : 'None leads anywhere from it.'}`,
    );
  }
  const open = file.theorems.find(({ status }) => status !== 'proved');
  if (open)
    throw new TranslationError(`\`${open.name}\` is not proved, so it cannot be translated.`);

  let document = original;
  const comment: string[] = [];
  for (const leg of legs) {
    comment.push(
      `Translated from ${document.checked!.system!.name} to ${leg.target.name} (${leg.translation.credit}).`,
    );
    const system = leg === legs.at(-1) ? goal : leg.target;
    const text = writeLeg(document.checked!, leg, system, comment, maxSteps);
    document = yield* checked(file.name, withNames(text, file, system), budgets);
  }
  if (legs.length === 0) {
    const text = expandedText(original, maxSteps).replace(/^use .*/m, () => `use ${goal.name}`);
    document = yield* checked(file.name, withNames(text, file, goal), budgets);
  }
  return {
    text: document.source.text,
    before: sizeOfFile(file),
    after: sizeOfFile(document.checked!),
  };
}
