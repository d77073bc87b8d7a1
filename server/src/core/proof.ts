/** The only place where a theorem is made, and so the only source of `proved`. */
import type { Formula, Formulas } from './formula';
import type { Line } from './line';
import { admitLine, isGap, judgeStep } from './inference';
import { lemmaOf, type Lemma } from './rules/lemma';
import {
  citedBy,
  type Assumption,
  type Box,
  type Fact,
  type ProofItem,
  type Premise,
} from './items';
import type { CheckError } from './errors';
import type { RuleChecker, ProofContext, System } from './system';

export type Status = 'proved' | 'incomplete' | 'failed';

class Theorem {
  #rule: Lemma | undefined;

  constructor(
    readonly status: Status,
    readonly claim: Line,
    readonly givens: readonly Line[],
    readonly system: System,
    readonly formulas: Formulas,
    readonly literalUses: ReadonlySet<Formula>,
  ) {}

  get asRule(): Lemma {
    return (this.#rule ??= lemmaOf(this.claim, this.givens, this.literalUses));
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
  private readonly checker: RuleChecker;
  private readonly standing = new Map<Premise, 'live' | 'cited' | 'deleted' | 'closed'>();
  private readonly levels: Level[] = [{ assumption: undefined, members: [], last: undefined }];
  private readonly givens: Line[] = [];
  private takesGivens = true;
  private hasGap = false;
  private isFaulty = false;

  constructor(
    private readonly claim: Line,
    readonly context: ProofContext,
  ) {
    this.checker = context.system.open(this.context, claim);
  }

  /** A refused move still stands, so that later ones are checked against what it states. */
  add(item: ProofItem): CheckError | undefined {
    // Faulty until shown otherwise, in case a limit cuts the check short.
    const wasFaulty = this.isFaulty;
    this.isFaulty = true;
    let refusal: CheckError | undefined;
    try {
      refusal = this.cite(item) ?? this.check(item);
    } finally {
      const objection = this.enter(item);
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
  inspect(line: Line, premises: readonly Premise[]): CheckError | undefined {
    for (const premise of premises) {
      const standing = this.standing.get(premise) ?? 'absent';
      if (standing !== 'live' && standing !== 'cited')
        return { code: 'unavailable', why: standing, premise };
    }
    return admitLine(line, 'step', this.context, this.checker);
  }

  private checkEnding(): CheckError[] {
    const { checker, claim } = this;
    const { last } = this.levels[0];
    if (this.levels.length > 1) return [{ code: 'open-box' }];
    if (!checker.isClaim) return checker.finish?.(claim) ?? [{ code: 'no-steps' }];
    if (!last) return [{ code: 'no-steps' }];
    const refusals = checker.finish?.(claim) ?? [];
    return checker.isClaim(last.line, claim)
      ? refusals
      : [...refusals, { code: 'wrong-ending', last }];
  }

  /** The theorem, with the reasons why its claim or its ending is refused. */
  conclude(): { theorem: Theorem; claimRefusal: CheckError | undefined; refusals: CheckError[] } {
    const claimRefusal = admitLine(this.claim, 'claim', this.context, this.checker);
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
    const { system, formulas } = this.context;
    return new Theorem(
      status,
      this.claim,
      [...this.givens],
      system,
      formulas,
      this.checker.literalUses ?? new Set(),
    );
  }

  private cite(item: ProofItem): CheckError | undefined {
    const onlyOnce = item.kind === 'step' && this.context.system.options.has('tree');
    let refusal: CheckError | undefined;
    for (const premise of citedBy(item)) {
      const standing = this.standing.get(premise) ?? 'absent';
      if (standing !== 'live' && standing !== 'cited')
        refusal ??= { code: 'unavailable', why: standing, premise };
      else if (onlyOnce && standing === 'cited') refusal ??= { code: 'cited-twice', premise };
      else if (onlyOnce && premise.kind !== 'given') this.standing.set(premise, 'cited');
    }
    return refusal;
  }

  private check(item: ProofItem): CheckError | undefined {
    const { context, checker } = this;
    if (!context.system.itemKinds.has(item.kind)) return { code: 'wrong-move', kind: item.kind };
    switch (item.kind) {
      case 'given':
        return this.takesGivens
          ? admitLine(item.line, 'given', context, checker)
          : { code: 'late-given' };
      case 'assume':
        return admitLine(item.line, 'assume', context, checker);
      case 'step':
        this.hasGap ||= isGap(item);
        return judgeStep(item, context, checker);
      case 'box':
        return this.closesInnermost(item) ? undefined : { code: 'malformed-box' };
      case 'ext':
        return checker.admitDefinition?.(item.variable);
      case 'delete':
        for (const fact of item.facts) this.standing.set(fact, 'deleted');
        return undefined;
      default:
        return undefined;
    }
  }

  private closesInnermost({ assumption, last }: Box): boolean {
    const level = this.levels[this.levels.length - 1];
    return level.assumption === assumption && level.last === last;
  }

  private enter(item: ProofItem): CheckError | undefined {
    const { levels, standing } = this;
    if (item.kind !== 'given') this.takesGivens = false;
    else if (this.takesGivens) this.givens.push(item.line);
    if (item.kind === 'assume') levels.push({ assumption: item, members: [], last: undefined });
    if (item.kind === 'box' && levels.length > 1)
      for (const member of levels.pop()!.members) standing.set(member, 'closed');
    if (
      item.kind === 'given' ||
      item.kind === 'step' ||
      item.kind === 'assume' ||
      item.kind === 'box'
    ) {
      const level = levels[levels.length - 1];
      standing.set(item, 'live');
      if (levels.length > 1) level.members.push(item);
      if (item.kind === 'step' || item.kind === 'assume') level.last = item;
    }
    return this.checker.record?.(item);
  }
}

/** Checks a whole proof, and names the first move that it refuses. */
export function checkProof(
  claim: Line,
  items: Iterable<ProofItem>,
  context: ProofContext,
): { theorem: Theorem; refusal?: CheckError; item?: ProofItem } {
  const proof = new Proof(claim, context);
  for (const item of items) {
    const refusal = proof.add(item);
    if (refusal) return { theorem: proof.abandon(), refusal, item };
  }
  const { theorem, claimRefusal, refusals } = proof.conclude();
  return { theorem, refusal: claimRefusal ?? refusals[0] };
}
