/** From a step as written to the items that the core checks: holes, lemmas and `auto`. */
import {
  isHole,
  type CallNode,
  type FormulaNode,
  type Justification,
  type LineNode,
  type NameNode,
  type Span,
} from '../../../grammar/syntax';
import { grouped, LimitError, type Work } from '../core/budget';
import { isGap, NONE, SORRY, type Premise, type Step } from '../core/items';
import type { Line } from '../core/line';
import { meaningOf } from '../core/system';
import { Fault } from '../notation/fault';
import { printUse } from '../notation/print';
import { countermodelSentence, quote } from '../systems/explain/context';
import { tacticsOf } from '../systems/search/registry';
import type { Goal, OpenStep, Search } from '../systems/search/tactics';
import type { ItemBuilder } from './item-builder';
import type { Entry } from './entry';
import { problem } from './problem';
import { SHOWN } from './template';
import { findTheorem, missingArguments } from './theorem-instance';

export const AUTO = 'auto';

/** A step as it is written. A case and a theorem on one line have no label and no line: they state the claim. */
interface StepSyntax {
  readonly label?: NameNode;
  readonly line?: LineNode;
  readonly by: Justification;
}

/** Fills in the builder's entry. If the step needs a search, that is returned to be run. */
export function buildStep(syntax: StepSyntax, builder: ItemBuilder): Work<void> | undefined {
  const { entry, environment } = builder;
  const { reader, system } = environment;
  const { label, line: written, by } = syntax;
  entry.label = label && reader.name(label, entry.bindings);
  if (!written) entry.line = entry.frame.theorem!.claimed.get(entry);
  else if (!isHole(written)) entry.line = reader.line(written, system.shape, entry.bindings);
  const open = written || entry.line ? readJustification(by, builder) : undefined;
  if (!open) return undefined;
  const { rule, lemma, starred, premises, args } = open;
  for (const { premise, theoremName, node } of builder.cited) {
    if (!theoremName) continue;
    builder.addSupport([premise!]);
    if (isGap(premise as Step)) warnUnproved(entry, theoremName(), node);
  }
  if (rule === AUTO && !lemma) return search(open, syntax, builder);
  const line = (entry.line ??= infer(open, syntax, builder));
  builder.state({ kind: 'step', line, rule, lemma, starred, premises, args });
  if (!entry.inference || !isGap(open)) return undefined;
  if (lemma) warnUnproved(entry, rule, by.call ?? by.rule);
  else
    entry.report(
      problem(
        entry,
        'sorry',
        'This step is left open, so the theorem is incomplete.',
        by.rule,
        'warning',
      ),
    );
  return undefined;
}

export function warnUnproved(
  entry: Entry,
  name: string,
  at: Span,
  why = ', so this theorem is incomplete too',
): void {
  entry.report(problem(entry, 'cites-unproved', `\`${name}\` is not proved${why}.`, at, 'warning'));
}

/**
 * The other reading of a justification that may cite an instance. The parser takes `t(0)` for one
 * word, as `Res(2)` is, and the comprehension in `t(x[i] for i in 1..n)` for premises.
 */
export function asCall({
  rule,
  premises,
}: Justification): { call: CallNode; premises: Justification['premises'] } | undefined {
  const callOf = (callee: NameNode, argument: FormulaNode, end: number): CallNode => ({
    kind: 'call',
    callee,
    args: [argument],
    separators: [],
    start: rule.start,
    end,
  });
  const [, text, digit] = /^(.+)\(([01])\)$/.exec(rule.text) ?? [];
  if (text && !rule.index) {
    const [start, end] = [rule.end - 2, rule.end - 1];
    const constant = { kind: digit === '0' ? 'zero' : 'one', args: [], start, end } as const;
    return { call: callOf({ ...rule, text, end: start - 1 }, constant, rule.end), premises };
  }
  const [first] = premises;
  if (first?.kind !== 'splice' || first.start !== rule.end || first.item.kind !== 'name')
    return undefined;
  return { call: callOf(rule, first as FormulaNode, first.end), premises: premises.slice(1) };
}

