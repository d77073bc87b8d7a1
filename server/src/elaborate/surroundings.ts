import type { Theorem } from '../core/proof';
import type { Formula } from '../core/formula';
import { spelling } from '../core/line';
import type { Searcher } from './auto';

/** What a theorem may ask of the file around it, beyond its environment. */
export interface Surroundings {
  readonly searcher: Searcher;
  /** An earlier theorem; null if its claim could not be read. */
  lemma(name: string): Theorem | null | undefined;
  hasOccurred(variable: Formula): boolean;
  /** The text of a file, by its path from this one. It throws a `FileError`. */
  read(path: string): string;
}

/** Whether citing one is the same as citing the other, given equal environments. */
function citesAlike(a: Theorem | null | undefined, b: Theorem | null | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const signature = ({ claim, givens, asRule }: Theorem) =>
    [[claim, ...givens].map(spelling).join(';'), asRule.decided.map(({ id }) => id)].join('/');
  return (
    (a.status === 'proved') === (b.status === 'proved') &&
    a.system === b.system &&
    signature(a) === signature(b)
  );
}

function textOrError(surroundings: Surroundings, path: string): string {
  try {
    return `text ${surroundings.read(path)}`;
  } catch (error) {
    return `error ${String(error)}`;
  }
}

/** The answers that a theorem's check rests on. While they stay the same, so does the check. */
export class Answers {
  private readonly lemmas = new Map<string, Theorem | null | undefined>();
  private occurrences: Map<Formula, boolean> | undefined;
  private files: Map<string, string> | undefined;

  /** Surroundings that note each answer here. */
  noting(surroundings: Surroundings): Surroundings {
    return {
      searcher: surroundings.searcher,
      lemma: (name) => this.noteLemma(name, surroundings.lemma(name)),
      hasOccurred: (variable) =>
        (this.occurrences ??= new Map())
          .set(variable, surroundings.hasOccurred(variable))
          .get(variable)!,
      read: (path) => {
        (this.files ??= new Map()).set(path, textOrError(surroundings, path));
        return surroundings.read(path);
      },
    };
  }

  noteLemma(name: string, lemma: Theorem | null | undefined): typeof lemma {
    this.lemmas.set(name, lemma);
    return lemma;
  }

  stillHold(surroundings: Surroundings): boolean {
    for (const [name, lemma] of this.lemmas) {
      const current = surroundings.lemma(name);
      if (!citesAlike(lemma, current)) return false;
      if (current !== lemma) this.lemmas.set(name, current);
    }
    for (const [variable, answer] of this.occurrences ?? [])
      if (surroundings.hasOccurred(variable) !== answer) return false;
    for (const [path, answer] of this.files ?? [])
      if (textOrError(surroundings, path) !== answer) return false;
    return true;
  }
}
