/** The live clauses at each point of a proof, for the rules that read them: `rup`, `rat` and their kin. */
import type { Formula, Formulas } from '../core/formula';
import type { Fact, ProofItem } from '../core/items';
import { clauseOf } from '../core/rules/clause';
import type { Hints, Redundancy } from '../core/rules/redundancy';
import { ClauseDatabase } from '../systems/clauses/database';
import { Cell, Table } from './reuse/cell';
import type { Memo } from './reuse/memo';

export class ClauseHistory {
  /** What each entry adds or deletes. A step that fails reads this, as any clause might mend it. */
  private readonly log = new Cell<readonly ProofItem[]>('all');
  /** Written for each clause that an entry adds or deletes, and for each literal of that clause. */
  private readonly mentions = new Table<Fact | Formula, unknown>('all');
  /** It holds the first `applied.length` writes of the log, as they were when it took them. */
  private database: ClauseDatabase | undefined;
  private applied: (readonly ProofItem[])[] = [];

  constructor(private readonly formulas: Formulas) {}

  add(memo: Memo, items: readonly ProofItem[], hasWitnesses: boolean): void {
    this.log.set(memo, items);
    for (const item of memo.scheduler.isOneOff ? [] : items) {
      for (const fact of item.kind === 'delete' ? item.facts : 'line' in item ? [item] : []) {
        this.mentions.set(fact, memo, item);
        for (const literal of hasWitnesses ? clauseOf(fact.line) : [])
          this.mentions.set(literal, memo, item);
      }
    }
  }

  /** The clauses that are live just before a memo. It takes time by the distance from the last call. */
  before(memo: Memo): ClauseDatabase {
    const { log, applied } = this;
    const database = (this.database ??= new ClauseDatabase(this.formulas));
    const count = log.countBefore(memo);
    while (applied.length > Math.min(count, log.firstChange))
      for (const item of applied.pop()!.toReversed()) database.undo(item);
    log.firstChange = Infinity;
    while (applied.length < count) {
      const items = log.writes[applied.length].value;
      for (const item of items) database.apply(item);
      applied.push(items);
    }
    return database;
  }

  /** Makes a memo depend on the clauses that its step needs, or on all if there is no evidence. */
  read(memo: Memo, evidence: Redundancy | undefined): void {
    if (memo.scheduler.isOneOff) return;
    if (!evidence) return void this.log.find(memo);
    const lists: Hints[] = [evidence.hints ?? [], ...(evidence.cases?.values() ?? [])];
    for (const hint of lists.flat()) {
      // An implied unit may rest on very many clauses, which would each need a record.
      if (hint.kind === 'unit') this.log.find(memo);
      else this.mentions.find(hint, memo);
    }
    for (const literal of evidence.witness ?? [])
      this.mentions.find(this.formulas.complement(literal), memo);
  }

  release(): void {
    this.database = undefined;
    this.applied = [];
  }
}
