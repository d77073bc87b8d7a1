/** From a step as written to the moves that the kernel checks. A whole check and a re-check of one step both run this. */
import { isHole, type Statement } from '../../../grammar/syntax';
import { isGap } from '../core/inference';
import { SORRY, step as plainStep, type ProofItem, type Premise, type Step } from '../core/items';
import type { Theorem } from '../core/proof';
import type { CheckError } from '../core/errors';
import { grouped, type Work } from '../core/budget';
import { Fault } from '../notation/fault';
import { evaluateName } from '../notation/integers';
import { formulasOf, type Line } from '../core/line';
import { tacticsOf } from '../systems/search/registry';
import type { OpenStep, Search } from '../systems/search/tactics';
import type { Searcher } from './auto';
import { labelsOf, listCitations, resolveCitation, type Cited } from './citations';
import type { Entry } from './entry';
import type { Environment } from './environment';
import { explainRefusal } from '../systems/explain/explain';
import { countermodelSentence, quote } from '../systems/explain/context';
import { problem, problemFrom, type Problem } from './problem';
import { meaningOf } from '../core/system';
import { variablesOf } from '../core/traverse';

/** What a step needs from its theorem. */
export interface Workbench {
  readonly environment: Environment;
  readonly searcher: Searcher;
  /** The earlier entry with this label. */
  find(label: string): Entry | undefined;
  entryOf(item: ProofItem): Entry | undefined;
  /** An earlier theorem; null if its claim could not be read. */
  lemma(name: string): Theorem | null | undefined;
  submit(item: ProofItem): CheckError | undefined;
  /** Whether a line is in the grammar and its premises can be cited, without making a move. */
  inspect(line: Line, premises: readonly Premise[]): CheckError | undefined;
  /** Whether some earlier line could not be read. */
  readonly hasUnreadLine: boolean;
}

const AUTO = 'auto';
const NO_ARGS: readonly never[] = [];

/** Such a refusal may be the fault of an earlier line that could not be read. */
function anotherClauseMayMend(rule: string, { code }: CheckError): boolean {
  if (code === 'not-redundant') return rule === 'rat' || rule === 'pr';
  return code === 'not-rup' || code === 'not-restored';
}

export class StepChecker {
  private cited: Cited[] = [];

  constructor(
    private readonly entry: Entry,
    private readonly syntax: Statement<'step'>,
    private readonly bench: Workbench,
  ) {}

  /** Fills in the entry. If the step needs a search, that is returned to be run. */
  check(): Work<void> | undefined {
    const { entry, syntax, bench } = this;
    const { reader, system } = bench.environment;
    try {
      entry.label = evaluateName(syntax.label, entry.bindings);
      const isOpen = isHole(syntax.line);
      if (!isOpen) entry.line = reader.line(syntax.line, system.shape, entry.bindings);
      const step = this.justification();
      if (step?.rule === AUTO && !step.lemma) return this.search(step);
      if (step && isOpen) entry.line = this.infer(step);
      if (step) this.submit(step);
    } catch (error) {
      entry.problem = problemFrom(error, entry);
    }
    this.standUnchecked();
    return undefined;
  }

  /** Undefined if it cites something that could not be read, which has its own error. */
  private justification(): OpenStep | undefined {
    const { entry, bench } = this;
    const { by } = this.syntax;
    const { reader, system } = bench.environment;
    const citations = listCitations(by.premises, entry.bindings, reader.loops);
    if (citations.length > 0) entry.cited = labelsOf(citations);
    const name = evaluateName(by.rule, entry.bindings);
    const rule = name.toLowerCase();
    const isRule = system.rules.has(rule) || rule === SORRY || rule === AUTO;
    const lemma = isRule ? undefined : bench.lemma(name);
    this.cited = citations.map((citation) => resolveCitation(citation, bench.find));
    if (lemma === null)
      entry.problem = problem(
        entry,
        'cites-unproved',
        `\`${name}\` is not proved: its claim could not be read.`,
        by.rule,
        'warning',
      );
    if (lemma === null || this.cited.some(({ premise }) => !premise)) return undefined;
    return {
      kind: 'step',
      rule: isRule ? rule : name,
      lemma,
      starred: by.starred,
      premises: this.cited.map(({ premise }) => premise as Premise),
      args: by.args.length > 0 ? reader.plainList(by.args, entry.bindings) : NO_ARGS,
    };
  }

