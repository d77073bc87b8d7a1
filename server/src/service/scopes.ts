/** Which names the statements around a mention have bound. It goes by syntax, so it needs no instance. */
import type { SourceStatement } from '../../../grammar/source';
import { getOrCreate } from '../collections';
import { findBlocks, type Block } from '../elaborate/blocks';
import type { CheckedFile } from '../elaborate/checked-file';
import { isCase } from '../elaborate/theorem-template';
import { mentionsIn, suffixOf, type Mention, type MentionRole } from './mentions';

/** A run of statements, by their indices. */
export interface Scope {
  readonly start: number;
  readonly end: number;
}

export interface ScopedMention extends Mention {
  /** Of a bound integer or parameter: where it has this meaning. One object stands for one binding. */
  readonly scope?: Scope;
}

/** As `isCase`, but it parses few statements. */
export const startsCase = (source: SourceStatement): boolean =>
  /^\s*case\b/.test(source.text) && isCase(source);

/** False if the statement binds or defines nothing for later ones, apart from a label. */
export const mayBind = (source: SourceStatement): boolean =>
  /^\s*(ext|def|list|theorem|for|let|param)\s/.test(source.text) || startsCase(source);

/** The cases in a run of statements that is one theorem. */
export function casesIn(statements: readonly SourceStatement[], { start, end }: Scope): Scope[] {
  const starts: number[] = [];
  for (let at = start; at < end; at++) if (startsCase(statements[at])) starts.push(at);
  return starts.map((at, i) => ({ start: at, end: starts[i + 1] ?? end }));
}

/**
 * A counter lasts for its loop, a parameter for its template, and a pattern's name or a label for its
 * case. A `let` lasts for its loop, case or theorem, and joins a name that is in force.
 */
export class Scopes {
  private readonly opened: ReadonlyMap<number, Block>;
  /** The loops, theorem and case around the current statement, the innermost last. */
  private readonly frames: (Scope & { readonly isLoop?: boolean })[] = [];
  private cases: Scope[] = [];
  /** By role and name, the innermost last. */
  private readonly bound = new Map<string, Scope[]>();
  private at = -1;

  constructor(
    private readonly statements: readonly SourceStatement[],
    private readonly checked: CheckedFile | undefined,
  ) {
    this.opened = findBlocks(statements).opened;
  }

  /** Statements must be asked for in order. One that is passed over binds nothing. */
  mentionsAt(at: number): ScopedMention[] {
    this.advanceTo(at);
    const { syntax, text } = this.statements[at];
    const isTheoremTemplate = (key: string) => !!this.checked?.names.theorems.has(key);
    const mentions: ScopedMention[] = mentionsIn(syntax, text, isTheoremTemplate);
    const frame = this.frames.at(-1);
    const counters = new Map<unknown, Scope>();
    const resolve = (mention: Mention): ScopedMention => {
      const { role, text, counter, isDefinition } = mention;
      if (counter) {
        const end = syntax.kind === 'for' && frame?.start === at ? frame.end : at + 1;
        return { ...mention, scope: getOrCreate(counters, counter, () => ({ start: at, end })) };
      }
      if (role === 'label') {
        const isLabel =
          isDefinition || /^\d/.test(text) || this.find(role, text + suffixOf(mention));
        return isLabel ? mention : { ...mention, role: 'premise' };
      }
      const isParameter = role === 'parameter' || (role === 'variable' && !suffixOf(mention));
      if (role !== 'integer' && !isParameter) return mention;
      const boundAs = isParameter ? 'parameter' : 'integer';
      const scope = this.find(boundAs, text);
      if (scope) return { ...mention, role: boundAs, scope };
      // Inside a loop or theorem, a definition is no template, so its index binds nothing.
      const isOwnFrame = frame?.start === at;
      const binds = mention.mayBind && (isParameter || this.frames.length === Number(isOwnFrame));
      if (!binds && (!isDefinition || isParameter)) return mention;
      const end = binds && !isOwnFrame ? at + 1 : (frame?.end ?? this.statements.length);
      return {
        ...mention,
        isDefinition: true,
        scope: this.bind(boundAs, text, { start: at, end }),
      };
    };
    // The head `t[k+1,k]` binds `k` before it works out `k+1`.
    const isFirst = (each: Mention) => each.role === 'integer' && !!each.mayBind;
    for (const pass of [true, false])
      for (const [i, each] of mentions.entries())
        if (isFirst(each) === pass) mentions[i] = resolve(each);
    for (const mention of mentions) {
      const { role, text, counter, isDefinition, scope } = mention;
      if (isDefinition && counter && scope!.end > at + 1) this.bind(role, text, scope!);
      if (!isDefinition || role !== 'label' || /^\d/.test(text)) continue;
      const proof = this.frames.findLast(({ isLoop }) => !isLoop);
      if (proof) this.bind(role, text + suffixOf(mention), proof);
    }
    return mentions;
  }

  /** The names that are bound at the statement that was asked for last. */
  namesInForce(role: 'integer' | 'parameter'): string[] {
    const names = [...this.bound.keys()].map((key) => key.slice(key.indexOf(' ') + 1));
    return [...new Set(names)].filter((name) => this.find(role, name));
  }

  private find(role: MentionRole, name: string): Scope | undefined {
    const scopes = this.bound.get(`${role} ${name}`);
    while (scopes?.length && scopes.at(-1)!.end <= this.at) scopes.pop();
    return scopes?.at(-1);
  }

  private bind(role: MentionRole, name: string, scope: Scope): Scope {
    getOrCreate(this.bound, `${role} ${name}`, () => []).push(scope);
    return scope;
  }

  private advanceTo(target: number): void {
    const { frames, statements } = this;
    while (this.at < target) {
      const at = ++this.at;
      while (frames.length > 0 && frames.at(-1)!.end <= at) frames.pop();
      const block = statements[at].blockWord && this.opened.get(at);
      if (block?.word === 'for') frames.push({ ...block, isLoop: true });
      if (block?.word === 'theorem') {
        frames.push(block);
        this.cases = casesIn(statements, block).reverse();
      }
      if (this.cases.at(-1)?.start === at) frames.push(this.cases.pop()!);
    }
  }
}
