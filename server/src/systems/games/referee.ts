import type { Move, Play } from '../../kernel/moves';
import type { Refusal } from '../../kernel/refusal';
import type { Definition } from '../../kernel/scope';
import type { Referee, Setting } from '../../kernel/system';
import { variableOf, type Formula } from '../../logic/formula';
import { componentsOf, formulasOf, type Line } from '../../logic/line';
import { visit } from '../../logic/traverse';
import { findForeign } from '../schematic/grammar';
import { Position, type Answer, type Bit } from './position';
import type { GameRules } from './rules';

declare module '../../kernel/refusal' {
  interface Reasons {
    'not-a-query': { formula: Formula; why: 'connective' | 'inside-program' | 'compound' };
    'no-contradiction': { answers: readonly Answer[] };
    'missing-answer': { values: readonly Bit[] };
    'misplaced-play': { why: 'before-answer' | 'second-strategy' | 'no-ask' | 'answered-twice' };
    'no-strategy': unknown;
  }
}

/** The whole strategy, or an open `ask`. It has room for one strategy: at the top, or under its latest answer. */
interface Turn {
  readonly ask: Extract<Play, { kind: 'ask' }> | undefined;
  readonly answered: Bit[];
  answer: Play | undefined;
  hasStrategy: boolean;
}

export class GameReferee implements Referee {
  readonly position: Position;
  private readonly turns: Turn[] = [
    { ask: undefined, answered: [], answer: undefined, hasStrategy: false },
  ];
  /** Branches that were left without a strategy or an answer. */
  private readonly gaps: Refusal[] = [];
  private admitted = new Set<Formula>();

  constructor(
    private readonly rules: GameRules,
    private readonly setting: Setting,
    claim: Line | undefined,
  ) {
    this.position = new Position(
      claim?.shape === 'sequent' ? componentsOf(claim)[0] : { left: [], right: [] },
      rules,
      setting,
    );
  }

  admit(line: Line): Refusal | undefined {
    return formulasOf(line).reduce<Refusal | undefined>(
      (refusal, formula) => refusal ?? this.admitFormula(formula),
      undefined,
    );
  }

  admitDefinition({ body }: Definition): Refusal | undefined {
    return this.admitFormula(body) ?? this.admitProgram(body);
  }

  judge(): Refusal {
    return { code: 'wrong-move', kind: 'step' };
  }

  record(move: Move): Refusal | undefined {
    const turn = this.turns[this.turns.length - 1];
    if (move.kind === 'win') {
      const misplaced = this.fill(turn);
      return (
        misplaced ??
        (this.position.contradiction()
          ? undefined
          : { code: 'no-contradiction', answers: this.position.all })
      );
    }
    if (move.kind === 'ask') {
      this.turns.push({ ask: move, answered: [], answer: undefined, hasStrategy: false });
      return this.fill(turn) ?? this.admitQuery(move.query);
    }
    if (move.kind !== 'answer' && move.kind !== 'end') return undefined;
    if (!turn.ask) return { code: 'misplaced-play', why: 'no-ask' };
    if (turn.answer) {
      if (!turn.hasStrategy) this.gaps.push({ code: 'no-strategy', at: turn.answer });
      this.position.pop();
    }
    if (move.kind === 'end') {
      const values = ([0, 1] as const).filter((value) => !turn.answered.includes(value));
      if (values.length > 0) this.gaps.push({ code: 'missing-answer', values, at: turn.ask });
      this.turns.pop();
      return undefined;
    }
    const isRepeated = turn.answered.includes(move.value);
    turn.answered.push(move.value);
    turn.answer = move;
    turn.hasStrategy = false;
    this.position.push(turn.ask.query, move.value);
    return isRepeated ? { code: 'misplaced-play', why: 'answered-twice' } : undefined;
  }

  finish(): Refusal[] {
    const isWhole = this.turns.length === 1 && this.turns[0].hasStrategy;
    return isWhole ? this.gaps : [...this.gaps, { code: 'no-strategy' }];
  }

  private fill(turn: Turn): Refusal | undefined {
    if (turn.ask && !turn.answer) return { code: 'misplaced-play', why: 'before-answer' };
    if (turn.hasStrategy) return { code: 'misplaced-play', why: 'second-strategy' };
    turn.hasStrategy = true;
    return undefined;
  }

  private admitQuery(formula: Formula): Refusal | undefined {
    return this.rules.asksVariables && formula.op !== 'var'
      ? { code: 'not-a-query', why: 'compound', formula }
      : this.admitFormula(formula);
  }

  private admitProgram(program: Formula): Refusal | undefined {
    const formula = this.position.programs?.intruderIn(program);
    return formula && { code: 'not-a-query', why: 'inside-program', formula };
  }

  private admitFormula(root: Formula): Refusal | undefined {
    const foreign = findForeign(root, this.rules.formulas);
    if (foreign) return { code: 'not-a-query', why: 'connective', formula: foreign };
    let refusal: Refusal | undefined;
    const inspect = (formula: Formula) => {
      if (formula.op !== 'decision') return;
      refusal ??= this.setting.scope.bodyOf(variableOf(formula.args[1]))
        ? { code: 'extension-literal', formula }
        : this.admitProgram(formula);
    };
    visit([root], inspect, undefined, this.admitted);
    if (refusal) this.admitted = new Set();
    return refusal;
  }
}
