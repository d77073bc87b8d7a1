/** A theorem with parameters. It is never checked itself: each of its instances is a theorem. */
import type { SourceStatement } from '../../../grammar/source';
import type { CaseTest, Statement } from '../../../grammar/syntax';
import { sameList } from '../core/multiset';
import { sameBindings, type Bindings } from '../notation/integers';
import { Cell, Table } from './reuse/cell';
import type { Body } from './script';
import type { CheckedTheorem } from './theorem';

export interface CaseHead {
  readonly source: SourceStatement;
  /** Undefined if the line could not be parsed. */
  readonly tests: readonly CaseTest[] | undefined;
  /** The text of the tests. */
  readonly text: string;
}

export const isCase = (source: SourceStatement): boolean =>
  source.syntax.kind === 'case' ||
  (source.syntax.kind === 'broken' && /^\s*case\s+[^\s:[]/.test(source.text));

function caseHeadOf(source: SourceStatement): CaseHead {
  const { syntax, text } = source;
  const tests = syntax.kind === 'case' ? syntax.tests : undefined;
  return { source, tests, text: text.slice(0, tests?.at(-1)!.end) };
}

/** Its parts are in separate cells, so that an edit to one case reaches only the instances that took it. */
export class TheoremTemplate {
  readonly id: number;
  readonly head = new Cell<{ readonly syntax: Statement<'theorem'>; readonly bindings: Bindings }>(
    'last',
  );
  readonly cases = new Cell<readonly CaseHead[]>('last');
  /** For each case, the statements before all cases, its own, and the `qed`. Without cases, number 0 has all. */
  readonly bodies = new Table<number, Body>('last');
  /** Those that its own file has asked for. */
  readonly instances = new Set<CheckedTheorem>();
  private readonly known: Body[] = [];

  constructor(readonly header: CheckedTheorem) {
    this.id = header.frame.file.session.nextId++;
  }

  /** Part of the header's run. */
  update(syntax: Statement<'theorem'>, body: Body): void {
    const { header, known } = this;
    const { bindings, frame, source } = header;
    const old = { head: this.head.writes.at(0)?.value, cases: this.cases.writes.at(0)?.value };
    const isSame = old.head?.syntax === syntax && sameBindings(old.head.bindings, bindings);
    this.head.set(header, isSame ? old.head! : { syntax, bindings });

    for (const statement of body) frame.file.script.watch(statement, header);
    const starts = body.flatMap((statement, at) =>
      statement !== source && isCase(statement) ? at : [],
    );
    const cases = starts.map((at) => caseHeadOf(body[at]));
    const hasSameTests =
      old.cases?.length === cases.length &&
      old.cases.every(
        ({ source, text }, i) => source === cases[i].source && text === cases[i].text,
      );
    this.cases.set(header, hasSameTests ? old.cases! : cases);

    const qed = body.at(-1)?.blockWord === 'qed' ? body.slice(-1) : [];
    const bodies = starts.map((at, i) => [
      ...body.slice(0, starts[0]),
      ...body.slice(at, starts[i + 1] ?? body.length - qed.length),
      ...qed,
    ]);
    (starts.length > 0 ? bodies : [body]).forEach((statements, i) => {
      if (!known[i] || !sameList(known[i], statements)) known[i] = statements;
      this.bodies.set(i, header, known[i]);
    });
  }
}
