/** The text of an expanded file, which stands alone. */
import type { CheckedFile } from '../../elaborate/checked-file';
import { formulasIn } from '../../elaborate/checked-theorem';
import type { Document } from '../../elaborate/document';
import type { FileDraft, SectionDraft, TheoremDraft } from '../../render/write-proof';
import type { Definition } from '../../core/scope';
import type { ProofContext } from '../../core/system';
import { runToEnd } from '../../core/budget';
import type { Formula } from '../../core/formula';
import { evaluateName } from '../../notation/integers';
import { formulasOf } from '../../core/line';
import { visit } from '../../core/traverse';
import type { Proven } from '../../systems/expand/expander';
import { ExpansionError } from '../../systems/expand/failure';
import { expandTheorems } from './expand';
import { givenLabels, printDraft, recheck } from './round-trip';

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

function domainsOf({ declarations }: CheckedFile, { formulas, scope }: ProofContext) {
  return new Map(
    declarations.flatMap(({ source: { syntax }, bindings }) => {
      if (syntax.kind !== 'domain') return [];
      const name = evaluateName(syntax.name, bindings);
      return [[name, scope.domainOf(formulas.variable(name))!] as const];
    }),
  );
}

/** The file's own extension axioms, and the imported ones that it needs. */
function definitionsOf(file: CheckedFile, proofs: readonly Proven[], context: ProofContext) {
  const { system, scope } = context;
  if (!system.itemKinds.has('ext')) return [];
  const all = [...file.names.extensions.values()];
  if (all.every((named) => named.file === file.name)) return all.map(({ value }) => value);
  const used = new Set<Formula>();
  const children = (formula: Formula) => {
    const body = formula.op === 'var' && scope.bodyOf(formula);
    return body ? [body] : formula.args;
  };
  const note = (formulas: readonly Formula[]) => visit(formulas, () => {}, children, used);
  for (const named of all) if (named.file === file.name) note([named.value.variable]);
  for (const { claim, items } of proofs) {
    note(formulasOf(claim));
    for (const item of items) note(formulasIn(item));
  }
  const checker = system.open(context);
  return all
    .filter(
      ({ file: home, value }) =>
        used.has(value.variable) && (home === file.name || !checker.admitDefinition?.(value)),
    )
    .map(({ value }) => value);
}

function sectionsOf(
  file: CheckedFile,
  proofs: readonly Proven[],
  context: ProofContext,
): SectionDraft[] {
  const pending = definitionsOf(file, proofs, context).reverse();
  const sections: (SectionDraft & { theorems: TheoremDraft[] })[] = [];
  let inForce: readonly string[] | undefined;
  const sectionFor = ({ scope }: ProofContext) => {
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
    const labels = givenLabels(proof.items, file.theorems[i]);
    sectionFor(proof.context).theorems.push({ ...proof, labels });
  });
  sectionFor(context);
  return sections;
}

/** A document without errors, in primitive steps. It throws as `expandTheorems` does. */
export function expandedDraft(document: Document, maxSteps?: number): FileDraft {
  const file = document.checked!;
  const context = file.environment;
  if (!context) throw new ExpansionError('The file has no `use`, so there is nothing to expand.');
  const [first, ...later] = sectionsOf(file, expandTheorems(file, { maxSteps }), context);
  const preamble = systemBlocks(file, document);
  return {
    system: context.system.name,
    preamble,
    domains: domainsOf(file, context),
    ...first,
    later,
  };
}

/** The text of `expandedDraft`, once it has been checked. */
export function expandedText(document: Document, maxSteps?: number): string {
  const text = printDraft(expandedDraft(document, maxSteps), 'Writing out the expanded file');
  const failure = (cause: string) =>
    new ExpansionError(`The expanded proof does not check ${cause}`);
  runToEnd(recheck(text, document.checked!, failure));
  return text;
}
