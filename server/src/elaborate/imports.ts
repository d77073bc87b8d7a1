import { Source } from '../../../grammar/source';
import type { Statement } from '../../../grammar/syntax';
import type { Work } from '../core/budget';
import { Fault } from '../notation/fault';
import { problemsOf, type CheckedFile } from './checked-file';
import { FileChecker, FileMemory, type Pass, type Session } from './file-checker';
import { FileError } from './host';
import { readStandard, resolveStandard } from '../systems/standard-library';

const MAX_IMPORT_DEPTH = 100;

interface Import {
  readonly file: CheckedFile;
  readonly source: Source;
  /** The text of the file and of each that it depends on, or why there was none. */
  readonly texts: ReadonlyMap<string, string>;
}

/** Checks each imported file on its own, and again only when it or what it reads has changed. */
export class Imports {
  private readonly known = new Map<string, Import>();

  constructor(private readonly session: Session) {}

  /** The text of an imported file, as it was checked. */
  sourceOf(name: string): Source | undefined {
    return this.known.get(name)?.source;
  }

  /** `chain` holds the files that are being checked, the importing one last. */
  loader(chain: readonly string[], current = new Set<string>()): Pass['load'] {
    return (statement, dependencies) => this.load(statement, chain, current, dependencies);
  }

  /** `current` holds the files found up to date in this check. */
  private *load(
    { path }: Statement<'import'>,
    chain: readonly string[],
    current: Set<string>,
    dependencies: Set<string>,
  ): ReturnType<Pass['load']> {
    const refuse = (message: string, code = 'import') => new Fault(code, message, path);
    const from = chain[chain.length - 1];
    let name, text;
    try {
      name = resolveStandard(path.text, from) ?? this.session.host.resolve(path.text, from);
      dependencies.add(name);
      if (chain.includes(name))
        throw refuse(
          `Importing "${path.text}" makes a cycle: it leads back to a file that imports it.`,
        );
      if (chain.length > MAX_IMPORT_DEPTH)
        throw refuse(`Imports may nest at most ${MAX_IMPORT_DEPTH} deep.`, 'limit');
      text = this.read(name);
    } catch (error) {
      throw error instanceof FileError
        ? refuse(`"${path.text}" cannot be imported: ${error.message}.`)
        : error;
    }
    const kept = this.known.get(name);
    const isCurrent =
      kept &&
      (current.has(name) ||
        [...kept.texts].every(
          ([file, was]) => !chain.includes(file) && this.snapshot(file) === was,
        ));
    const { file } = isCurrent ? kept : yield* this.check(name, text, chain, current);
    current.add(name);
    for (const dependency of file.dependencies) dependencies.add(dependency);
    // Only an import's own message is passed on, as others quote a file that may not be a proof.
    const [first] = [...problemsOf(file)]
      .filter(({ severity }) => severity === 'error')
      .sort((a, b) => a.source.line - b.source.line);
    const cause =
      first?.code === 'import' && name.endsWith('.ramus') ? ` ${first.explain(true).message}` : '';
    return {
      file,
      fault:
        first &&
        refuse(`"${path.text}" has an error on its line ${first.source.line + 1}.${cause}`),
    };
  }

  private *check(
    name: string,
    text: string,
    chain: readonly string[],
    current: Set<string>,
  ): Work<Import> {
    const source = new Source(text);
    const pass = { settles: true, load: this.loader([...chain, name], current) };
    const file = yield* new FileChecker(name, source, new FileMemory(), this.session, pass).run();
    // What was checked inside a cycle depends on where the cycle was entered, so it is never current.
    const texts = new Map(
      [...file.dependencies].map((each) => [
        each,
        chain.includes(each) || each === name ? '' : this.snapshot(each),
      ]),
    );
    if (!texts.has(name)) texts.set(name, `text ${text}`);
    this.known.set(name, { file, source, texts });
    return { file, source, texts };
  }

  private read(name: string): string {
    return readStandard(name) ?? this.session.host.read(name);
  }

  private snapshot(name: string): string {
    try {
      return `text ${this.read(name)}`;
    } catch (error) {
      if (error instanceof FileError) return `error ${error.message}`;
      throw error;
    }
  }
}
