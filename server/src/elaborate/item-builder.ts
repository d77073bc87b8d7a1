/** From a theorem's statements to the items that they stand for. `step.ts` does steps. */
import type { CitationNode, IntegerNode, Statement } from '../../../grammar/syntax';
import type { Inference } from '../core/checker';
import type { CheckError } from '../core/errors';
import { citedBy, NONE, SORRY, step, type Fact, type ProofItem, type Step } from '../core/items';
import { formulasOf, sameSpelling } from '../core/line';
import { variablesOf } from '../core/traverse';
import { Fault } from '../notation/fault';
import { bindInteger, evaluateInteger, type Bindings } from '../notation/integers';
import { usesOfVariables } from '../notation/template-use';
import { checkStep, readsClauses } from '../systems/check';
import type { Cited } from '../systems/explain/context';
import { deriveShortStep } from '../systems/schematic/short-steps';
import { hasSameOrder } from '../systems/obdd/orders';
import { citationsIn, listCitations, resolveAll, resolveCitation } from './citations';
import { bind } from './control';
import { defineBroken, runDefinition } from './definitions';
import type { Entry } from './entry';
import type { Environment } from './environment';
import type { Named } from './names';
import { problemOfError, type Problem } from './problem';

/** The weight of an `add`. Written as a numeral, it may have any size. */
function weightOf(node: IntegerNode, bindings: Bindings): bigint {
  if (node.kind === 'negative') return -weightOf(node.operand, bindings);
  return BigInt(node.kind === 'number' ? node.text : evaluateInteger(node, bindings));
}

/** It lasts for one run of an entry. */
export class ItemBuilder {
  cited: readonly Cited[] = NONE;
  private readonly oldName: Named | undefined;
  /** Under `tree`, what this run has cited. */
  private citedHere: Set<ProofItem> | undefined;

  constructor(
    readonly entry: Entry,
    readonly environment: Environment,
    /** The item of the entry's last run. */
    readonly old: ProofItem | undefined,
  ) {
    this.oldName = entry.named;
  }

  build(syntax: Statement): void {
    const { entry, environment } = this;
    const { reader, system } = environment;
    const { bindings } = entry;
    switch (syntax.kind) {
      case 'blank':
      case 'end':
        return;
      case 'let': {
        const value = reader.integer(syntax.value, bindings);
        return bind(entry, entry.frame.integers, bindInteger(syntax.name.text, value, bindings));
      }
      case 'given':
      case 'assume': {
        const { kind } = syntax;
        entry.label = reader.name(syntax.label, bindings);
        if (!system.itemKinds.has(kind))
          return entry.report(this.explain({ code: 'wrong-move', kind }));
        return this.state({ kind, line: reader.line(syntax.line, system.shape, bindings) });
      }
      case 'def':
      case 'list':
      case 'ext':
        return void (entry.item = runDefinition(syntax, entry, environment, this.oldName));
      case 'case':
        return;
      case 'delete': {
        const facts = this.cite(citationsIn(syntax)).flatMap(({ premise }) =>
          premise && premise.kind !== 'box' ? [premise] : [],
        );
        if (!system.itemKinds.has('delete'))
          return entry.report(this.explain({ code: 'wrong-move', kind: 'delete' }));
        return this.state({ kind: 'delete', facts });
      }
      case 'ask':
        return this.state({ kind: 'ask', query: reader.formula(syntax.query, bindings) });
      case 'answer': {
        const value = evaluateInteger(syntax.value, bindings);
        if (value !== 0 && value !== 1)
          throw new Fault('answer', 'An answer is 0 or 1.', syntax.value);
        return this.state({ kind: 'answer', value });
      }
      case 'win':
        return this.state({ kind: 'win' });
      case 'add': {
        const [cited] = this.cite(citationsIn(syntax));
        if (cited && !cited.premise) return;
        const weight = weightOf(syntax.weight, bindings);
        const conjunction = reader.formula(syntax.term, bindings);
        return this.state({
          kind: 'add',
          weight,
          conjunction,
          clause: cited?.premise as Fact | undefined,
        });
      }
      default:
        throw new Fault(
          'misplaced',
          'This statement cannot stand inside a theorem. Is a `qed` missing above it?',
          syntax,
        );
    }
  }

  defineBroken(syntax: Statement<'broken'>): void {
    defineBroken(syntax, this.entry, this.environment, this.oldName);
  }

  /** Finds what the statement cites. */
  cite(nodes: readonly CitationNode[]): readonly Cited[] {
    const { entry, environment } = this;
    if (nodes.length === 0) return NONE;
    const citations = listCitations(nodes, entry.bindings, environment.loops, environment.reader);
    return (this.cited = resolveAll(citations, environment, resolveCitation));
  }

  /** Checks items that lead up to the entry's own, and adds them to its support. */
  addSupport(items: readonly ProofItem[], check = (item: ProofItem) => this.submit(item)): void {
    const { extras } = this.entry;
    extras.support = extras.support.concat(items);
    extras.inferences = extras.inferences.concat(items.map(check));
  }

  /** For a builder that only explains: finds again what an entry with an item cites. */
  recall(): void {
    const { source, item } = this.entry;
    if (item && citedBy(item).length > 0) this.cite(citationsIn(source.syntax));
  }

  /** Makes an item the entry's own, checks it, and reports what is wrong with it. */
  state(made: ProofItem): void {
    const { entry } = this;
    const item = (entry.item = this.keepIdentity(made));
    if ('line' in item) entry.line = item.line;
    entry.inference = this.submit(item);
  }

