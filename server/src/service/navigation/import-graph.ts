/** Files and what they import, read from their syntax alone. */
import { Source } from '../../../../grammar/source';
import type { Statement } from '../../../../grammar/syntax';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { readStandard, resolveStandard } from '../../systems/standard-library';
import { attempt } from '../attempt';

export class ImportGraph {
  private readonly sources = new Map<string, Source | undefined>();
  private readonly imports = new Map<string, string[]>();

  /** `others` are the files that may import the document, or what it imports. */
  constructor(
    readonly document: Document,
    readonly openDocuments: readonly Document[] = [],
    private readonly others: readonly string[] = [],
  ) {
    for (const { name, source } of [...openDocuments, document]) this.sources.set(name, source);
  }

  sourceOf(file: string): Source | undefined {
    if (!this.sources.has(file)) {
      const read = () => new Source(readStandard(file) ?? this.document.session.host.read(file));
      const isImported = this.document.checked?.dependencies.has(file);
      this.sources.set(file, (isImported && this.document.sourceOf(file)) || attempt(read));
    }
    return this.sources.get(file);
  }

  resolve({ path }: Statement<'import' | 'given-file'>, from: string): string | undefined {
    return attempt(
      () => resolveStandard(path.text, from) ?? this.document.session.host.resolve(path.text, from),
    );
  }

  /** The files, with all that they import, directly or not. */
  *closure(files: Iterable<string>): Work<Set<string>> {
    const reached = new Set(files);
    for (const file of reached) {
      for (const imported of this.importsOf(file)) reached.add(imported);
      yield;
    }
    return reached;
  }

  /** The files, with all the known ones that import them, directly or not. */
  *importers(files: Iterable<string>): Work<Set<string>> {
    const open = this.openDocuments.map(({ name }) => name);
    const known = yield* this.closure([this.document.name, ...open, ...this.others]);
    const reached = new Set(files);
    for (const file of reached)
      for (const other of known) if (this.importsOf(other).includes(file)) reached.add(other);
    return reached;
  }

  private importsOf(file: string): string[] {
    let imports = this.imports.get(file);
    if (imports) return imports;
    this.imports.set(file, (imports = []));
    for (const source of this.sourceOf(file)?.statements ?? []) {
      if (source.blockWord?.startsWith('theorem')) break;
      if (!source.text.includes('import') || source.syntax.kind !== 'import') continue;
      const imported = this.resolve(source.syntax, file);
      if (imported !== undefined) imports.push(imported);
    }
    return imports;
  }
}