  private infer(step: OpenStep): Line {
    const { environment } = this.bench;
    const { system } = environment;
    const { line: hole, by } = this.syntax;
    if (!step.lemma && step.rule !== SORRY && !system.rules.has(step.rule)) {
      throw new Fault(
        'unknown-rule',
        `\`${step.rule}\` is neither a rule of \`${system.name}\` nor an earlier theorem.`,
        by.rule,
      );
    }
    const lines =
      tacticsOf(system).infer?.(step, environment, environment.variablesDefinedAs) ?? [];
    if (lines.length === 1) return lines[0];
    const found =
      lines.length > 1
        ? `could give ${quote(lines[0])} or ${quote(lines[1])}`
        : 'does not determine a line';
    throw new Fault(
      'hole',
      `From these premises \`${step.rule}\` ${found}, so \`_\` will not do: write the line out.`,
      hole,
    );
  }

  private submit({ rule, lemma, starred, premises, args }: OpenStep): void {
    const { entry, bench } = this;
    const { by } = this.syntax;
    const step: Step = { kind: 'step', line: entry.line!, rule, lemma, starred, premises, args };
    entry.item = step;
    const refusal = bench.submit(step);
    if (refusal) {
      if (!bench.hasUnreadLine || !anotherClauseMayMend(rule, refusal))
        entry.problem = this.refused(this.notInForce(step) ?? refusal, step);
    } else if (isGap(step)) {
      entry.problem = lemma
        ? problem(
            entry,
            'cites-unproved',
            `\`${rule}\` is not proved, so this theorem is incomplete too.`,
            by.rule,
            'warning',
          )
        : problem(
            entry,
            'sorry',
            'This step is left open, so the theorem is incomplete.',
            by.rule,
            'warning',
          );
    }
  }

  /** After a failed import, a cited theorem may state an extension variable that has no name here. */
  private notInForce({ lemma }: Step): CheckError | undefined {
    const stated = lemma ? [lemma.claim, ...lemma.givens].flatMap(formulasOf) : [];
    const formula = variablesOf(stated).find(
      (variable) => variable.body && this.bench.environment.lookUp(variable.name) !== variable,
    );
    return formula && { code: 'foreign-theorem', formula };
  }

  private *search(step: OpenStep): Work<void> {
    const { entry, bench, syntax } = this;
    try {
      const box = this.cited.find(({ premise }) => premise?.kind === 'box');
      if (!entry.line) throw new Fault('hole', '`auto` needs the line written out.', syntax.line);
      if (box)
        throw new Fault(
          'box-as-step',
          'A box is not a formula, so `auto` cannot cite it.',
          box.node,
        );
      if (step.starred || step.args.length > 0)
        throw new Fault('auto', '`auto` takes premises only: no `*` and no `on`.', syntax.by);
      const refusal = bench.inspect(entry.line, step.premises);
      if (refusal) entry.problem = this.refused(refusal, { ...step, line: entry.line });
      else
        this.accept(
          yield* bench.searcher.prove({
            line: entry.line,
            premises: step.premises,
            context: bench.environment,
          }),
          step,
        );
    } catch (error) {
      entry.problem = problemFrom(error, entry);
    }
    this.standUnchecked();
  }

  private accept(search: Search, { premises }: OpenStep): void {
    const { entry, bench } = this;
    const { system, budgets } = bench.environment;
    const { by, line } = this.syntax;
    if (search.kind === 'found') {
      const last = search.items.at(-1);
      if (last?.kind !== 'step') throw new Error('a search must end with a step');
      entry.support = search.items.slice(0, -1);
      // The kernel checks the line as it is written, whatever the search believes it proved.
      entry.item = { ...last, line: entry.line! };
      for (const item of [...entry.support, entry.item]) {
        const refusal = bench.submit(item);
        if (refusal) entry.problem ??= this.refused(refusal, item);
      }
    } else if (search.kind === 'countermodel') {
      const message = countermodelSentence(
        search.assignment,
        premises.length,
        meaningOf(bench.environment),
      );
      entry.problem = {
        ...problem(entry, 'does-not-follow', message),
        explain: () => ({ message, at: line, countermodel: search.assignment }),
      };
    } else if (search.kind === 'exhausted') {
      const message = `\`auto\` used up its budget of ${grouped(budgets.search)} steps, so this step is left open. Split it into smaller ones.`;
      entry.problem = problem(entry, 'auto-budget', message, by.rule, 'warning');
    } else {
      const message =
        search.kind === 'unsupported'
          ? search.reason
          : `This line does follow, but \`${system.name}\` cannot derive it from the cited premises.`;
      entry.problem = problem(entry, 'underivable', message, by.rule);
    }
  }

  /** Later steps are checked against what this one states, even if it could not be checked itself. */
  private standUnchecked(): void {
    const { entry } = this;
    if (entry.item || !entry.line) return;
    entry.item = plainStep(entry.line, SORRY);
    this.bench.submit(entry.item);
  }

  private refused(refusal: CheckError, item: ProofItem): Problem {
    const { environment, entryOf } = this.bench;
    return explainRefusal(refusal, {
      place: this.entry,
      environment,
      item,
      cited: this.cited,
      entryOf,
    });
  }
}
