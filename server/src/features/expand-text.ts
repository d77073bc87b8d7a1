/** The text of an expanded file, which stands alone. */
import type { CheckedFile } from '../document/checked-file';
import { formulasIn } from '../document/checked-theorem';
import { checkText, type Document } from '../document/document';
import { writeFile, type TheoremDraft } from '../formats/write-proof';
import type { Move } from '../kernel/moves';
import type { Definition } from '../kernel/scope';
import type { Setting } from '../kernel/system';
import { MAX_SYMBOLS, Budget, LimitError } from '../logic/budget';
import type { Formula } from '../logic/formula';
import { evaluateName } from '../logic/integers';
import { formulasOf } from '../logic/line';
import { visit } from '../logic/traverse';
import type { Proven } from '../translate/expand/expander';
import { ExpansionError } from '../translate/expand/failure';
import { expandTheorems } from './expand';

/** Theorems that have the same order and extension axioms in force. */
interface Section {
  readonly order: readonly string[];
  readonly definitions: Definition[];
  readonly theorems: TheoremDraft[];
}

/** The `system` blocks, here or imported, up to the one that the file uses, with any integers that they may need. */
function systemBlocks({ names, system }: CheckedFile, document: Document): string[] {
  const defined = [...names.systems.values()];
  const used = defined.findIndex(({ value }) => value.calculus === system?.calculus);
  return defined.slice(0, used + 1).flatMap(({ file, source, bindings }) => {
    const { statements } = document.sourceOf(file)!;
    const start = statements.indexOf(source);
    const end = statements.findIndex(({ blockWord }, i) => i > start && blockWord === 'end');
    const block = statements.slice(start, end + 1).map(({ text }) => text);
    const integers: string[] = [];
    if (block.some((text) => /\[|\bfor\b/.test(text))) {
      for (let at = bindings; at; at = at.outer) integers.unshift(`let ${at.name} = ${at.value}`);
    }
    return [...integers, ...block, ''];
  });
}

function domainsOf({ declarations }: CheckedFile, { formulas, scope }: Setting) {
  return new Map(
    declarations.flatMap(({ source: { syntax }, bindings }) => {
      if (syntax.kind !== 'domain') return [];
      const name = evaluateName(syntax.name, bindings);
      return [[name, scope.domainOf(formulas.variable(name))!] as const];
    }),
  );
}

/** The file's own extension axioms, and the imported ones that it needs. */
function definitionsOf(file: CheckedFile, proofs: readonly Proven[], setting: Setting) {
  const { system, scope } = setting;
  if (!system.moves.has('ext')) return [];
  const all = [...file.names.extensions.values()];
  if (all.every((named) => named.file === file.name)) return all.map(({ value }) => value);
  const used = new Set<Formula>();
  const children = (formula: Formula) => {
    const body = formula.op === 'var' && scope.bodyOf(formula);
    return body ? [body] : formula.args;
  };
  const note = (formulas: readonly Formula[]) => visit(formulas, () => {}, children, used);
  for (const named of all) if (named.file === file.name) note([named.value.variable]);
  for (const { claim, moves } of proofs) {
    note(formulasOf(claim));
    for (const move of moves) note(formulasIn(move));
  }
  const referee = system.open(setting);
  return all
    .filter(
      ({ file: home, value }) =>
        used.has(value.variable) && (home === file.name || !referee.admitDefinition?.(value)),
    )
    .map(({ value }) => value);
}

function sectionsOf(file: CheckedFile, proofs: readonly Proven[], setting: Setting): Section[] {
  const pending = definitionsOf(file, proofs, setting).reverse();
  const sections: Section[] = [];
  let inForce: readonly string[] | undefined;
  const sectionFor = ({ scope }: Setting): Section => {
    const definitions: Definition[] = [];
    for (let next; (next = pending.at(-1)) && scope.definitionOf(next.variable) === next;)
      definitions.push(pending.pop()!);
    const { listed } = scope.order;
    if (listed !== inForce || definitions.length > 0)
      sections.push({ order: listed === inForce ? [] : listed, definitions, theorems: [] });
    inForce = listed;
    return sections[sections.length - 1];
  };
  proofs.forEach((proof, i) => {
    const labels = new Map<Move, string>();
    for (const { move, label } of file.theorems[i].entries)
      if (move?.kind === 'given') labels.set(move, label!);
    sectionFor(proof.setting).theorems.push({ ...proof, labels });
  });
  sectionFor(setting);
  return sections;
}

/** Reads the text back, so that nothing is handed on that the kernel has not accepted. */
function verify(text: string, file: CheckedFile, { budgets }: Setting): void {
  const { diagnostics, file: reread } = checkText(file.name, text, { budgets, isOneOff: true });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error?.code === 'limit') throw new LimitError(error.message);
  if (error) {
    const line = text.split('\n', error.range.start.line + 1).at(-1)!;
    throw new ExpansionError(
      `The expanded proof does not check at \`${line.trim().slice(0, 200)}\`: ${error.message}`,
    );
  }
  const changed = file.theorems.find(({ status }, i) => reread.theorems[i]?.status !== status);
  if (changed) throw new ExpansionError(`Expanding \`${changed.name}\` changes its verdict.`);
}

/** Apart from `verify`, so that the moves are freed before the text is read back. */
function write(document: Document, setting: Setting, maxSteps: number | undefined): string {
  const file = document.checked!;
  const proofs = expandTheorems(file, { maxSteps });
  const symbols = new Budget(MAX_SYMBOLS, 'Writing out the expanded file', 'symbols');
  for (const { moves } of proofs)
    for (const move of moves) for (const { size } of formulasIn(move)) symbols.spend(size);

  const system = setting.system.name;
  const [first, ...later] = sectionsOf(file, proofs, setting);
  const head = { preamble: systemBlocks(file, document), domains: domainsOf(file, setting) };
  return [
    writeFile({ system, ...head, ...first }),
    ...later.map((section) => writeFile({ system, ...section }).replace(/^use .*\n/, '')),
  ].join('');
}

/** The checked text of a document without errors, in primitive steps. It throws as `expandTheorems` does. */
export function expandedText(document: Document, maxSteps?: number): string {
  const file = document.checked!;
  const setting = file.environment;
  if (!setting) throw new ExpansionError('The file has no `use`, so there is nothing to expand.');
  const text = write(document, setting, maxSteps);
  verify(text, file, setting);
  return text;
}
