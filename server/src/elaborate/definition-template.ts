/** A `def`, `ext` or `list` with parameters, and its instances. */
import type { Span, Statement } from '../../../grammar/syntax';
import type { CheckError } from '../core/errors';
import type { Formulas } from '../core/formula';
import { Fault } from '../notation/fault';
import { sameBindings, type Bindings } from '../notation/integers';
import type { BoundValue } from '../notation/list';
import { printUse } from '../notation/print';
import { usesOfVariables, type TemplateUse } from '../notation/template-use';
import type { Place } from '../systems/explain/context';
import { define, type Definer } from './definitions';
import { Environment } from './environment';
import type { FileMemo } from './file';
import { LoopMeter } from './loop-budget';
import { Named } from './names';
import { FAILED_DEFINITION, problemFrom, problemOfError } from './problem';
import { Cell } from './reuse/cell';
import { StatementMemo } from './statement';
import {
  bindHead,
  describeMisfit,
  instanceBindings,
  InstanceFault,
  refuseLocals,
  SHOWN,
  type InstanceFailure,
} from './template';

/** An instance takes about as much memory as this many steps of a loop. */
const INSTANCE_COST = 10;

interface Equation {
  /** Undefined if it could not be parsed. */
  readonly syntax: Statement<'def' | 'ext' | 'list'> | undefined;
  readonly memo: StatementMemo;
  readonly bindings: Bindings;
}

/** The equations up to one. A further equation, or an edit, makes another template. */
export interface DefinitionTemplate {
  readonly id: number;
  readonly equations: readonly Equation[];
}

/** The template that an equation with this key would continue, as it stands on the line before. */
export function templateJustBefore(
  key: string,
  memo: Definer,
  environment: Environment,
): DefinitionTemplate | undefined {
  const earlier = memo.frame.theorem ? undefined : environment.meaningOf(key);
  if (earlier?.kind !== 'templates') return undefined;
  return memo.frame.file.latest.find(memo)?.memo === earlier.origin
    ? (earlier.value as DefinitionTemplate)
    : undefined;
}

export function addEquation(
  key: string,
  syntax: Equation['syntax'],
  memo: Definer,
  environment: Environment,
  old: Named | undefined,
): void {
  const before = templateJustBefore(key, memo, environment)?.equations ?? [];
  const earlier = before.length === 0 ? environment.ownMeaningOf(key)?.kind : undefined;
  if (syntax && earlier && earlier !== 'stems') {
    const what =
      earlier === 'templates' ? 'a template. Its equations stand on adjacent lines' : 'defined';
    const message = `\`${syntax.name.text}\` is already ${what}.`;
    throw new Fault('defined-twice', message, syntax.name);
  }
  const isList = (each: Equation['syntax']) => each?.kind === 'list';
  if (syntax && before.some((each) => each.syntax && isList(each.syntax) !== isList(syntax)))
    throw new Fault(
      'defined-twice',
      'Either all equations of a template are lists, or none is.',
      syntax.name,
    );
  const equations = [...before, { syntax, memo, bindings: memo.bindings }];
  const kept = old?.kind === 'templates' ? (old.value as DefinitionTemplate) : undefined;
  const isSame =
    kept?.equations.length === equations.length &&
    kept.equations.every(
      (each, i) =>
        each.syntax === equations[i].syntax && sameBindings(each.bindings, equations[i].bindings),
    );
  const template = isSame ? kept : { id: memo.frame.file.session.nextId++, equations };
  define(memo, new Named('templates', key, template, memo), old);
}

type Result = { value: BoundValue } | { misfit: string } | { failure: InstanceFailure };

export class DefinitionInstance extends StatementMemo {
  readonly result = new Cell<Result>('last');
  /** The equation that it took, with what the parameters stand for. */
  equation: Place | undefined = undefined;

  constructor(
    private readonly template: DefinitionTemplate,
    private readonly use: TemplateUse,
    private readonly key: string,
    /** The instance or statement that first asked for it. */
    readonly asker: StatementMemo,
    file: FileMemo,
  ) {
    const { memo } = template.equations.at(-1)!;
    super(memo.source, { ...file.frame, home: memo.frame.file, asOf: memo, repeats: true });
  }

