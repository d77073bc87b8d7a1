import type { System } from '../core/system';
import type { Place } from '../systems/explain/context';
import { Declaration } from './declaration';
import { DefinitionInstance } from './definition-template';
import { Environment } from './environment';
import type { FileMemo } from './file';
import type { Named, Names } from './names';
import type { Problem } from './problem';
import { CheckedTheorem } from './theorem';

function once<T>(compute: () => T): () => T {
  let value: { is: T } | undefined;
  return () => (value ??= { is: compute() }).is;
}

/** What a finished check found. Each list is made when it is first asked for, as that takes a pass over the file. */
export class CheckedFile {
  private readonly statements = once(() => this.file.statements());
  private readonly ownTheorems = once(() =>
    this.statements().filter((each) => each instanceof CheckedTheorem),
  );
  private readonly plainTheorems = once(() =>
    this.ownTheorems().filter(({ template }) => !template),
  );
  private readonly statedTheorems = once(() => [
    ...new Set(
      this.statements().flatMap((each) =>
        each instanceof Declaration ? each.asked : each.template ? [] : each,
      ),
    ),
  ]);
  private readonly allNames = once((): Names => {
    const defined = this.file.defined().sort((a, b) => Number(b.isStandard) - Number(a.isStandard));
    const ofKind = <Kind extends keyof Names>(kind: Kind) =>
      new Map(
        defined.flatMap((named) =>
          named.kind === kind ? [[named.name, named as Named<Kind>] as const] : [],
        ),
      );
    return {
      systems: ofKind('systems'),
      abbreviations: ofKind('abbreviations'),
      extensions: ofKind('extensions'),
      lists: ofKind('lists'),
      templates: ofKind('templates'),
      theorems: ofKind('theorems'),
    };
  });
  /** Every other file that it reads, or tried to, directly or through imports. */
  readonly dependencies: ReadonlySet<string>;
  /** As it stands at the end of the file. Undefined if the file has no system. */
  readonly environment: Environment | undefined;

  constructor(private readonly file: FileMemo) {
    const checker = file.checker.get(file.end);
    this.dependencies = file.session.dependencies;
    this.environment = checker && new Environment(checker, file.end);
  }

  get name(): string {
    return this.file.name;
  }

  get system(): System | undefined {
    return this.environment?.system;
  }

  /** Its own, in order, without templates. */
  get theorems(): readonly CheckedTheorem[] {
    return this.plainTheorems();
  }

  /** `theorems`, and the instances that its `check` statements ask for, in order. */
  get stated(): readonly CheckedTheorem[] {
    return this.statedTheorems();
  }

  /** `stated`, and the instances of its own templates that are only cited. */
  get theoremsAndInstances(): readonly CheckedTheorem[] {
    return [...new Set(this.stated.concat(this.headers.flatMap(({ instances }) => instances)))];
  }

  /** Its own theorems and theorem templates, in order. */
  get headers(): readonly CheckedTheorem[] {
    return this.ownTheorems();
  }

  /** The instances of definitions that it asks for, each after those that it needs. */
  *definitionInstances(): Generator<DefinitionInstance> {
    for (let memo = this.file.next; memo; memo = memo.next)
      if (memo instanceof DefinitionInstance && memo.frame.file === this.file) yield memo;
  }

  get names(): Names {
    return this.allNames();
  }

  /** Each run of a statement outside all theorems and systems, apart from blank ones and control. */
  get declarations(): readonly Place[] {
    return this.statements().filter(
      (each) => each instanceof Declaration && !['blank', 'let'].includes(each.source.syntax.kind),
    );
  }

  /** Its `param` statements, with the values used. */
  get parameters(): ReadonlyMap<string, number> {
    const declarations = this.statements().filter((each) => each instanceof Declaration);
    return new Map(declarations.flatMap(({ parameter }) => (parameter ? [parameter] : [])));
  }

  problems(): Problem[] {
    return this.file.problems();
  }
}
