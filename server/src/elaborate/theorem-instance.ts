/** An instance of a theorem template, and how a statement finds the theorem that it names. */
import type { CallNode, CaseTest, NameNode } from '../../../grammar/syntax';
import type { Theorem } from '../core/proof';
import { Fault } from '../notation/fault';
import type { Bindings } from '../notation/integers';
import { matchList } from '../notation/list';
import { printUse } from '../notation/print';
import { templateKey, type TemplateUse } from '../notation/template-use';
import { Environment } from './environment';
import type { FileMemo } from './file';
import { LoopMeter } from './loop-budget';
import { FAILED_DEFINITION, problem, problemFrom } from './problem';
import { Cell } from './reuse/cell';
import type { Memo } from './reuse/memo';
import type { StatementMemo } from './statement';
import {
  bindHead,
  describeMisfit,
  instanceBindings,
  InstanceFault,
  refuseLocals,
  SHOWN,
  type InstanceFailure,
} from './template';
import { CheckedTheorem, type TheoremText } from './theorem';
import type { TheoremTemplate } from './theorem-template';

/** An instance takes about as much memory as this many steps of a loop. */
const INSTANCE_COST = 40;

function passTests(
  tests: readonly CaseTest[],
  outer: Bindings,
  environment: Environment,
): Bindings | null {
  const { reader, formulas, loops } = environment;
  let bindings: Bindings | null = outer;
  for (const test of tests) {
    if (test.kind === 'condition' && !reader.integer(test.condition, bindings)) return null;
    if (test.kind !== 'pattern') continue;
    bindings = matchList(
      test.pattern,
      reader.wholeList([test.list], bindings),
      bindings,
      formulas,
      loops,
    );
    if (bindings === null) return null;
  }
  return bindings;
}

export class TheoremInstance extends CheckedTheorem {
  /** For those that ask for it: why it cannot be cited, if that is to be said on their line. */
  readonly failure = new Cell<InstanceFailure | string | undefined>('last');
  private misfit: string | undefined;

  constructor(
    readonly origin: TheoremTemplate,
    override readonly use: TemplateUse,
    private readonly key: string,
    file: FileMemo,
  ) {
    const { header } = origin;
    super(header.source, { ...file.frame, home: header.frame.file, asOf: header, repeats: true });
    // One statement may ask for any number of instances before the first of them runs.
    this.charge(INSTANCE_COST);
  }

  override get name(): string {
    return printUse(this.use, SHOWN);
  }

  /** It reads its text from the template's cells, so a line that is added to another case does not reach it. */
  protected override watchSource(): void {}

  protected override readText(): TheoremText | undefined {
    const { origin, use, key } = this;
    const { file, home } = this.frame;
    this.misfit = undefined;
    // One statement may ask for two instances, of which the first turns out to need the second.
    if (file.theoremInstances.get(key, this)) return undefined;
    file.theoremInstances.set(key, this, this);
    this.charge(INSTANCE_COST);
    const [head, checker] = [origin.head.get(this), file.checker.get(this)];
    if (!head || !checker) return undefined;
    if (home === file) origin.instances.add(this);
    const environment = new Environment(checker, this, new LoopMeter(this));
    this.bindings = instanceBindings(use, head.bindings);
    const bound = bindHead(head.syntax, use, head.bindings, environment);
    const cases = origin.cases.get(this)!;
    for (let at = 0; bound !== null && at < Math.max(1, cases.length); at++) {
      const { source = this.source, tests } = cases.at(at) ?? { tests: [] };
      const place = { source, bindings: bound };
      if (!tests)
        return void this.report(problem(place, FAILED_DEFINITION, 'This case could not be read.'));
      try {
        const bindings = passTests(tests, bound, environment);
        if (bindings === null) continue;
        this.bindings = bindings;
      } catch (error) {
        return void this.report(problemFrom(error, place));
      }
      const body = origin.bodies.get(at, this)!;
      this.charge(body.length);
      return { checker, line: head.syntax.line, body };
    }
    origin.instances.delete(this);
    this.misfit = describeMisfit([head.syntax], use, 'case');
    return undefined;
  }

  override conclude(verdict: Memo): void {
    const { use, frame } = this;
    const problem = frame.home !== frame.file && this.firstError();
    this.failure.set(verdict, problem ? { use, file: frame.home.name, problem } : this.misfit);
  }

  protected override withdraw(): void {
    super.withdraw();
    this.origin.instances.delete(this);
  }
}

export interface FoundTheorem {
  /** Null if its claim could not be read, or if it is an instance that the scheduler has yet to check. */
  readonly lemma: Theorem | null;
  readonly use?: TemplateUse;
  readonly instance?: CheckedTheorem;
}

/**
 * The theorem or instance that a name stands for, if there is one. An instance is made if it is new,
 * so `Scheduler.awaitRequests` must follow.
 */
export function findTheorem(
  node: NameNode | CallNode,
  bindings: Bindings,
  environment: Environment,
): FoundTheorem | undefined {
  const asker = environment.at as StatementMemo;
  const { file } = asker.frame;
  const { reader } = environment;
  const plain = node.kind === 'name' && environment.theoremNamed(reader.name(node, bindings));
  if (plain) {
    const lemma = plain.lemmaFor(asker);
    return lemma === undefined ? undefined : { lemma };
  }
  const { text, index } = node.kind === 'call' ? node.callee : node;
  const header =
    (index || node.kind === 'call') &&
    environment.theoremNamed(templateKey(text, index?.length ?? 0, node.kind === 'call'));
  if (!header) return undefined;
  const template = header.templateFor(asker);
  if (!template) return { lemma: null };
  const use = reader.use(node, bindings);
  refuseLocals(use, environment, node);
  const key = use.instanceKey(template.id);
  const instance = asker.scheduler.request(asker, file.theoremInstances, key, () => {
    file.frame.loops.throwIfExceeded();
    return new TheoremInstance(template, use, key, file);
  });
  if (!instance) return { lemma: null, use };
  if (instance.verdict.time > asker.time)
    throw new Fault(
      'circular',
      `The proof of \`${instance.name}\` needs that same instance.`,
      node,
    );
  const lemma = instance.lemmaFor(asker) ?? null;
  const failure = instance.failure.get(asker);
  if (typeof failure === 'string') throw new Fault('no-fit', failure, node);
  if (failure) throw new InstanceFault(failure, node);
  return { lemma, use, instance };
}

/** For a name that means nothing, if with round brackets it would name a theorem template. */
export function missingArguments(
  node: NameNode | CallNode,
  environment: Environment,
): Fault | undefined {
  if (node.kind === 'call') return undefined;
  if (!environment.theoremNamed(templateKey(node.text, node.index?.length ?? 0, true)))
    return undefined;
  const message = `\`${node.text}\` is a template, and needs its arguments in round brackets.`;
  return new Fault('unknown-template', message, node);
}