/** Undefined if it cites something that could not be read, which has its own error. */
export function readJustification(by: Justification, builder: ItemBuilder): OpenStep | undefined {
  const { entry, environment } = builder;
  const { reader, system } = environment;
  const name = reader.name(by.rule, entry.bindings);
  const rule = name.toLowerCase();
  const isRule = !by.call && (system.rules.has(rule) || rule === SORRY || rule === AUTO);
  const find = (node: NameNode | CallNode | undefined) =>
    node && findTheorem(node, entry.bindings, environment);
  const named = isRule ? undefined : find(by.call ?? by.rule);
  const other = isRule || named || by.call ? undefined : asCall(by);
  const reread = find(other?.call);
  const { lemma, use } = named ?? reread ?? {};
  entry.scheduler.awaitRequests();
  if (by.call && !named)
    throw new Fault(
      'unknown-template',
      `No earlier theorem template is called \`${by.rule.text}\`, with as many indices as here.`,
      by.rule,
    );
  const missing = !isRule && !named && !reread && missingArguments(by.rule, environment);
  if (missing) throw missing;
  const cited = builder.cite(reread ? other!.premises : by.premises);
  const shown = use ? printUse(use, SHOWN) : name;
  const unread = cited.find(({ premise, theoremName }) => theoremName && !premise);
  const why = ': its claim could not be read';
  if (lemma === null) warnUnproved(entry, shown, by.rule, why);
  else if (unread) warnUnproved(entry, unread.theoremName!(), unread.node, why);
  if (lemma === null || cited.some(({ premise }) => !premise)) return undefined;
  return {
    kind: 'step',
    rule: isRule ? rule : shown,
    lemma,
    starred: by.starred,
    premises: cited.length > 0 ? cited.map(({ premise }) => premise as Premise) : NONE,
    args: by.args.length > 0 ? reader.plainList(by.args, entry.bindings) : NONE,
  };
}

function infer(step: OpenStep, { line: hole, by }: StepSyntax, { environment }: ItemBuilder): Line {
  const { system } = environment;
  if (!step.lemma && step.rule !== SORRY && !system.rules.has(step.rule)) {
    const message = `\`${step.rule}\` is neither a rule of \`${system.name}\` nor an earlier theorem.`;
    throw new Fault('unknown-rule', message, by.rule);
  }
  const lines =
    tacticsOf(system).infer?.(step, environment.checker.context, (body) =>
      environment.variablesDefinedAs(body),
    ) ?? [];
  if (lines.length === 1) return lines[0];
  const found =
    lines.length > 1
      ? `could give ${quote(lines[0])} or ${quote(lines[1])}`
      : 'does not determine a line';
  throw new Fault(
    'hole',
    `From these premises \`${step.rule}\` ${found}, so \`_\` will not do: write the line out.`,
    hole!,
  );
}

function* prove(goal: Goal): Work<Search> {
  const { system } = goal.context;
  const { prove } = tacticsOf(system);
  if (!prove)
    return { kind: 'unsupported', reason: `\`auto\` has no search for \`${system.name}\`.` };
  try {
    return yield* prove(goal);
  } catch (error) {
    if (error instanceof LimitError) return { kind: 'exhausted' };
    throw error;
  }
}

function* search(open: OpenStep, syntax: StepSyntax, builder: ItemBuilder): Work<void> {
  const { entry, environment } = builder;
  const { system, budgets, checker } = environment;
  const { line } = entry;
  const { premises } = open;
  const { by } = syntax;
  const box = builder.cited.find(({ premise }) => premise?.kind === 'box');
  if (!line) throw new Fault('hole', '`auto` needs the line written out.', syntax.line!);
  if (box)
    throw new Fault('box-as-step', 'A box is not a formula, so `auto` cannot cite it.', box.node);
  if (open.starred || open.args.length > 0)
    throw new Fault('auto', '`auto` takes premises only: no `*` and no `on`.', by);
  const error = builder.checkCitations({ ...open, line }, false) ?? checker.admit(line, 'step');
  if (error) return entry.report(builder.explain(error, { ...open, line }));

  const result = yield* prove({ line, premises, context: checker.context });
  if (result.kind === 'found') {
    const last = result.items.at(-1);
    if (last?.kind !== 'step') throw new Error('A search must end with a step.');
    builder.addSupport(result.items.slice(0, -1));
    // The core checks the line as it is written, whatever the search believes it proved.
    builder.state({ ...last, line });
  } else if (result.kind === 'countermodel') {
    const countermodel = result.assignment;
    const message = countermodelSentence(countermodel, premises.length, meaningOf(environment));
    const explain = () => ({ message, at: syntax.line, countermodel });
    entry.report({ ...problem(entry, 'does-not-follow', message), explain });
  } else if (result.kind === 'exhausted') {
    const message = `\`auto\` used up its budget of ${grouped(budgets.search)} steps, so this step is left open. Split it into smaller ones.`;
    entry.report(problem(entry, 'auto-budget', message, by.rule, 'warning'));
  } else {
    const underivable = `This line does follow, but \`${system.name}\` cannot derive it from the cited premises.`;
    entry.report(
      problem(
        entry,
        'underivable',
        result.kind === 'unsupported' ? result.reason : underivable,
        by.rule,
      ),
    );
  }
}
