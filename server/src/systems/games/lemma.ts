/** Ends a branch with a lemma's strategy. The core knows no lemmas in games, and checks the copy in full. */
import { Budget, type Work } from '../../core/budget';
import { isLiteral, variableOf, type Formula, type Formulas } from '../../core/formula';
import type { ProofItem, StrategyItem } from '../../core/items';
import { componentsOf, formulasOf, sequentLine, type Line } from '../../core/line';
import type { Theorem } from '../../core/proof';
import type { Answer } from '../../core/rules/position';
import type { Checker } from '../../core/checker';
import { bodyOrArgs, foldFormula, inputsOf, variablesOf, visit } from '../../core/traverse';
import { proofs } from '../proofs';
import { call, perform, type Task } from '../search/task';
import type { StrategyBuilder } from './strategy';

/** The most items that one citation may stand for, as a share of the budget for search. */
const SEARCH_STEPS_PER_ITEM = 10;

/** The image of each subformula of a lemma's claim. */
type Replacements = Map<Formula, Formula>;

/** Extends `images` so that `pattern` becomes `target`, if it can. What it adds is listed in `added`. */
function matchFormula(
  pattern: Formula,
  target: Formula,
  images: Replacements,
  added: Formula[],
  budget: Budget,
): boolean {
  const pairs = [[pattern, target]];
  for (let pair; (pair = pairs.pop());) {
    budget.spend();
    const [from, to] = pair;
    if (images.has(from)) {
      if (images.get(from) === to) continue;
      return false;
    }
    if (from.op !== 'var' && from.op !== to.op) return false;
    images.set(from, to);
    added.push(from);
    from.args.forEach((arg, i) => pairs.push([arg, to.args[i]]));
  }
  return true;
}

/**
 * Replaces the claim's variables so that its left side is answered 1 and its right side 0.
 * An extension variable, and each variable that it depends on, stands only for itself.
 */
export function* matchClaim(
  claim: Line,
  answers: readonly Answer[],
  limit: number,
): Work<Replacements | undefined> {
  const budget = new Budget(limit, 'Matching this lemma against the answers');
  const images: Replacements = new Map();
  const extensions = variablesOf(formulasOf(claim)).filter(({ body }) => body);
  visit(extensions, (formula) => images.set(formula, formula), bodyOrArgs);
  const [{ left, right }] = componentsOf(claim);
  const newestFirst = answers.toReversed();
  const wanted = [right, left]
    .flatMap((side, bit) => {
      const targets = new Set(
        newestFirst.flatMap((each) => (each.value === bit ? each.query : [])),
      );
      return side.map((pattern) => ({ pattern, targets }));
    })
    .sort((a, b) => b.pattern.size - a.pattern.size);

  function* matchFrom(at: number): Task<boolean> {
    if (at === wanted.length) return true;
    const { pattern, targets } = wanted[at];
    function* fits(target: Formula): Task<boolean> {
      const added: Formula[] = [];
      if (matchFormula(pattern, target, images, added, budget) && (yield* call(matchFrom(at + 1))))
        return true;
      for (const formula of added) images.delete(formula);
      return false;
    }
    const likeliest = images.get(pattern) ?? pattern;
    if (targets.has(likeliest) && (yield* fits(likeliest))) return true;
    if (images.has(pattern)) return false;
    for (const target of targets) if (target !== likeliest && (yield* fits(target))) return true;
    return false;
  }
  return (yield* perform(matchFrom(0))) ? images : undefined;
}

/**
 * What a lemma's query becomes, or null if that would decide on something other than a plain variable.
 * An extension variable gives way to its definition if it is the lemma's own, or if the definition changes.
 * A variable that is not in the claim may become any formula. It becomes `spare`, as its name may be taken here.
 */
function queryRewriter(
  images: Replacements,
  items: readonly ProofItem[],
  spare: Formula | undefined,
  formulas: Formulas,
): (query: Formula) => Formula | null {
  const locals = new Set(items.flatMap((item) => (item.kind === 'ext' ? item.variable : [])));
  const known = new Map<Formula, Formula | null>(images);
  const rewrite = (formula: Formula, parts: (Formula | null)[]) => {
    if (!parts.every((part) => part !== null)) return null;
    if (formula.body) return parts[0] === formula.body && !locals.has(formula) ? formula : parts[0];
    if (formula.op === 'var') return spare ?? formula;
    if (formula.op === 'decision' && (!isLiteral(parts[1]) || variableOf(parts[1]).body))
      return null;
    return formulas.rebuild(formula, parts);
  };
  return (query) => foldFormula(query, rewrite, bodyOrArgs, known);
}

/** For the position of each `ask` in a strategy that the core has accepted, where its two branches start. */
function branchesIn(items: readonly StrategyItem[]): Map<number, number[]> {
  const branches = new Map<number, number[]>();
  const open: number[][] = [];
  for (const [at, item] of items.entries()) {
    if (item.kind === 'ask') branches.set(at, (open[open.length] = []));
    else if (item.kind === 'answer') open[open.length - 1][item.value] = at + 1;
    else if (item.kind === 'end') open.pop();
  }
  return branches;
}

/**
 * Adds the strategy of a proved lemma, without the questions that the branch has answered already.
 * A replacement can make a query illegal, or undo a simulation, as when a variable becomes a conjunction.
 * The answers still contradict each other there, so a search finishes that branch. Returns whether all are won.
 */
export function* copyStrategy(
  lemma: Theorem,
  images: Replacements,
  builder: StrategyBuilder,
  checker: Checker,
): Work<boolean> {
  const { formulas, budgets } = checker.context;
  const { position, game } = builder;
  const all = proofs.get(lemma)!.items();
  const items = all.filter((item) => item.kind !== 'ext') as StrategyItem[];
  const branches = branchesIn(items);
  const rewrite = queryRewriter(images, all, inputsOf([...images.values()]).at(0), formulas);
  const budget = new Budget(
    Math.ceil(budgets.search / SEARCH_STEPS_PER_ITEM),
    "Writing out this lemma's strategy",
    'lines',
  );
  const isQuery = (formula: Formula) =>
    (!game.asksVariables || (formula.op === 'var' && !formula.body)) &&
    !checker.admit(sequentLine([formula], []), 'claim');

  function* copy(at: number): Task<boolean> {
    const item = items[at];
    budget.spend(item.kind === 'ask' ? 4 : 1);
    const query = item.kind === 'ask' && rewrite(item.query);
    if (!query || !isQuery(query)) return yield* call(builder.search());
    const starts = branches.get(at)!;
    const known = position.valueOf(query);
    return yield* call(
      known === undefined
        ? builder.ask(query, (value) => copy(starts[value]))
        : copy(starts[known]),
    );
  }
  return yield* perform(copy(0));
}