  protected perform(): void {
    const { file } = this.frame;
    this.charge(INSTANCE_COST);
    const result = this.evaluate();
    const old = this.result.writes.at(0)?.value;
    const valueOf = (each: Result | undefined) =>
      each && 'value' in each && ('chain' in each.value ? each.value.chain : each.value);
    this.result.set(this, valueOf(old) && valueOf(old) === valueOf(result) ? old! : result);
    file.definitionInstances.set(this.key, this, this);
    file.unfinished.delete(this.key);
  }

  override dispose(): void {
    super.dispose();
    if (this.frame.file.unfinished.get(this.key) === this)
      this.frame.file.unfinished.delete(this.key);
  }

  /** Without brackets, an instance has a name that a plain variable or another `ext` may have had. */
  private staleName(formulas: Formulas): CheckError | undefined {
    const { use, frame } = this;
    if (use.groups) return undefined;
    const formula = formulas.variable(use.key);
    if (frame.file.occurrences.get(formula, this))
      return { code: 'not-fresh', why: 'occurred', formula };
    const isDefined = frame.file.formulaNames.get(use.key, this)?.kind === 'extensions';
    return isDefined ? { code: 'not-fresh', why: 'defined', formula } : undefined;
  }

  private evaluate(): Result {
    const { template, use, frame } = this;
    const checker = frame.file.checker.get(this);
    frame.file.unfinished.set(this.key, this);
    this.equation = undefined;
    for (const { syntax, memo, bindings: outer } of template.equations) {
      const place = { source: memo.source, bindings: instanceBindings(use, outer) };
      try {
        if (!syntax || !checker)
          throw new Fault(
            FAILED_DEFINITION,
            'This equation could not be read.',
            memo.source.syntax,
          );
        const environment = new Environment(checker, this, new LoopMeter(this));
        const { reader, formulas } = environment;
        const bindings = bindHead(syntax, use, outer, environment);
        if (bindings === null) continue;
        this.equation = { source: memo.source, bindings };
        let value: BoundValue;
        if (syntax.kind === 'list') value = reader.sharedList(syntax.items, bindings);
        else if (syntax.kind === 'def') value = reader.plainFormula(syntax.body, bindings);
        else {
          value = formulas.extension(use.key, reader.formula(syntax.body, bindings));
          usesOfVariables.set(value, use);
          const item = { kind: 'ext', variable: value } as const;
          const error = checker.checkItem(item) ?? this.staleName(formulas);
          this.report(
            error && problemOfError(error, this, environment, { item }, { ...place, bindings }),
          );
        }
        environment.noteOccurring();
        if (this.ownProblems.length === 0) return { value };
      } catch (error) {
        this.report(problemFrom(error, place));
      }
      return { failure: { use, file: frame.home.name, problem: this.ownProblems[0] } };
    }
    return {
      misfit: describeMisfit(
        template.equations.map(({ syntax }) => syntax!),
        use,
        'equation',
      ),
    };
  }
}

/** What a use stands for. Outside a memo's run, only instances that exist can be had. */
export function instantiate(
  template: DefinitionTemplate,
  use: TemplateUse,
  at: Span,
  environment: Environment,
): BoundValue {
  const asker = environment.at as StatementMemo;
  const { file } = asker.frame;
  const key = use.instanceKey(template.id);
  refuseLocals(use, environment, at);
  const instance = asker.scheduler.requireNow(asker, file.definitionInstances, key, () => {
    const unfinished = file.unfinished.get(key);
    for (
      let above = unfinished && asker;
      above instanceof DefinitionInstance;
      above = above.asker as DefinitionInstance
    )
      if (above === unfinished)
        throw new Fault(
          'circular',
          `\`${printUse(use, SHOWN)}\` is defined in terms of itself.`,
          at,
        );
    file.frame.loops.throwIfExceeded();
    return new DefinitionInstance(template, use, key, asker, file);
  });
  const result = instance?.result.get(asker);
  if (!result)
    throw new Fault('no-instance', `No line of the file asks for \`${printUse(use, SHOWN)}\`.`, at);
  if ('value' in result) return result.value;
  if ('misfit' in result) throw new Fault('no-fit', result.misfit, at);
  if (instance!.frame.home !== file) throw new InstanceFault(result.failure, at);
  throw new Fault(FAILED_DEFINITION, 'This instance has an error.', at);
}