  /** Later steps are checked against what this one states, even if it could not be checked itself. */
  standUnchecked(): void {
    const { entry } = this;
    if (entry.item || !entry.line) return;
    const item = (entry.item = this.keepIdentity(step(entry.line, SORRY)));
    const result = this.environment.checker.checkStep(item);
    entry.inference = 'code' in result ? undefined : result;
  }

  /** Checks an item at this point of the proof. Returns the inference, if it is an accepted step. */
  submit(item: ProofItem): Inference | undefined {
    const { entry, environment } = this;
    const { checker, system } = environment;
    const theorem = entry.frame.theorem!;
    let error = this.checkCitations(item, system.options.has('tree') && item.kind === 'step');
    if (item.kind === 'delete')
      for (const fact of item.facts) theorem.deleted.set(fact, entry, true);
    if (item.kind === 'given' && theorem.hasBegun.get(entry)) error = { code: 'late-given' };
    if (error || item.kind !== 'step') {
      error ??= item.kind === 'step' ? undefined : checker.checkItem(item);
      return void entry.report(error && this.explain(error, item));
    }
    const clauses = readsClauses(item, environment) ? theorem.clauses.before(entry) : undefined;
    let result = checkStep(item, checker, clauses);
    if ('code' in result && item === entry.item) result = this.tryAsShortStep(item, result);
    const inference = 'code' in result ? undefined : result;
    if (clauses) theorem.clauses.read(entry, inference?.findings.redundancy);
    if (!('code' in result)) return inference;
    // A clause that could not be read might have made the step right.
    const mayMend =
      result.code === 'not-rup' ||
      (result.code === 'not-redundant' && ['rat', 'pr'].includes(item.rule));
    if (!mayMend || !theorem.hasUnreadLine.get(entry))
      entry.report(this.explain(this.sharpen(result, item), item));
    return undefined;
  }

  /**
   * Whether the premises can be cited here. The core checks this again for the verdict; here each
   * step reads only what concerns its own premises. With `usesUp`, it takes its one use of each.
   */
  checkCitations(item: ProofItem, usesUp: boolean): CheckError | undefined {
    const { entry } = this;
    const { itemKinds } = this.environment.system;
    const closed = this.cited.find(({ isClosed, premise }) => isClosed && premise);
    if (closed) return { code: 'unavailable', why: 'closed', premise: closed.premise };
    const deletes = itemKinds.has('delete');
    if (!deletes && !usesUp) return undefined;
    const theorem = entry.frame.theorem!;
    let error: CheckError | undefined;
    for (const premise of citedBy(item)) {
      if (deletes && theorem.deleted.get(premise, entry))
        error ??= { code: 'unavailable', why: 'deleted', premise };
      else if (usesUp && premise.kind !== 'given') {
        if (theorem.usedUp.get(premise, entry) || this.citedHere?.has(premise))
          error ??= { code: 'cited-twice', premise };
        (this.citedHere ??= new Set()).add(premise);
        theorem.usedUp.set(premise, entry, true);
      }
    }
    return error;
  }

  explain(error: CheckError, item?: ProofItem): Problem {
    return problemOfError(error, this.entry, this.environment, { item, cited: this.cited });
  }

  /** A starred step may stand for several. The entry's item then becomes the last of them. */
  private tryAsShortStep(item: Step, error: CheckError): Inference | CheckError {
    const { checker } = this.environment;
    const isMisfit =
      error.code === 'rule-mismatch' || (error.code === 'premise-count' && !item.lemma);
    const steps = isMisfit ? deriveShortStep(item, checker) : undefined;
    if (!steps) return error;
    const written = { ...item };
    const results = [
      ...steps.slice(0, -1),
      Object.assign(item, { lemma: undefined }, steps.at(-1)),
    ].map((step) => checkStep(step, checker));
    const refused = results.find((result) => 'code' in result);
    if (refused) {
      Object.assign(item, written);
      return ['atomic-rule', 'instance-out-of-order', 'unsound-rule'].includes(refused.code)
        ? refused
        : error;
    }
    let at = 0;
    this.addSupport(steps.slice(0, -1), () => results[at++] as Inference);
    return results[at] as Inference;
  }

  /** A lemma cannot fit if the name of one of its extension variables means something else here. */
  private sharpen(error: CheckError, { lemma }: Step): CheckError {
    if (!lemma || error.code !== 'rule-mismatch') return error;
    const formula = variablesOf([lemma.claim, ...lemma.givens].flatMap(formulasOf)).find(
      (variable) =>
        variable.body &&
        !usesOfVariables.has(variable) &&
        this.environment.meaningOf(variable.name)?.value !== variable,
    );
    return formula ? { code: 'foreign-theorem', formula } : error;
  }

  /**
   * Steps hold the items that they cite. So while an entry states the same, its item stays the same
   * object, and only its justification is overwritten: no step that cites it has to run again.
   */
  private keepIdentity<Item extends ProofItem>(item: Item): Item {
    const { old } = this;
    if (!old || old.kind !== item.kind || !('line' in old) || !('line' in item)) return item;
    const hasOrders = this.environment.system.options.has('reorder');
    if (!sameSpelling(old.line, item.line) || (hasOrders && !hasSameOrder(old, item))) return item;
    return Object.assign(old, { lemma: undefined }, item, { line: old.line });
  }
}
