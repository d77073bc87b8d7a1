import type { ProofItem, StrategyItem } from '../items';
import { firstErrorIn, type CheckError } from '../errors';
import type { GlobalRule, RuleChecker, ProofContext } from '../system';
import type { Formula } from '../formula';
import { componentsOf, type Line } from '../line';
import { visit } from '../traverse';
import { findForeign } from './grammar';
import { GamePosition, type Answer, type Bit } from './position';
import { GAMES, type Game } from './game-kinds';
import { Programs } from './simulation';

declare module '../errors' {
  interface ErrorDetails {
    'not-a-query': { formula: Formula; why: 'connective' | 'inside-program' | 'compound' };
    'no-contradiction': { answers: readonly Answer[] };
    'missing-answer': { values: readonly Bit[] };
    'misplaced-play': { why: 'before-answer' | 'second-strategy' | 'no-ask' | 'answered-twice' };
    'no-strategy': unknown;
  }
}

/** The whole strategy, or an open `ask`. It has room for one strategy: at the top, or under its latest answer. */
interface Turn {
  readonly ask: Extract<StrategyItem, { kind: 'ask' }> | undefined;
  readonly answered: Bit[];
  answer: StrategyItem | undefined;
  hasStrategy: boolean;
}

export class GameChecker implements RuleChecker {
  private readonly game: Game;
  private readonly programs: Programs | undefined;
  private admitted = new Set<Formula>();

  constructor(private readonly context: ProofContext) {
    const { programs } = (this.game = GAMES[context.system.base]);
    this.programs = programs === undefined ? undefined : new Programs(programs);
  }

  admit(line: Line): CheckError | undefined {
    return firstErrorIn(line, (formula) => this.admitFormula(formula));
  }

  admitBody(body: Formula): CheckError | undefined {
    return this.admitFormula(body) ?? this.admitProgram(body);
  }

  globalRules(claim: Line): [Strategy] {
    const position = new GamePosition(componentsOf(claim)[0], this.game, this.context.budgets);
    return [new Strategy(position, (query) => this.admitQuery(query))];
  }

  private admitQuery(formula: Formula): CheckError | undefined {
    return this.game.asksVariables && formula.op !== 'var'
      ? { code: 'not-a-query', why: 'compound', formula }
      : this.admitFormula(formula);
  }

  private admitProgram(program: Formula): CheckError | undefined {
    const formula = this.programs?.nonProgramIn(program);
    return formula && { code: 'not-a-query', why: 'inside-program', formula };
  }

  private admitFormula(root: Formula): CheckError | undefined {
    const foreign = findForeign(root, this.game.formulas);
    if (foreign) return { code: 'not-a-query', why: 'connective', formula: foreign };
    let error: CheckError | undefined;
    const inspect = (formula: Formula) => {
      if (formula.op === 'decision') error ??= this.admitProgram(formula);
    };
    visit([root], inspect, undefined, this.admitted);
    if (error) this.admitted = new Set();
    return error;
  }
}

/** Every branch of a strategy must be there, and must end in a simple contradiction. */
class Strategy implements GlobalRule {
  private readonly turns: Turn[] = [
    { ask: undefined, answered: [], answer: undefined, hasStrategy: false },
  ];
  /** Branches that were left without a strategy or an answer. */
  private readonly gaps: CheckError[] = [];

  constructor(
    readonly position: GamePosition,
    private readonly admitQuery: (query: Formula) => CheckError | undefined,
  ) {}

  add(item: ProofItem): CheckError | undefined {
    const turn = this.turns[this.turns.length - 1];
    if (item.kind === 'win') {
      const misplaced = this.fill(turn);
      return (
        misplaced ??
        (this.position.contradiction()
          ? undefined
          : { code: 'no-contradiction', answers: this.position.all })
      );
    }
    if (item.kind === 'ask') {
      this.turns.push({ ask: item, answered: [], answer: undefined, hasStrategy: false });
      return this.fill(turn) ?? this.admitQuery(item.query);
    }
    if (item.kind !== 'answer' && item.kind !== 'end') return undefined;
    if (!turn.ask) return { code: 'misplaced-play', why: 'no-ask' };
    if (turn.answer) {
      if (!turn.hasStrategy) this.gaps.push({ code: 'no-strategy', at: turn.answer });
      this.position.pop();
    }
    if (item.kind === 'end') {
      const values = ([0, 1] as const).filter((value) => !turn.answered.includes(value));
      if (values.length > 0) this.gaps.push({ code: 'missing-answer', values, at: turn.ask });
      this.turns.pop();
      return undefined;
    }
    const isRepeated = turn.answered.includes(item.value);
    turn.answered.push(item.value);
    turn.answer = item;
    turn.hasStrategy = false;
    this.position.push(turn.ask.query, item.value);
    return isRepeated ? { code: 'misplaced-play', why: 'answered-twice' } : undefined;
  }

  finish(): CheckError[] {
    const isWhole = this.turns.length === 1 && this.turns[0].hasStrategy;
    return isWhole ? this.gaps : [...this.gaps, { code: 'no-strategy' }];
  }

  private fill(turn: Turn): CheckError | undefined {
    if (turn.ask && !turn.answer) return { code: 'misplaced-play', why: 'before-answer' };
    if (turn.hasStrategy) return { code: 'misplaced-play', why: 'second-strategy' };
    turn.hasStrategy = true;
    return undefined;
  }
}
