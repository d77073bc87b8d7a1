/** The code actions on a step. In a loop or template, an action must suit every run of the step. */
import { parseStatement } from '../../../../grammar/parse';
import { isHole } from '../../../../grammar/syntax';
import type { Work } from '../../core/budget';
import { step as plainStep, type Premise, type ProofItem, type Step } from '../../core/items';
import type { Line } from '../../core/line';
import { isSchematic } from '../../core/rules/schematic-system';
import { shorten } from '../../notation/print';
import { isPrimitive, primitiveSteps } from '../../systems/schematic/expand/structural';
import { tacticsOf } from '../../systems/search/registry';
import { decideGoal } from '../../systems/search/tactics';
import { unlessLimited } from '../../systems/search/task';
import { attempt } from '../attempt';
import { isStepBy } from '../mentions';
import { quickFix, replace, textOf, type Action, type TextEdit } from '../text-edit';
import { findJustifications } from './justifications';
import type { StepRun } from './step-run';
import { StepWriter } from './step-writer';
import { findBackwardSteps } from './work-backwards';

const TITLE_WIDTH = 50;
const MAX_RESTATEMENTS = 3;
const MAX_WRITTEN_ITEMS = 5000;
const MAX_AUTO_PREMISES = 20;
const PROBE_BUDGET = 10_000;

/** Whether the core accepts the run with this after its `by`. */
function* holdsBy(run: StepRun, text: string): Work<boolean> {
  const statement = parseStatement(`1: _ by ${text}`);
  const step = statement.kind === 'step' ? run.read(statement.by) : undefined;
  const { line } = run.entry;
  if (!step || !line) return false;
  const stated = { ...step, line };
  return run.accepts(stated) ? yield* run.approves(stated) : run.acceptsAsShortStep(stated);
}

export function* holdsInAll(runs: readonly StepRun[], text: string): Work<boolean> {
  for (const run of runs) if (!(yield* holdsBy(run, text))) return false;
  return true;
}

function* justificationFixes(runs: readonly StepRun[]): Work<Action[]> {
  const [run] = runs;
  const { source, syntax } = run;
  const { rule, call, starred, end } = syntax.by;
  const actions = new Map<string, Action>();
  const name = call ?? rule;
  const withStar = `${textOf(source, name)}*${source.text.slice(name.end, end)}`;
  if (!starred && !run.isSorry && (yield* holdsInAll(runs, withStar))) {
    const star = replace(source, { start: name.end, end: name.end }, '*');
    actions.set(withStar, quickFix('Add * to allow weakening and contraction', star));
  }
  const written = textOf(source, { start: rule.start, end });
  // The first run of a loop is often a special case, so the last is searched too.
  for (const each of new Set([run, runs[runs.length - 1]])) {
    if (!each.entry.line) continue;
    const writer = new StepWriter(each);
    for (const step of yield* findJustifications(each, each.entry.line, each.read())) {
      const text = writer.justification(step);
      if (text !== written && !actions.has(text) && (yield* holdsInAll(runs, text)))
        actions.set(text, quickFix(`Justify by ${text}`, writer.justify(text)));
    }
  }
  return [...actions.values()];
}

function restatementFixes(run: StepRun): Action[] {
  const step = run.read();
  const { line: stated, problem } = run.entry;
  // If the rule gives the line as it stands, the fault lies elsewhere.
  const isAsStated = step && problem && stated && run.accepts({ ...step, line: stated });
  if (!step || problem?.code === 'unavailable' || isAsStated) return [];
  const writer = new StepWriter(run);
  const fix = (line: Line) => {
    const title = `Replace the line by ${shorten(writer.line(line), 2 * TITLE_WIDTH)}`;
    return quickFix(title, writer.restate(line));
  };
  const lines = run.infer(step).slice(0, MAX_RESTATEMENTS);
  return lines.flatMap(
    (line) => (run.accepts({ ...step, line }) && attempt(() => fix(line))) || [],
  );
}

/** False if a short search shows that `auto` would fail. */
function* mayBeDerived(run: StepRun, line: Line, premises: readonly Premise[]): Work<boolean> {
  const context = { ...run.context, budgets: { ...run.context.budgets, search: PROBE_BUDGET } };
  const search = yield* unlessLimited(
    tacticsOf(context.system).prove!({ line, premises, context }),
  );
  if (search?.kind !== 'found') return !search || search.kind === 'exhausted';
  // Where `auto` is a single `rup`, the search leaves it to the core to try.
  return search.items.length > 1 || (yield* run.approves(search.items[0] as Step));
}

