/** The three phases of a GER proof (Yolcu and Heule, lemma 3.11). */
import type { Fact, ProofItem } from '../items';
import type { CheckError } from '../errors';
import type { Formulas } from '../formula';
import type { GlobalRule } from '../system';
import { canonical, clauseOf } from './clause';

declare module '../errors' {
  interface ErrorDetails {
    'late-deletion': unknown;
    'late-blocked-clause': unknown;
    'not-restored': { count: number };
  }
}

const RESOLUTION_RULES = ['res', 'weaken', 'rup'];

export class Phases implements GlobalRule {
  private phase: 'deleting' | 'blocking' | 'resolving' = 'deleting';
  private readonly present = new Set<Fact>();
  private readonly deleted: Fact[] = [];

  constructor(private readonly formulas: Formulas) {}

  add(item: ProofItem): CheckError | undefined {
    if (item.kind === 'given') this.present.add(item);
    if (item.kind === 'delete') {
      if (this.phase !== 'deleting') return { code: 'late-deletion' };
      for (const fact of item.facts) if (this.present.delete(fact)) this.deleted.push(fact);
    }
    if (item.kind !== 'step') return undefined;
    if (this.phase === 'resolving')
      return item.rule === 'bc' ? { code: 'late-blocked-clause' } : undefined;
    this.phase = RESOLUTION_RULES.includes(item.rule) ? 'resolving' : 'blocking';
    if (this.phase === 'resolving') return this.findMissing();
    this.present.add(item);
    return undefined;
  }

  private findMissing(): CheckError | undefined {
    if (this.deleted.length === 0) return undefined;
    const keyOf = ({ line }: Fact) => canonical('or', clauseOf(line), this.formulas);
    const present = new Set([...this.present].map(keyOf));
    const missing = this.deleted.filter((fact) => !present.has(keyOf(fact)));
    return missing.length > 0
      ? { code: 'not-restored', count: missing.length, obstacle: missing[0] }
      : undefined;
  }
}
