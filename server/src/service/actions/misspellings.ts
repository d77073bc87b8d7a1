/** Quick fixes for a name that is nearly right. */
import { spanOf, tokenize } from '../../../../grammar/lexer';
import { parseStatement } from '../../../../grammar/parse';
import type { Word } from '../../../../grammar/syntax';
import { keywords } from '../../../../grammar/tokens';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import type { Problem } from '../../elaborate/problem';
import { builtInNames, findBuiltIn } from '../../systems/catalogue';
import { nearNames } from '../../systems/explain/spelling';
import type { SystemFactory } from '../../systems/factory';
import { mentionsIn, stemOf } from '../mentions';
import { integersIn } from '../site';
import { quickFix, replace, spliced, type Action } from '../text-edit';
import { holdsInAll } from './step-actions';
import type { StepRun } from './step-run';

const MAX_SUGGESTIONS = 3;
const MAX_TRIED = 20;

export const systemNames = (document: Document): string[] => [
  ...[...(document.checked?.names.systems.values() ?? [])].map(({ value }) => value.name),
  ...builtInNames(),
];

export const factoryNamed = (document: Document, name: string): SystemFactory | undefined =>
  document.checked?.names.systems.get(name.toLowerCase())?.value ?? findBuiltIn(name);

/** The word that a problem is about, with what might stand there. */
function misspeltWord(
  document: Document,
  problem: Problem,
  run: StepRun | undefined,
): { word: Word; known: Iterable<string> } | undefined {
  const { source, code, bindings } = problem;
  const { syntax, text } = source;
  if (syntax.kind === 'broken') {
    const [first] = tokenize(text).tokens;
    const word = first && { text: first.image, ...spanOf(first) };
    const mends = (keyword: string) =>
      parseStatement(spliced(text, [{ ...word, text: keyword }])).kind !== 'broken';
    const names = [...keywords].map(({ name }) => name);
    return word && { word, known: nearNames(word.text, names).filter(mends) };
  }
  const { at } = problem.explain(true);
  const word =
    at && mentionsIn(syntax, text).find(({ start }) => start >= at.start && start < at.end);
  if (!word) return undefined;
  if (word.role === 'system' && !factoryNamed(document, word.text))
    return { word, known: systemNames(document) };
  if (code === 'option' && syntax.kind === 'use')
    return { word, known: factoryNamed(document, syntax.system.text)?.options ?? [] };
  if (code === 'unknown-integer')
    return { word, known: integersIn(bindings).map(({ name }) => name) };
  const { theorems, templates } = document.checked!.names;
  if (code === 'unknown-template') {
    const keys = [...theorems.keys(), ...(syntax.kind === 'check' ? templates.keys() : [])];
    return {
      word,
      known: keys.filter((key) => /\[_|\(/.test(key)).map((key) => key.replace(/[[(].*/, '')),
    };
  }
  if (code === 'unknown-label' && run)
    return { word, known: run.citables.map(({ entries }) => stemOf(entries[0].label!)) };
  if (code !== 'unknown-rule' || !run) return undefined;
  const rules = [...run.context.system.rules.values()].map(({ name }) => name);
  return { word, known: [...rules, 'sorry', 'auto', ...[...run.theorems.keys()].map(stemOf)] };
}

/** Like `nearNames`, and two neighbouring letters may have changed places. */
function likelyNames(name: string, known: ReadonlySet<string>): string[] {
  const swaps = Array.from(name.slice(1, 50), (_, i) =>
    (name.slice(0, i) + name[i + 1] + name[i] + name.slice(i + 2)).toLowerCase(),
  );
  const swapped = [...known].filter((other) => swaps.includes(other.toLowerCase()));
  return [...new Set([...swapped, ...nearNames(name, known)])].filter((other) => other !== name);
}

/** If some spellings make the step right, only those are offered. */
export function* spellingFixes(
  document: Document,
  problem: Problem,
  runs: readonly StepRun[],
): Work<Action[]> {
  const found = misspeltWord(document, problem, runs.at(0));
  if (!found) return [];
  const { word, known } = found;
  const { source } = problem;
  const names = likelyNames(word.text, new Set(known)).slice(0, MAX_TRIED);
  const fitting = [];
  const rule = runs.at(0)?.syntax.by.rule;
  if (rule && word.start >= rule.start) {
    for (const text of names) {
      const changed = spliced(source.text, [{ ...word, text }]).slice(rule.start);
      if (yield* holdsInAll(runs, changed)) fitting.push(text);
    }
  }
  return (fitting.length > 0 ? fitting : names)
    .slice(0, MAX_SUGGESTIONS)
    .map((name) => quickFix(`Change to ${name}`, replace(source, word, name)));
}
