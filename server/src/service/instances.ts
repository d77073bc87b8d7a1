/** What the editor says about templates: only ever something about the instances that were checked. */
import type { CallNode, NameNode } from '../../../grammar/syntax';
import { grouped } from '../core/budget';
import type { CheckedFile } from '../elaborate/checked-file';
import type { Environment } from '../elaborate/environment';
import type { CheckedTheorem } from '../elaborate/theorem';
import { findTheorem } from '../elaborate/theorem-instance';
import type { Bindings } from '../notation/integers';
import { counted } from '../semantics/describe';
import { attempt } from './attempt';

/** The theorems that were checked from a header's text: itself, or a template's instances. */
export const checkedFrom = (header: CheckedTheorem): readonly CheckedTheorem[] =>
  header.template ? header.instances : [header];

/** All that were checked from a file's own text. */
export const theoremsOf = (checked: CheckedFile | undefined): CheckedTheorem[] =>
  checked?.headers.flatMap(checkedFrom) ?? [];

/** How many of the theorems have each status, the worst first. */
export const talliesOf = (theorems: readonly CheckedTheorem[]) =>
  (['failed', 'incomplete', 'proved', undefined] as const)
    .map((status) => ({ status, count: theorems.filter((each) => each.status === status).length }))
    .filter(({ count }) => count > 0);

/** `12 instances proved`, or `1 instance failed, 11 proved`. */
export function describeInstances(header: CheckedTheorem): string {
  const tallies = talliesOf(header.instances).map(
    ({ status = 'being checked', count }, at) =>
      `${at === 0 ? counted(count, 'instance') : grouped(count)} ${status}`,
  );
  return (header.hasError ? 'has an error · ' : '') + (tallies.join(', ') || 'no instance checked');
}

/** The theorem or checked instance that a name stands for. */
export const theoremCited = (
  node: NameNode | CallNode,
  bindings: Bindings,
  environment: Environment,
): CheckedTheorem | undefined =>
  attempt(
    () =>
      (node.kind === 'name' && environment.theoremNamed(environment.reader.name(node, bindings))) ||
      findTheorem(node, bindings, environment)?.instance,
  );
