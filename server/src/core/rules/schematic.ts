/** The rules of every system that is defined by schemas. */
import { firstErrorIn, type CheckError } from '../errors';
import { Feature, type Formula, type Formulas } from '../formula';
import { bodyOrArgs, foldFormula } from '../traverse';
import { lineOfPremise, NONE, type Step } from '../items';
import { sameLine, type Line } from '../line';
import type { Evidence, Findings, ProofContext, RuleChecker, System } from '../system';
import { AssumptionUse, GivenUse } from './dependence';
import { struct, subst } from './derived';
import { featuresOf, findForeign } from './grammar';
import { isInclusion } from './inclusion';
import { restrictionsOf, checkCitation } from './lemma';
import { PathChecker } from './ordered';
import { isInstance, isPlainVariable, type Form, type Schema } from './schema';
import type { SchematicSystem } from './schematic-system';

declare module '../errors' {
  interface ErrorDetails {
    'rule-mismatch': unknown;
    'unsound-rule': { form: Form };
  }
}

/** One of the schemas that a step could be an instance of. */
export interface Alternative {
  readonly schema: Schema | Form;
  /** The lines that its premises must match. */
  readonly premises: readonly Line[];
  readonly starred: boolean;
}

/** The schemas of a step's lemma or rule, which the system must have. */
export function alternativesFor(
  step: Step,
  system: SchematicSystem,
  formulas: Formulas,
): Alternative[] {
  const { lemma, starred } = step;
  const premises = step.premises.map(lineOfPremise);
  if (lemma) return [{ schema: lemma.asRule, premises, starred }];
  const { forms, coded } = system.rules.get(step.rule)!;
  const alternatives = forms.map((schema): Alternative => ({ schema, premises, starred }));
  if (coded?.premises !== premises.length) return alternatives;
  return alternatives.concat(
    coded.schemas(step, { system, formulas }).map((schema) => ({
      schema,
      premises: coded === subst ? NONE : premises,
      starred: starred || coded === struct,
    })),
  );
}

/** Under an order, even such a proof must be looked at again, as the order may have changed. */
export const isCitedAsWritten = ({ lemma, line }: Step, system: SchematicSystem): boolean =>
  line === lemma?.claim && lemma.givens.length === 0 && !system.isOrdered;

export class SchematicChecker implements RuleChecker {
  private readonly system: SchematicSystem;
  private readonly features: number;
  private readonly asSets: boolean;
  private readonly paths: PathChecker | undefined;
  private readonly foreignCalls = new Map<Formula, Formula | undefined>();
  /** The systems whose every proof is one here. */
  private readonly included: Set<System>;

  constructor(private readonly context: ProofContext) {
    const system = (this.system = context.system as SchematicSystem);
    this.features = featuresOf(system.calculus);
    this.asSets = system.calculus.lines === 'sets';
    this.paths = system.isOrdered ? new PathChecker(context.order) : undefined;
    this.included = new Set([system]);
  }

  admit(line: Line): CheckError | undefined {
    return firstErrorIn(line, this.admitBody);
  }

  readonly admitBody = (root: Formula): CheckError | undefined => {
    const formula = findForeign(root, this.features) ?? this.findForeignCall(root);
    return formula ? { code: 'grammar', formula } : this.paths?.admit(root);
  };

  /** An imported abbreviation may hold a connective that another system defines. */
  private findForeignCall(root: Formula): Formula | undefined {
    if (!(root.features & Feature.call)) return undefined;
    const { defined } = this.system.calculus;
    const find = (formula: Formula, below: (Formula | undefined)[]) => {
      const connective = formula.call?.connective;
      return connective && defined.get(connective.name) !== connective
        ? formula
        : below.find(Boolean);
    };
    return foldFormula(root, find, bodyOrArgs, this.foreignCalls);
  }

  check(step: Step, { instance, citation }: Evidence): CheckError | Findings | undefined {
    const { system, context } = this;
    const { lemma } = step;
    if (lemma && !this.included.has(lemma.system)) {
      if (!citation?.inclusion || !isInclusion(citation.inclusion, system, lemma.system))
        return { code: 'foreign-theorem' };
      this.included.add(lemma.system);
    }
    if (step.args.length > 0) return { code: 'unexpected-arguments' };
    if (step.starred && system.loose.length === 0) return { code: 'no-star' };
    if (lemma && lemma.givens.length !== step.premises.length)
      return { code: 'premise-count', expected: [lemma.givens.length] };
    if (isCitedAsWritten(step, system)) return { included: [lemma!] };

    const chosen = instance && alternativesFor(step, system, context.formulas)[instance.form];
    if (!chosen) return { code: 'rule-mismatch' };
    const { schema, premises, starred } = chosen;
    const loose = starred ? system.loose : NONE;
    const how = { asSets: this.asSets, loose, isVariable: isPlainVariable };
    if (!isInstance(schema, instance, premises, step.line, how, context.formulas))
      return { code: 'rule-mismatch' };
    // A failed theorem has its own errors, and a step that cites it is a gap.
    if (lemma?.status === 'failed') return undefined;
    if (lemma) return checkCitation(lemma, instance, citation, context);
    if (!('name' in schema)) return step.rule === subst.name ? GivenUse.SUBSTITUTES : undefined;
    if (schema.unsoundness) return { code: 'unsound-rule', form: schema };
    return restrictionsOf(schema, instance, context);
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameLine(line, claim, this.asSets);
  }

  globalRules() {
    const { options } = this.system;
    return [
      options.has('subst') && new GivenUse(),
      options.has('tree') && options.has('nested') && new AssumptionUse(),
    ];
  }
}
