/** The three phases of a GER proof (Yolcu and Heule, lemma 3.11). */
import type { Fact, Move } from '../../kernel/moves';
import type { Refusal } from '../../kernel/refusal';
import type { Formulas } from '../../logic/formula';
import { canonical, clauseOf } from './clause';

declare module '../../kernel/refusal' {
  interface Reasons {
    'late-deletion': unknown;
    'late-blocked-clause': unknown;
    'not-restored': { count: number };
  }
}

const RESOLUTION_RULES = ['res', 'weaken', 'rup'];

export class Phases {
  private phase: 'deleting' | 'blocking' | 'resolving' = 'deleting';
  private readonly present = new Set<Fact>();
  private readonly deleted: Fact[] = [];

  constructor(private readonly formulas: Formulas) {}

  record(move: Move): Refusal | undefined {
    if (move.kind === 'given') this.present.add(move);
    if (move.kind === 'delete') {
      if (this.phase !== 'deleting') return { code: 'late-deletion' };
      for (const fact of move.facts) if (this.present.delete(fact)) this.deleted.push(fact);
    }
    if (move.kind !== 'step') return undefined;
    if (this.phase === 'resolving')
      return move.rule === 'bc' ? { code: 'late-blocked-clause' } : undefined;
    this.phase = RESOLUTION_RULES.includes(move.rule) ? 'resolving' : 'blocking';
    if (this.phase === 'resolving') return this.findMissing();
    this.present.add(move);
    return undefined;
  }

  private findMissing(): Refusal | undefined {
    if (this.deleted.length === 0) return undefined;
    const keyOf = ({ line }: Fact) => canonical('or', clauseOf(line), this.formulas);
    const present = new Set([...this.present].map(keyOf));
    const missing = this.deleted.filter((fact) => !present.has(keyOf(fact)));
    return missing.length > 0
      ? { code: 'not-restored', count: missing.length, obstacle: missing[0] }
      : undefined;
  }
}
