/** The only place where a theorem is made, and so the only source of `proved`. */
import type { Formula, Formulas } from '../logic/formula';
import { formulasOf, type Line } from '../logic/line';
import { visit } from '../logic/traverse';
import { admitLine, isGap, judgeStep } from './judge';
import { lemmaOf, type Lemma } from './lemma';
import { citedBy, type Assumption, type Box, type Fact, type Move, type Premise } from './moves';
import type { Refusal } from './refusal';
import { Scope, type Definition } from './scope';
import type { Referee, Setting, System } from './system';

export type Status = 'proved' | 'incomplete' | 'failed';

class Theorem {
  #rule: Lemma | undefined;

  constructor(
    readonly status: Status,
    readonly claim: Line,
    readonly givens: readonly Line[],
    readonly system: System,
    readonly formulas: Formulas,
    private readonly scope: Scope,
    readonly literalUses: ReadonlySet<Formula>,
  ) {}

  get asRule(): Lemma {
    return (this.#rule ??= lemmaOf(this.claim, this.givens, this.scope, this.literalUses));
  }
}
export type { Theorem };

/** The proof itself, or an open box in it. */
interface Level {
  readonly assumption: Assumption | undefined;
  readonly members: Premise[];
  last: Fact | undefined;
}

export class Proof {
  /** With the theorem's own scope, which its `ext` moves extend. */
  readonly setting: Setting;
  private readonly referee: Referee;
  private readonly standing = new Map<Premise, 'live' | 'cited' | 'deleted' | 'closed'>();
  private readonly levels: Level[] = [{ assumption: undefined, members: [], last: undefined }];
  private readonly givens: Line[] = [];
  private stated: Set<Formula> | undefined;
  private takesGivens = true;
  private hasGap = false;
  private isFaulty = false;

  constructor(
    private readonly claim: Line,
    setting: Setting,
  ) {
    this.setting = { ...setting, scope: new Scope(setting.scope) };
    this.referee = setting.system.open(this.setting, claim);
  }

  /** A refused move still stands, so that later ones are checked against what it states. */
  add(move: Move): Refusal | undefined {
    // Faulty until shown otherwise, in case a limit cuts the check short.
    const wasFaulty = this.isFaulty;
    this.isFaulty = true;
    let refusal: Refusal | undefined;
    try {
      refusal = this.cite(move) ?? this.check(move);
    } finally {
      const objection = this.enter(move);
      refusal ??= objection;
    }
    this.isFaulty = wasFaulty || refusal !== undefined;
    return refusal;
  }

  /** Fails the proof for a fault that was found outside the kernel. */
  spoil(): void {
    this.isFaulty = true;
  }

  /** Whether a step could state this line and cite these premises. It makes no move. */
  inspect(line: Line, premises: readonly Premise[]): Refusal | undefined {
    for (const premise of premises) {
      const standing = this.standing.get(premise) ?? 'absent';
      if (standing !== 'live' && standing !== 'cited')
        return { code: 'unavailable', why: standing, premise };
    }
    return admitLine(line, 'step', this.setting, this.referee);
  }

  private checkEnding(): Refusal[] {
    const { referee, claim } = this;
    const { last } = this.levels[0];
    if (this.levels.length > 1) return [{ code: 'open-box' }];
    if (!referee.isClaim) return referee.finish?.(claim) ?? [{ code: 'no-steps' }];
    if (!last) return [{ code: 'no-steps' }];
    const refusals = referee.finish?.(claim) ?? [];
    return referee.isClaim(last.line, claim)
      ? refusals
      : [...refusals, { code: 'wrong-ending', last }];
  }

  /** The theorem, with the reasons why its claim or its ending is refused. */
  conclude(): { theorem: Theorem; claimRefusal: Refusal | undefined; refusals: Refusal[] } {
    const claimRefusal = admitLine(this.claim, 'claim', this.setting, this.referee);
    const refusals = this.checkEnding();
    const isFailed = this.isFaulty || claimRefusal !== undefined || refusals.length > 0;
    return {
      theorem: this.theorem(isFailed ? 'failed' : this.hasGap ? 'incomplete' : 'proved'),
      claimRefusal,
      refusals,
    };
  }

