/** Writes an order that was chosen in the panel back into the file. */
import { VariableOrder } from '../../core/order';
import type { Document } from '../../elaborate/document';
import type { OrderRequest } from '../protocol';
import { siteAt } from '../site';
import type { TextEdit } from '../text-edit';

/** The chosen variables take each other's places, and the others keep theirs. */
export function rearranged({ listed }: VariableOrder, chosen: readonly string[]): VariableOrder {
  const moving = new Set(chosen);
  const queue = [...moving].reverse();
  const places = [...new Set([...listed, ...moving])];
  return new VariableOrder(places.map((name) => (moving.has(name) ? queue.pop()! : name)));
}

/** Replaces the `order` in force at the position, or adds one after `use`. */
export function orderEdit(
  document: Document,
  { position, order: chosen }: OrderRequest,
): TextEdit | undefined {
  const { environment, theorem } = siteAt(document, position);
  if (!environment || chosen.length === 0) return undefined;
  const text = `order ${rearranged(environment.order, chosen).listed.join(', ')}`;
  const statements = document.checked!.declarations.map(({ source }) => source);
  const order = statements.findLast(
    ({ syntax, line }) => syntax.kind === 'order' && (!theorem || line < theorem.source.line),
  );
  if (order) return { range: order.rangeOf(order.syntax), newText: text };
  const use = statements.find(({ syntax }) => syntax.kind === 'use')!;
  const end = use.positionAt(use.text.length);
  return { range: { start: end, end }, newText: `\n${text}` };
}
