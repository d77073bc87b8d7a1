/** What templates of definitions and of theorems share: their heads, and what goes wrong in an instance. */
import type { Head, Span } from '../../../grammar/syntax';
import { Feature } from '../core/formula';
import { variablesOf } from '../core/traverse';
import { Fault } from '../notation/fault';
import { bindInteger, integerNamed, type Bindings } from '../notation/integers';
import { matchList } from '../notation/list';
import { printUse } from '../notation/print';
import { templateKey, type TemplateUse } from '../notation/template-use';
import { counted } from '../semantics/describe';
import type { Environment } from './environment';
import type { Problem } from './problem';
import type { StatementMemo } from './statement';

/** How much of an instance a message shows. */
export const SHOWN = 80;

export const keyOfHead = ({ name, parameters }: Head): string =>
  templateKey(name.text, name.index?.length ?? 0, parameters !== undefined);

/** Inside a loop or theorem, a bare name in an index is an integer that lacks its value, and no parameter. */
export function isTemplate(head: Head, { bindings, frame }: StatementMemo): boolean {
  const isTopLevel = !frame.isInLoop && !frame.theorem;
  if (!head.parameters && !head.condition)
    return (
      isTopLevel &&
      !!head.name.index?.some(
        (node) => node.kind === 'parameter' && integerNamed(node.text, bindings) === undefined,
      )
    );
  if (isTopLevel) return true;
  throw new Fault(
    'misplaced',
    'A template stands at the top level, outside loops and theorems.',
    head.name,
  );
}

/** The bindings under which a head is the use, or null if it does not fit. */
export function bindHead(
  head: Head,
  use: TemplateUse,
  outer: Bindings,
  environment: Environment,
): Bindings | null {
  const { reader, formulas, loops } = environment;
  let bindings: Bindings | null = instanceBindings(use, outer);
  const index = head.name.index ?? [];
  for (const [at, node] of index.entries())
    if (node.kind === 'parameter' && integerNamed(node.text, bindings) === undefined)
      bindings = bindInteger(node.text, use.index[at], bindings);
  if (head.parameters?.length !== use.groups?.length) return null;
  for (const [at, pattern] of head.parameters?.entries() ?? []) {
    bindings = matchList(pattern, use.groups![at], bindings, formulas, loops);
    if (bindings === null) return null;
  }
  const bound = bindings;
  const fits = index.every((node, at) => reader.integer(node, bound) === use.index[at]);
  return fits && (!head.condition || reader.integer(head.condition, bound)) ? bound : null;
}

export const instanceBindings = (instance: TemplateUse, outer: Bindings): Bindings => ({
  name: '',
  value: 0,
  isCounter: false,
  outer,
  instance,
});

/** Why nothing fits a use. `what` is `equation` or `case`. */
export function describeMisfit(heads: readonly Head[], use: TemplateUse, what: string): string {
  const [{ parameters = [] }] = heads;
  const groups = use.groups ?? [];
  const shown = `\`${printUse(use, SHOWN)}\``;
  if (heads.every((head) => (head.parameters?.length ?? 0) !== groups.length))
    return `\`${use.stem}\` takes ${counted(parameters.length, 'group')} of arguments, separated by \`;\`, but ${shown} has ${groups.length}.`;
  for (const [at, pattern] of heads.length === 1 ? parameters.entries() : []) {
    const single = pattern.filter(({ isRest }) => !isRest).length;
    const isOpen = single < pattern.length;
    if (isOpen ? groups[at].length >= single : groups[at].length === single) continue;
    const where = groups.length > 1 ? ` in group ${at + 1}` : '';
    return `\`${use.stem}\` takes ${isOpen ? 'at least ' : ''}${counted(single, 'argument')}${where}, but ${shown} has ${groups[at].length}.`;
  }
  return `No ${what} of \`${use.stem}\` fits ${shown}.`;
}

/** An instance belongs to the file, so it cannot hold what ends with a theorem. */
export function refuseLocals(use: TemplateUse, environment: Environment, at: Span): void {
  const chains = (environment.hasLocals ? (use.groups ?? []) : []).map(({ chain }) => chain);
  const local = variablesOf(chains.filter(({ features }) => features & Feature.extension)).find(
    (variable) => variable.body && environment.isLocal(variable),
  );
  if (!local) return;
  const message = `\`${local.name}\` is local to this theorem, and an instance belongs to the whole file. Define it outside the theorem.`;
  throw new Fault('local-in-instance', message, at);
}

/** The first error in an instance of another file's template. */
export interface InstanceFailure {
  readonly use: TemplateUse;
  readonly file: string;
  readonly problem: Problem;
}

export class InstanceFault extends Fault {
  constructor(
    readonly failure: InstanceFailure,
    at: Span,
  ) {
    super(failure.problem.code, '', at);
  }
}

const CHAIN_SHOWN = 3;

/** The cause, and the instances by which this line leads to it. */
export function describeFailure(first: InstanceFailure, isBrief: boolean): string {
  const chain = [first];
  for (let next; (next = chain.at(-1)!.problem.failure);) chain.push(next);
  const { file, problem } = chain.at(-1)!;
  const hidden = chain.splice(CHAIN_SHOWN, chain.length - 2 * CHAIN_SHOWN).length;
  const names = chain.map(({ use }) => `\`${printUse(use, SHOWN)}\``);
  if (hidden > 0) names.splice(CHAIN_SHOWN, 0, `${hidden} more`);
  const where = `line ${problem.source.line + 1} of ${file.replace(/^.*[/\\]/, '')}`;
  return `${problem.explain(isBrief).message}\nThis is in ${names.join(', which needs ')}, on ${where}.`;
}
