/** From a theorem's statements, other than steps, to the moves that they stand for. */
import type { CitationNode, IntegerNode, Statement } from '../../../grammar/syntax';
import type { Fact, ProofItem } from '../core/items';
import type { CheckError } from '../core/errors';
import { Fault } from '../notation/fault';
import type { Formula } from '../core/formula';
import { evaluateInteger, evaluateName, type Bindings } from '../notation/integers';
import { formulasOf, type Line } from '../core/line';
import { visit } from '../core/traverse';
import { formulasMentionedIn, type CheckedTheorem } from './checked-theorem';
import { labelsOf, listCitations, resolveCitation, type Cited } from './citations';
import { Entry } from './entry';
import type { Environment } from './environment';
import { explainRefusal } from '../systems/explain/explain';
import { readGivenFile } from './given-file';
import { registerLabel } from './labels';
import { problem, type Place } from './problem';
import type { Workbench } from './step-checker';
import type { Surroundings } from './surroundings';

/** The weight of an `add`. Written as a numeral, it may have any size. */
function weightOf(node: IntegerNode, bindings: Bindings): bigint {
  if (node.kind === 'negative') return -weightOf(node.operand, bindings);
  return BigInt(node.kind === 'number' ? node.text : evaluateInteger(node, bindings));
}

export class MoveMaker {
  /** A `given "…"` that failed, which stands for any number that it might have labelled. */
  unreadFile: Entry | undefined;
  private readonly environment: Environment;
  /** The subformulas of the first `entriesSeen` entries, which an `ext` must avoid. */
  private readonly occurring = new Set<Formula>();
  private entriesSeen = 0;

  constructor(
    private readonly checked: CheckedTheorem,
    private readonly bench: Workbench,
    private readonly surroundings: Surroundings,
  ) {
    this.environment = bench.environment;
  }

  perform(entry: Entry, syntax: Statement): void {
    const { environment } = this;
    const { reader, system } = environment;
    const { bindings } = entry;
    switch (syntax.kind) {
      case 'blank':
      case 'end':
        return;
      case 'given':
      case 'assume':
        entry.label = evaluateName(syntax.label, bindings);
        if (!system.itemKinds.has(syntax.kind)) throw this.wrongMove(entry, syntax.kind);
        entry.line = reader.line(syntax.line, system.shape, bindings);
        return this.play(entry, { kind: syntax.kind, line: entry.line });
      case 'given-file':
        return this.giveClauses(entry, syntax);
      case 'def':
        return visit(
          [environment.abbreviate(syntax, bindings).body],
          () => {},
          undefined,
          this.occurring,
        );
      case 'ext':
        return this.extend(entry, syntax);
      case 'delete': {
        const cited = this.cite(entry, syntax.labels);
        const facts = cited.flatMap(({ premise }) =>
          premise && premise.kind !== 'box' ? [premise] : [],
        );
        return this.play(entry, { kind: 'delete', facts }, cited);
      }
      case 'ask':
        return this.play(entry, { kind: 'ask', query: reader.formula(syntax.query, bindings) });
      case 'answer': {
        const value = evaluateInteger(syntax.value, bindings);
        if (value !== 0 && value !== 1)
          throw new Fault('answer', 'An answer is 0 or 1.', syntax.value);
        return this.play(entry, { kind: 'answer', value });
      }
      case 'win':
        return this.play(entry, { kind: 'win' });
      case 'add': {
        const cited = this.cite(entry, syntax.label ? [syntax.label] : []);
        if (cited.length > 0 && !cited[0].premise) return;
        const clause = cited[0]?.premise as Fact | undefined;
        return this.play(
          entry,
          {
            kind: 'add',
            weight: weightOf(syntax.weight, bindings),
            conjunction: reader.formula(syntax.term, bindings),
            clause,
          },
          cited,
        );
      }
      default:
        throw new Fault(
          'misplaced',
          'This statement cannot stand inside a theorem. Is a `qed` missing above it?',
          syntax,
        );
    }
  }

  private wrongMove(entry: Entry, kind: ProofItem['kind']): Fault {
    const { code, explain } = this.refused({ code: 'wrong-move', kind }, entry);
    return new Fault(code, explain(true).message, entry.source.syntax);
  }

  private giveClauses(entry: Entry, syntax: Statement<'given-file'>): void {
    const warn = (message: string) =>
      void (entry.problem = problem(entry, 'dimacs-header', message, syntax.path, 'warning'));
    const earlier = this.unreadFile;
    this.unreadFile = entry;
    const lines = readGivenFile(syntax, this.environment, this.surroundings, warn);
    this.unreadFile = earlier;
    lines.forEach((line, i) => this.giveClause(entry, String(i + 1), line));
  }

  private giveClause({ source, bindings }: Entry, label: string, line: Line): void {
    const entry = Object.assign(new Entry(source, bindings), { label, line });
    this.checked.entries.push(entry);
    this.play(entry, { kind: 'given', line });
    registerLabel(entry, this.checked.labels);
    if (entry.problem) this.checked.troubled.add(entry);
  }

  private cite(entry: Entry, nodes: readonly CitationNode[]): Cited[] {
    const citations = listCitations(nodes, entry.bindings, this.environment.reader.loops);
    entry.cited = labelsOf(citations);
    return citations.map((citation) => resolveCitation(citation, this.bench.find));
  }

  private extend(entry: Entry, syntax: Statement<'ext'>): void {
    const { entries, localNames, claim } = this.checked;
    const { environment, occurring } = this;
    const variable = environment.extension(syntax, entry.bindings);
    if (localNames.size === 0 && claim) visit(formulasOf(claim), () => {}, undefined, occurring);
    localNames.add(variable.name);
    for (; this.entriesSeen < entries.length - 1; this.entriesSeen++)
      visit(
        formulasMentionedIn(entries[this.entriesSeen].item),
        () => {},
        undefined,
        this.occurring,
      );
    const hasOccurred = (plain: Formula) =>
      occurring.has(plain) || this.surroundings.hasOccurred(plain);
    const item = { kind: 'ext', variable } as const;
    const error =
      environment.system.itemKinds.has('ext') && environment.checkFreshness(variable, hasOccurred);
    if (error) entry.problem = this.refused(error, entry, item);
    else this.play(entry, item);
    if (entry.problem) entry.item = undefined;
    else environment.declare(variable);
  }

  play(entry: Entry, item: ProofItem, cited?: Cited[]): void {
    entry.item = item;
    const refusal = this.bench.submit(item);
    const mayRestOnUnread = item.kind === 'win' && this.bench.hasUnreadLine;
    if (refusal && !mayRestOnUnread) entry.problem = this.refused(refusal, entry, item, cited);
  }

  refused(refusal: CheckError, place: Place, item?: ProofItem, cited: Cited[] = []) {
    return explainRefusal(refusal, {
      place,
      environment: this.environment,
      item,
      cited,
      entryOf: this.bench.entryOf,
      claim: this.checked.claim,
    });
  }
}
