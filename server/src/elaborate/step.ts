/** From a step as written to the items that the core checks: holes, lemmas and `auto`. */
import { isHole, type Statement } from '../../../grammar/syntax';
import { grouped, LimitError, type Work } from '../core/budget';
import { isGap, NONE, SORRY, type Premise } from '../core/items';
import type { Line } from '../core/line';
import { meaningOf } from '../core/system';
import { Fault } from '../notation/fault';
import { evaluateName } from '../notation/integers';
import { countermodelSentence, quote } from '../systems/explain/context';
import { tacticsOf } from '../systems/search/registry';
import type { Goal, OpenStep, Search } from '../systems/search/tactics';
import type { ItemBuilder } from './item-builder';
import { problem } from './problem';

const AUTO = 'auto';

type StepSyntax = Statement<'step'>;

/** Fills in the builder's entry. If the step needs a search, that is returned to be run. */
export function buildStep(syntax: StepSyntax, builder: ItemBuilder): Work<void> | undefined {
  const { entry, environment } = builder;
  const { reader, system } = environment;
  entry.label = evaluateName(syntax.label, entry.bindings);
  if (!isHole(syntax.line)) entry.line = reader.line(syntax.line, system.shape, entry.bindings);
  const open = readJustification(syntax, builder);
  if (!open) return undefined;
  const { rule, lemma, starred, premises, args } = open;
  if (rule === AUTO && !lemma) return search(open, syntax, builder);
  const line = (entry.line ??= infer(open, syntax, builder));
  builder.state({ kind: 'step', line, rule, lemma, starred, premises, args });
  if (!entry.inference || !isGap(open)) return undefined;
  const [code, message] = lemma
    ? ['cites-unproved', `\`${rule}\` is not proved, so this theorem is incomplete too.`]
    : ['sorry', 'This step is left open, so the theorem is incomplete.'];
  entry.report(problem(entry, code, message, syntax.by.rule, 'warning'));
  return undefined;
}

/** Undefined if it cites something that could not be read, which has its own error. */
function readJustification(syntax: StepSyntax, builder: ItemBuilder): OpenStep | undefined {
  const { entry, environment } = builder;
  const { by } = syntax;
  const name = evaluateName(by.rule, entry.bindings);
  const rule = name.toLowerCase();
  const isRule = environment.system.rules.has(rule) || rule === SORRY || rule === AUTO;
  const cited = builder.cite(syntax);
  const lemma = isRule
    ? undefined
    : entry.frame.file.theorems.get(name, entry)?.value.lemmaFor(entry);
  if (lemma === null) {
    const message = `\`${name}\` is not proved: its claim could not be read.`;
    entry.report(problem(entry, 'cites-unproved', message, by.rule, 'warning'));
  }
  if (lemma === null || cited.some(({ premise }) => !premise)) return undefined;
  return {
    kind: 'step',
    rule: isRule ? rule : name,
    lemma,
    starred: by.starred,
    premises: cited.length > 0 ? cited.map(({ premise }) => premise as Premise) : NONE,
    args: by.args.length > 0 ? environment.reader.plainList(by.args, entry.bindings) : NONE,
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
    hole,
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
  if (!line) throw new Fault('hole', '`auto` needs the line written out.', syntax.line);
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
    const { extras } = entry;
    extras.support = result.items.slice(0, -1);
    extras.inferences = extras.support.map((item) => builder.submit(item));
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
