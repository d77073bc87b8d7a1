import type { SourceStatement } from '../../../grammar/source';
import type { ProofItem } from '../core/items';
import type { Status, Theorem } from '../core/proof';
import type { ProofContext } from '../core/system';
import type { Formula } from '../core/formula';
import type { Bindings } from '../notation/integers';
import { formulasOf, type Line } from '../core/line';
import { variablesOf } from '../core/traverse';
import type { Entry } from './entry';
import type { Environment } from './environment';
import type { Place, Problem } from './problem';
import { Answers } from './surroundings';

/** The formulas that a move states. */
export function formulasIn(item: ProofItem | undefined): readonly Formula[] {
  if (!item) return [];
  if ('line' in item) return formulasOf(item.line);
  if (item.kind === 'ext') return [item.variable.body!];
  if (item.kind === 'add') return [item.conjunction];
  return item.kind === 'ask' ? [item.query] : [];
}

/** Those, and the formulas after `on`. */
export const formulasMentionedIn = (item: ProofItem | undefined): readonly Formula[] =>
  item?.kind === 'step' ? formulasIn(item).concat(item.args) : formulasIn(item);

/** One theorem, or one instance of a theorem in a loop, with all that checking it found. */
export class CheckedTheorem implements Place {
  claim: Line | undefined;
  /** The kernel's verdict. Undefined if the claim could not be read; out of date unless `isSettled`. */
  theorem: Theorem | undefined;
  /** False once steps have been checked again alone, until the kernel has seen the whole proof. */
  isSettled = true;
  /** The setting of its claim, before its own definitions. */
  outer: ProofContext | undefined;
  entries: Entry[] = [];
  readonly labels = new Map<string, Entry>();
  /** The entries that have a problem. */
  readonly troubled = new Set<Entry>();
  /** Of its header, its loops and its nesting. */
  readonly otherProblems: Problem[] = [];
  endingProblems: Problem[] = [];
  /** The names in its `ext` statements, refused or not. */
  readonly localNames = new Set<string>();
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
  items(): ProofItem[] {
    return this.entries.flatMap(({ support, item }) => (item ? [...support, item] : []));
  }

  readonly entryOf = (item: ProofItem): Entry | undefined =>
    this.entries.findLast((entry) => entry.item === item);

  variables(): readonly Formula[] {
    if (this.knownVariables) return this.knownVariables;
    const inProof = variablesOf(
      this.entries.flatMap(({ item }) => formulasMentionedIn(item)),
    ).filter((variable) => !this.localNames.has(variable.name));
    return (this.knownVariables = inProof.concat(
      variablesOf(this.claim ? formulasOf(this.claim) : []),
    ));
  }
}
