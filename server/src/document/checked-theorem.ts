import type { SourceStatement } from '../../../grammar/source';
import type { Move } from '../kernel/moves';
import type { Status, Theorem } from '../kernel/proof';
import type { Setting } from '../kernel/system';
import type { Formula } from '../logic/formula';
import type { Bindings } from '../logic/integers';
import { formulasOf, type Line } from '../logic/line';
import { variablesOf } from '../logic/traverse';
import type { Entry } from './entry';
import type { Environment } from './environment';
import type { Place, Problem } from './problem';
import { Answers } from './surroundings';

/** The formulas that a move states. */
export function formulasIn(move: Move | undefined): readonly Formula[] {
  if (!move) return [];
  if ('line' in move) return formulasOf(move.line);
  if (move.kind === 'ext') return [move.definition.body];
  if (move.kind === 'add') return [move.conjunction];
  return move.kind === 'ask' ? [move.query] : [];
}

/** Those, and the formulas after `on`. */
export const formulasMentionedIn = (move: Move | undefined): readonly Formula[] =>
  move?.kind === 'step' ? formulasIn(move).concat(move.args) : formulasIn(move);

/** One theorem, or one instance of a theorem in a loop, with all that checking it found. */
export class CheckedTheorem implements Place {
  claim: Line | undefined;
  /** The kernel's verdict. Undefined if the claim could not be read; out of date unless `isSettled`. */
  theorem: Theorem | undefined;
  /** False once steps have been checked again alone, until the kernel has seen the whole proof. */
  isSettled = true;
  /** The setting of its claim, before its own definitions. */
  outer: Setting | undefined;
  entries: Entry[] = [];
  readonly labels = new Map<string, Entry>();
  /** The entries that have a problem. */
  readonly troubled = new Set<Entry>();
  /** Of its header, its loops and its nesting. */
  readonly otherProblems: Problem[] = [];
  endingProblems: Problem[] = [];
  /** The variables that its `ext` statements name, refused or not. */
  readonly localVariables = new Set<Formula>();
  readonly answers = new Answers();
  /** How many statements before `qed` are steps that can be checked again alone, and their integers. */
  tail: { length: number; readonly bindings: Bindings } | undefined;
  /** Of the budget for loops. */
  loopsSpent = 0;
  /** The variables that occur in it, apart from its own extension variables; kept until it changes. */
  knownVariables: readonly Formula[] | undefined;

  constructor(
    readonly name: string,
    /** From its header to its `qed`. */
    public statements: readonly SourceStatement[],
    readonly bindings: Bindings,
    /** With its own definitions. Undefined if the file has no system. */
    public environment: Environment | undefined,
  ) {}

  get source(): SourceStatement {
    return this.statements[0];
  }

  /** Undefined while it has no problem but is not settled: only the kernel may say `proved`. */
  get status(): Status | undefined {
    if (this.isSettled) return this.theorem?.status ?? 'failed';
    const problems = this.problems();
    if (problems.some(({ severity }) => severity === 'error')) return 'failed';
    return problems.some(({ code }) => code !== 'dimacs-header') ? 'incomplete' : undefined;
  }

  /** In the order in which they arose. */
  problems(): Problem[] {
    return [
      ...this.otherProblems,
      ...[...this.troubled].map((entry) => entry.problem!),
      ...this.endingProblems,
    ];
  }

  /** What the kernel checked, in order. */
  moves(): Move[] {
    return this.entries.flatMap(({ support, move }) => (move ? [...support, move] : []));
  }

  readonly entryOf = (move: Move): Entry | undefined =>
    this.entries.findLast((entry) => entry.move === move);

  variables(): readonly Formula[] {
    if (this.knownVariables) return this.knownVariables;
    const inProof = variablesOf(
      this.entries.flatMap(({ move }) => formulasMentionedIn(move)),
    ).filter((variable) => !this.localVariables.has(variable));
    return (this.knownVariables = inProof.concat(
      variablesOf(this.claim ? formulasOf(this.claim) : []),
    ));
  }
}