  /** The theorem, failed, for when `conclude` reaches a limit. */
  abandon(): Theorem {
    return this.theorem('failed');
  }

  private theorem(status: Status): Theorem {
    const { system, formulas, scope } = this.setting;
    return new Theorem(
      status,
      this.claim,
      [...this.givens],
      system,
      formulas,
      scope,
      this.referee.literalUses ?? new Set(),
    );
  }

  private cite(move: Move): Refusal | undefined {
    const onlyOnce = move.kind === 'step' && this.setting.system.options.has('tree');
    let refusal: Refusal | undefined;
    for (const premise of citedBy(move)) {
      const standing = this.standing.get(premise) ?? 'absent';
      if (standing !== 'live' && standing !== 'cited')
        refusal ??= { code: 'unavailable', why: standing, premise };
      else if (onlyOnce && standing === 'cited') refusal ??= { code: 'cited-twice', premise };
      else if (onlyOnce && premise.kind !== 'given') this.standing.set(premise, 'cited');
    }
    return refusal;
  }

  private check(move: Move): Refusal | undefined {
    const { setting, referee } = this;
    if (!setting.system.moves.has(move.kind)) return { code: 'wrong-move', kind: move.kind };
    switch (move.kind) {
      case 'given':
        return this.takesGivens
          ? admitLine(move.line, 'given', setting, referee)
          : { code: 'late-given' };
      case 'assume':
        return admitLine(move.line, 'assume', setting, referee);
      case 'step':
        this.hasGap ||= isGap(move);
        return judgeStep(move, setting, referee);
      case 'box':
        return this.closesInnermost(move) ? undefined : { code: 'malformed-box' };
      case 'ext':
        return this.define(move.definition);
      case 'delete':
        for (const fact of move.facts) this.standing.set(fact, 'deleted');
        return undefined;
      default:
        return undefined;
    }
  }

  private closesInnermost({ assumption, last }: Box): boolean {
    const level = this.levels[this.levels.length - 1];
    return level.assumption === assumption && level.last === last;
  }

  /** The claim and givens must mean the same with and without a local extension axiom. */
  private define(definition: Definition): Refusal | undefined {
    const { variable } = definition;
    const { scope } = this.setting;
    if (!this.stated)
      visit(
        [this.claim, ...this.givens].flatMap(formulasOf),
        () => {},
        undefined,
        (this.stated = new Set()),
      );
    if (this.stated.has(variable) && !scope.bodyOf(variable))
      return { code: 'not-fresh', why: 'occurred', formula: variable };
    return this.referee.admitDefinition?.(definition) ?? scope.define(definition);
  }

  private enter(move: Move): Refusal | undefined {
    const { levels, standing } = this;
    if (move.kind !== 'given') this.takesGivens = false;
    else if (this.takesGivens) this.givens.push(move.line);
    if (move.kind === 'assume') levels.push({ assumption: move, members: [], last: undefined });
    if (move.kind === 'box' && levels.length > 1)
      for (const member of levels.pop()!.members) standing.set(member, 'closed');
    if (
      move.kind === 'given' ||
      move.kind === 'step' ||
      move.kind === 'assume' ||
      move.kind === 'box'
    ) {
      const level = levels[levels.length - 1];
      standing.set(move, 'live');
      if (levels.length > 1) level.members.push(move);
      if (move.kind === 'step' || move.kind === 'assume') level.last = move;
    }
    return this.referee.record?.(move);
  }
}

/** Checks a whole proof, and names the first move that it refuses. */
export function checkProof(
  claim: Line,
  moves: Iterable<Move>,
  setting: Setting,
): { theorem: Theorem; refusal?: Refusal; move?: Move } {
  const proof = new Proof(claim, setting);
  for (const move of moves) {
    const refusal = proof.add(move);
    if (refusal) return { theorem: proof.abandon(), refusal, move };
  }
  const { theorem, claimRefusal, refusals } = proof.conclude();
  return { theorem, refusal: claimRefusal ?? refusals[0] };
}
