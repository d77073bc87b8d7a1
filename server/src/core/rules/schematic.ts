import { matchSchema, type Instance, type Matching } from '../../systems/schematic/match/match';
import { lineOfPremise, type ProofItem, type Premise, type Step } from '../items';
import type { CheckError } from '../errors';
import type { Form, Schema } from './schema';
import type { RuleChecker, ProofContext } from '../system';
import { Budget } from '../budget';
import type { Formula } from '../formula';
import { formulasOf, sameLine, type Line } from '../line';
import { struct, subst } from './derived';
import { Grammar } from './grammar';
import type { SchematicSystem } from './schematic-system';

declare module '../errors' {
  interface ErrorDetails {
    'rule-mismatch': unknown;
    'premise-count': { expected: readonly number[] };
    'unexpected-arguments': unknown;
    'no-star': unknown;
    'unsound-rule': { form: Form };
    'rests-on-given': unknown;
  }
}

export interface Match extends Instance {
  readonly schema: Schema;
}

export function matchingFor(
  system: SchematicSystem,
  starred: boolean,
  { budgets }: ProofContext,
): Matching {
  return {
    asSets: system.calculus.lines === 'sets',
    loose: starred ? system.loose : [],
    budget: new Budget(budgets.matching, 'Matching this step against its rule'),
  };
}

/** The instance of its rule or cited theorem that a step is. Sound forms are tried first. */
export function matchStep(
  step: Step,
  system: SchematicSystem,
  context: ProofContext,
): Match | undefined {
  const { line, lemma } = step;
  const premises = step.premises.map(lineOfPremise);
  const attempt = (schemas: readonly Schema[], cited: readonly Line[], starred: boolean) => {
    const matching = matchingFor(system, starred, context);
    for (const schema of schemas) {
      const instance = matchSchema(schema, cited, line, matching, !lemma);
      if (instance) return { binding: instance.binding, order: instance.order, schema };
    }
    return undefined;
  };
  if (lemma) return attempt([lemma.asRule], premises, step.starred);
  const { forms, coded } = system.rules.get(step.rule)!;
  const match = attempt(forms, premises, step.starred);
  if (match || !coded || coded.premises !== premises.length) return match;
  return attempt(
    coded.schemas(step, context),
    coded === subst ? [] : premises,
    step.starred || coded === struct,
  );
}

export class SchematicReferee implements RuleChecker {
  readonly literalUses: Set<Formula>;
  private readonly grammar: Grammar;
  private readonly restingOnGivens = new Set<Premise>();

  constructor(
    private readonly system: SchematicSystem,
    private readonly context: ProofContext,
  ) {
    this.grammar = new Grammar(system.calculus);
    this.literalUses = this.grammar.literalUses;
  }

  admit(line: Line, role?: string): CheckError | undefined {
    if (
      role === 'claim' &&
      this.system.base === 'tableau' &&
      line.shape === 'formula' &&
      line.formula.op !== 'zero'
    )
      return { code: 'not-a-refutation' };
    for (const formula of formulasOf(line)) {
      const refusal = this.grammar.admit(formula);
      if (refusal) return refusal;
    }
    return undefined;
  }

  admitDefinition({ body }: Formula): CheckError | undefined {
    return this.grammar.admit(body!);
  }

  judge(step: Step): CheckError | undefined {
    const { system } = this;
    if (step.args.length > 0) return { code: 'unexpected-arguments' };
    if (step.starred && system.loose.length === 0) return { code: 'no-star' };
    const match = matchStep(step, system, this.context);
    if (!match) {
      const expected = step.lemma
        ? [step.lemma.givens.length]
        : system.rules.get(step.rule)!.premiseCounts;
      return expected.includes(step.premises.length)
        ? { code: 'rule-mismatch' }
        : { code: 'premise-count', expected };
    }
    if ('unsoundness' in match.schema && match.schema.unsoundness)
      return { code: 'unsound-rule', form: match.schema as Form };
    // Only `subst` matches with fewer premises than the step cites.
    if (match.order.length < step.premises.length && this.restingOnGivens.has(step.premises[0])) {
      return { code: 'rests-on-given', premise: step.premises[0] };
    }
    for (const variable of step.lemma?.asRule.decided ?? [])
      this.literalUses.add(match.binding.get(variable) ?? variable);
    return undefined;
  }

  record(item: ProofItem): undefined {
    if (!this.system.options.has('subst')) return;
    const inherits =
      item.kind === 'step' && item.premises.some((premise) => this.restingOnGivens.has(premise));
    if (inherits || item.kind === 'given') this.restingOnGivens.add(item);
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameLine(line, claim, this.system.calculus.lines === 'sets');
  }
}
