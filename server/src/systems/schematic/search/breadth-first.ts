/** Searches on exact lines, for systems about which nothing is known: by one step, and breadth first. */
import { getOrCreate } from '../../../collections';
import { LimitError, withinLimits, type Work } from '../../../core/budget';
import { step, type Fact, type Step } from '../../../core/items';
import { lineKey, lineSize, type Line } from '../../../core/line';
import { matchingFor, matchStep } from '../match/step';
import { soundForms } from '../sequents/analytic-rules';
import { completeSchema } from './instances';
import { foundSteps, type Attempt, type Request } from './request';

export type Reduction = readonly [rule: string, premises: readonly Line[]];

interface SearchNode {
  readonly line: Line;
  fact?: Fact;
  readonly waiting: {
    readonly rule: string;
    readonly above: SearchNode[];
    readonly below: SearchNode;
  }[];
}

/** A step for the goal, or undefined once every line that the reductions reach has been tried. */
export function* explore(
  { line, premises, system, budget }: Request,
  reductionsOf: (line: Line) => Iterable<Reduction>,
): Work<Step | undefined> {
  const subgoals = new Map<string, SearchNode>();
  const subgoalOf = (each: Line, fact?: Fact) => {
    const key = lineKey(each, system.calculus.lines === 'sets');
    budget.spend(1 + (key.length >> 4));
    return getOrCreate(subgoals, key, () => ({ line: each, fact, waiting: [] }));
  };
  // The goal is apart from the others, as it needs a step even if it is a premise.
  const goal: SearchNode = { line, waiting: [] };
  subgoals.set('goal', goal);
  for (const premise of premises) subgoalOf(premise.line, premise);
  for (const below of subgoals.values()) {
    for (const [rule, lines] of below.fact ? [] : reductionsOf(below.line)) {
      const candidate = { rule, above: lines.map((each) => subgoalOf(each)), below };
      for (const subgoal of candidate.above) subgoal.waiting.push(candidate);
      const ready = [candidate];
      for (const { rule, above, below } of ready) {
        if (below.fact || above.some(({ fact }) => !fact)) continue;
        const facts = above.map(({ fact }) => fact!);
        below.fact = step(below.line, rule, facts);
        for (const next of below.waiting) ready.push(next);
      }
      if (goal.fact) return goal.fact as Step;
    }
    yield;
  }
  return undefined;
}

/** Applies each rule backwards wherever the line, alone or with one cited premise, determines the rest. */
export function* proveBreadthFirst(request: Request): Work<Attempt> {
  const { system, context, premises, budget } = request;
  const matching = { ...matchingFor(system, false, context), budget };
  const cited = premises.map(({ line }) => line);
  const largest = 4 * [request.line, ...cited].reduce((sum, line) => sum + lineSize(line), 8);
  const forms = soundForms(system);
  function* reductionsOf(conclusion: Line): Generator<Reduction> {
    for (const form of forms) {
      const rule = form.name.toLowerCase();
      const hints = form.premises.flatMap((_, at) =>
        cited.map((line) => form.premises.map((_, i) => (i === at ? line : undefined))),
      );
      for (const known of [[], ...hints]) {
        const given = { premises: known, conclusion };
        for (const instance of completeSchema(form, given, matching, context)) {
          const lines = instance.premises.map(({ line }, i) => known[i] ?? line);
          const isUsable = (line: Line, i: number) =>
            (known[i] || instance.premises[i].isDetermined) &&
            line.shape === system.shape &&
            lineSize(line) <= largest;
          if (!lines.every(isUsable)) continue;
          budget.spend(8);
          const facts = lines.map((line): Fact => ({ kind: 'given', line }));
          if (matchStep(step(conclusion, rule, facts), system, context)) yield [rule, lines];
        }
      }
    }
  }
  const last = yield* explore(request, reductionsOf);
  return last ? foundSteps(last, request) : { kind: 'stuck', isCertain: false };
}

const MAX_CHOICES = 64;

function* choices(premises: readonly Fact[], count: number): Generator<Fact[]> {
  if (count === 0) return yield [];
  for (const [i, first] of premises.entries())
    for (const rest of choices(premises.slice(i + 1), count - 1)) yield [first, ...rest];
}

/** The line by a single rule, if one fits some of the premises. */
export function inOneStep({ line, premises, system, context }: Request): Step | undefined {
  for (const [name, rule] of system.rules) {
    if (rule.isGlobal) continue;
    for (const count of rule.premiseCounts) {
      let tries = 0;
      for (const cited of choices(premises, count)) {
        if (++tries > MAX_CHOICES) break;
        const candidate = step(line, name, cited);
        const match = withinLimits(() => matchStep(candidate, system, context));
        if (match instanceof LimitError) return undefined;
        if (match && !('unsoundness' in match.schema && match.schema.unsoundness)) return candidate;
      }
    }
  }
  return undefined;
}
