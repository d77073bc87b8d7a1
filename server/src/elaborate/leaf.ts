/** From `win by …` in a game to the strategy that it stands for: a lemma's, or one that `auto` finds. */
import type { Justification } from '../../../grammar/syntax';
import { grouped, LimitError, type Work } from '../core/budget';
import { SORRY, type ProofItem } from '../core/items';
import type { Theorem } from '../core/proof';
import type { Answer } from '../core/rules/position';
import { Fault } from '../notation/fault';
import { describeEscape, describeUnfitLemma } from '../systems/games/explain';
import { copyStrategy, matchClaim } from '../systems/games/lemma';
import { openLeaf } from '../systems/games/open-leaf';
import { StrategyBuilder } from '../systems/games/strategy';
import { unlessLimited } from '../systems/search/task';
import type { Entry } from './entry';
import type { ItemBuilder } from './item-builder';
import { problem } from './problem';
import { asCall, AUTO, readJustification, warnUnproved } from './step';

/** An item takes about as much memory as this many steps of a loop. */
const ITEM_COST = 2;

/** The answers that lead to an entry, oldest first. Undefined if a question or answer could not be read. */
function answersAbove(entry: Entry): Answer[] | undefined {
  const answers: Answer[] = [];
  for (let level = entry.frame.level!; level.outer; level = level.outer) {
    const [opening, value] = [level.opening!.get(entry), level.answer!.get(entry)];
    if (opening?.kind !== 'ask' || value === undefined) return undefined;
    answers.push({ query: opening.query, value });
  }
  return answers.reverse();
}

/** The entry is an open leaf until its strategy is found. The work of finding that is returned to be run. */
export function buildLeaf(by: Justification, builder: ItemBuilder): Work<void> | undefined {
  const { entry, environment } = builder;
  const { system } = environment;
  builder.state(openLeaf());
  if (system.family !== 'game') return undefined;
  if (by.starred || by.args.length > 0 || (asCall(by) ?? by).premises.length > 0)
    throw new Fault(
      'not-a-strategy',
      'In a game, `by` takes one theorem, `auto` or `sorry`, with no premises, `*` or `on`.',
      by,
    );
  const { rule, lemma } = readJustification(by, builder) ?? {};
  if (rule === undefined) return undefined;
  if (!lemma && rule === SORRY) {
    const message = 'This branch is left open, so the theorem is incomplete.';
    return void entry.report(problem(entry, 'sorry', message, by.rule, 'warning'));
  }
  if (!lemma && rule !== AUTO)
    throw new Fault('unknown-rule', `No earlier theorem is called \`${rule}\`.`, by.rule);
  if (lemma && lemma.system.base !== system.base)
    throw new Fault(
      'foreign-theorem',
      `\`${rule}\` is a theorem of \`${lemma.system.name}\`, and a strategy can cite only theorems of its own game, \`${system.base}\`.`,
      by.rule,
    );
  const { claimed, hasUnreadLine } = entry.frame.theorem!;
  const [claim, answers] = [claimed.get(entry), answersAbove(entry)];
  if (!claim || !answers || hasUnreadLine.get(entry)) return undefined;
  const strategy = new StrategyBuilder(claim, environment, answers);
  return lemma ? cite(lemma, rule, strategy, by, builder) : search(strategy, by, builder);
}

/** Each lemma of a chain holds a copy of the one before it, so the whole file has one budget for them. */
function supply(items: readonly ProofItem[], builder: ItemBuilder): void {
  const { entry, environment } = builder;
  if (!entry.chargeFile(ITEM_COST * items.length))
    throw new LimitError(
      `Written out, the strategies of this file need more than its budget for loops, ${grouped(environment.budgets.loops)}.`,
    );
  builder.addSupport(items.slice(0, -1), () => undefined);
  builder.state(items[items.length - 1]);
}

function* cite(
  lemma: Theorem,
  name: string,
  strategy: StrategyBuilder,
  by: Justification,
  builder: ItemBuilder,
): Work<void> {
  const { budgets, checker } = builder.environment;
  const [answers, at] = [strategy.answers, by.call ?? by.rule];
  const images = yield* matchClaim(lemma.claim, answers, budgets.matching);
  if (!images) throw new Fault('rule-mismatch', describeUnfitLemma(name, lemma.claim, answers), at);
  if (lemma.status !== 'proved') return warnUnproved(builder.entry, name, at);
  if (!(yield* copyStrategy(lemma, images, strategy, checker)))
    throw new Fault('underivable', `The strategy of \`${name}\` does not win on this branch.`, at);
  supply(strategy.items, builder);
}

function* search(strategy: StrategyBuilder, by: Justification, builder: ItemBuilder): Work<void> {
  const { entry, environment } = builder;
  const result = yield* unlessLimited(strategy.find());
  if (result?.kind === 'found') return supply(result.items, builder);
  if (result?.kind === 'countermodel') {
    const countermodel = result.assignment;
    const message = `No strategy wins here. ${describeEscape('The answers', countermodel, environment)}`;
    const explain = () => ({ message, at: by.rule, countermodel });
    return entry.report({ ...problem(entry, 'does-not-follow', message), explain });
  }
  const message = `\`auto\` found no strategy within its budget of ${grouped(environment.budgets.search)} steps, so this branch is left open. Ask some questions first, or cite a lemma.`;
  entry.report(problem(entry, 'auto-budget', message, by.rule, 'warning'));
}
