/** The text of an expanded file, which stands alone. */
import { runToEnd } from '../../core/budget';
import type { Formula } from '../../core/formula';
import type { ProofContext } from '../../core/system';
import { extensionsIn } from '../../core/traverse';
import type { CheckedFile } from '../../elaborate/checked-file';
import type { Document } from '../../elaborate/document';
import { evaluateInteger, evaluateName } from '../../notation/integers';
import type { FileDraft, SectionDraft, TheoremDraft } from '../../render/write-proof';
import type { Proven } from '../../systems/expand/expander';
import { ExpansionError } from '../../systems/expand/failure';
import { integersIn } from '../site';
import { expandTheorems } from './expand';
import { DefinitionOrder, formulasOfProof, PlainVariables } from './plain-names';
import { asDrafts, printDraft, recheck } from './round-trip';

/** The `system` blocks, here or imported, up to the one that the file uses, with any integers that they may need. */
function systemBlocks({ names, system }: CheckedFile, document: Document): string[] {
  const defined = [...names.systems.values()];
  const used = defined.findIndex(({ value }) => value.calculus === system?.calculus);
  return defined.slice(0, used + 1).flatMap(({ file, source, bindings }) => {
    const { statements } = document.sourceOf(file)!;
    const start = statements.indexOf(source);
    const end = statements.findIndex(({ blockWord }, i) => i > start && blockWord === 'end');
    const block = statements.slice(start, end + 1).map(({ text }) => text);
    const integers = block.some((text) => /\[|\bfor\b/.test(text)) ? integersIn(bindings) : [];
    const lets = integers.map(({ name, value }) => `let ${name} = ${value}`).reverse();
    return [...lets, ...block, ''];
  });
}

function domainsOf({ declarations }: CheckedFile): Map<string, number> {
  const domains = new Map<string, number>();
  for (const { source, bindings } of declarations) {
    const { syntax } = source;
    if (syntax.kind !== 'domain') continue;
    domains.set(evaluateName(syntax.name, bindings), evaluateInteger(syntax.size, bindings));
  }
  return domains;
}

/**
 * The extension axioms before each proof, and then those after the last. They are the file's own, in
 * their places, and the imported ones and instances that it needs.
 */
function definitionsBetween(file: CheckedFile, proofs: readonly Proven[]): Formula[][] {
  if (!file.system!.itemKinds.has('ext')) return [...proofs.map(() => []), []];
  const all = [...file.names.extensions.values()];
  const own = all.flatMap((named) => (named.file === file.name ? named.value : []));
  const stated = proofs.map(formulasOfProof);
  const used = new Set(all.length > own.length ? extensionsIn(own.concat(stated.flat())) : own);
  const pending = all.flatMap(({ value }) => (used.has(value) ? value : [])).reverse();
  const order = new DefinitionOrder();
  const before = proofs.map((proof, i) => {
    const { environment } = file.stated[i];
    // A local extension variable may be the same as one that the file defines later.
    const locals = new Set(proof.items.map((item) => item.kind === 'ext' && item.variable));
    const isInForce = (variable: Formula) =>
      file.names.extensions.get(variable.name)!.file !== file.name ||
      (environment!.meaningOf(variable.name)?.value === variable && !locals.has(variable));
    const inForce: Formula[] = [];
    while (pending.length > 0 && isInForce(pending.at(-1)!)) inForce.push(pending.pop()!);
    return order.next(inForce.concat(stated[i]), proof);
  });
  return [...before, order.next(pending.reverse())];
}

function sectionsOf(file: CheckedFile, proofs: readonly Proven[]): SectionDraft[] {
  const between = definitionsBetween(file, proofs);
  const plain = new PlainVariables(file, between.flat(), proofs);
  const sections: (SectionDraft & { theorems: TheoremDraft[] })[] = [];
  let inForce: readonly string[] | undefined;
  const sectionFor = ({ order: { listed } }: ProofContext, at: number) => {
    const definitions = between[at].map(plain.formula);
    const order = listed === inForce ? [] : plain.order(listed);
    if (listed !== inForce || definitions.length > 0)
      sections.push({ order, definitions, notes: plain.notes, theorems: [] });
    inForce = listed;
    return sections[sections.length - 1];
  };
  const renamed = proofs.map((proof) => plain.proof(proof));
  asDrafts(renamed, file).forEach((draft, i) =>
    sectionFor(proofs[i].context, i).theorems.push(draft),
  );
  sectionFor(file.environment!, proofs.length);
  return sections;
}

/** A document without errors, in primitive steps. It throws as `expandTheorems` does. */
export function expandedDraft(document: Document, maxSteps?: number): FileDraft {
  const file = document.checked!;
  if (!file.system)
    throw new ExpansionError('The file has no `use`, so there is nothing to expand.');
  const [first, ...later] = sectionsOf(file, expandTheorems(file, { maxSteps }));
  const preamble = systemBlocks(file, document);
  return { system: file.system.name, preamble, domains: domainsOf(file), ...first, later };
}

/** The text of `expandedDraft`, once it has been checked. */
export function expandedText(document: Document, maxSteps?: number): string {
  const text = printDraft(expandedDraft(document, maxSteps), 'Writing out the expanded file');
  runToEnd(recheck(text, document.checked!, 'The expanded proof does not check', ExpansionError));
  return text;
}