/** If the line does not follow from what `sorry` cites, `auto` gets the earlier steps that it needs. */
function* autoFixes(run: StepRun): Work<Action[]> {
  const { source, syntax, entry, context } = run;
  const { line, problem } = entry;
  const cited = run.read()?.premises;
  if (!line || !cited || problem?.code !== 'sorry' || !tacticsOf(context.system).prove) return [];
  const decide = (premises: readonly Premise[]) => decideGoal({ line, premises, context }).kind;
  const isFact = ({ kind }: Premise) => kind !== 'box';
  if (cited.every(isFact) && decide(cited) !== 'countermodel') {
    const edit = replace(source, syntax.by.rule, 'auto');
    return (yield* mayBeDerived(run, line, cited)) ? [quickFix('Replace sorry by auto', edit)] : [];
  }
  const facts = run.citables.map(({ premise }) => premise).filter(isFact);
  let premises = facts.slice(0, MAX_AUTO_PREMISES).reverse();
  if (decide(premises) !== 'follows') return [];
  for (const premise of premises) {
    const others = premises.filter((other) => other !== premise);
    if (decide(others) === 'follows') premises = others;
    yield;
  }
  if (!(yield* mayBeDerived(run, line, premises))) return [];
  const writer = new StepWriter(run);
  const text = writer.justification(plainStep(line, 'auto', premises));
  return [quickFix(`Replace sorry by ${text}`, writer.justify(text))];
}

function* backwardActions(run: StepRun): Work<Action[]> {
  if (!run.entry.line) return [];
  const writer = new StepWriter(run);
  const actions: Action[] = [];
  for (const { items, goals, step, unknowns } of yield* findBackwardSteps(run, run.entry.line)) {
    attempt(() => {
      const from = goals.map((goal) => shorten(writer.line(goal), TITLE_WIDTH)).join(' ; ');
      const title = `Work backwards by ${run.nameOf(step)} from ${from}`;
      const note = unknowns.length > 0 ? `, choosing ${unknowns.join(' and ')}` : '';
      actions.push({ ...quickFix(title + note, ...writer.derive(items, step)), unknowns });
    });
    yield;
  }
  return actions;
}

function writeOutActions(run: StepRun): Action[] {
  const { entry, syntax, context } = run;
  const { item, line, support } = entry;
  if (item?.kind !== 'step' || !line || syntax.kind !== 'step') return [];
  const actions: Action[] = [];
  const offer = (title: string, write: (writer: StepWriter) => TextEdit[] | undefined) => {
    const edits = attempt(() => write(new StepWriter(run)));
    if (edits) actions.push({ title, kind: 'refactor.rewrite', edits });
  };
  const asSteps = (writer: StepWriter, items: readonly ProofItem[]) =>
    items.length > MAX_WRITTEN_ITEMS
      ? undefined
      : writer.derive(items.slice(0, -1), items.at(-1) as Step);
  if (isHole(syntax.line)) offer('Write out _', (writer) => [writer.restate(line)]);
  // A theorem that is a premise has no label to be cited by, and a short step is not the step that the core saw.
  const isAuto = isStepBy(syntax, 'auto');
  if (support.some((each) => !isAuto || (each.kind === 'step' && each.lemma))) return actions;
  if (item.lemma && item.lemma !== run.theorems.get(item.rule)) return actions;
  if (isAuto) offer('Write out auto as steps', (writer) => asSteps(writer, [...support, item]));
  else if (isSchematic(context.system) && !isPrimitive(item, context.system)) {
    if (item.lemma && !item.starred) return actions;
    const shorthand = item.starred ? '*' : run.nameOf(item);
    offer(`Write out ${shorthand} as steps`, (writer) =>
      asSteps(writer, primitiveSteps(item, context)),
    );
  }
  return actions;
}

function* actionsOfOneRun(run: StepRun, writesLines: boolean): Work<Action[]> {
  const { problem } = run.entry;
  if (!writesLines) return run.isSorry ? yield* autoFixes(run) : [];
  if (run.isSorry) return [...(yield* backwardActions(run)), ...(yield* autoFixes(run))];
  if (!problem) return writeOutActions(run);
  return problem.severity === 'error' ? restatementFixes(run) : [];
}

export function* stepActions(runs: readonly StepRun[]): Work<Action[]> {
  const [first, ...others] = runs;
  const { problem, label } = first.entry;
  const isLabelled = first.syntax.kind === 'step';
  if ((isLabelled && label === undefined) || problem?.code === 'duplicate-label') return [];
  const fixes = problem && problem.code !== 'cites-unproved' ? yield* justificationFixes(runs) : [];
  // One instance cannot show that a line is written in terms of the template's parameters.
  const writesLines =
    isLabelled &&
    (!first.theorem.frame.asOf || others.some(({ theorem }) => theorem !== first.theorem));
  let shared = yield* actionsOfOneRun(first, writesLines);
  for (const run of others) {
    if (shared.length === 0) break;
    // A new line must suit the runs that have no error too, so they are restated as well.
    const isRestated = problem?.severity === 'error' && !first.isSorry;
    const own = isRestated ? restatementFixes(run) : yield* actionsOfOneRun(run, writesLines);
    const edits = new Set(own.map((action) => JSON.stringify(action.edits)));
    shared = shared.filter((action) => edits.has(JSON.stringify(action.edits)));
  }
  return [...fixes, ...shared];
}
