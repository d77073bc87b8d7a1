/** A calculus with its options. */
import type { Formula } from '../formula';
import type { ProofItem } from '../items';
import { formulasOf, type Shape, type Side } from '../line';
import { variablesOf } from '../traverse';
import type { Rule, System } from '../system';
import { ext, extLeft, extRight, repeat, struct, subst, type CodedRule } from './derived';
import { decidedIn } from './grammar';
import { patternAsLine, shapeOf, type Calculus, type Form } from './schema';
import { nestedForm, structureOf, type Structure } from './structure';

export interface SchematicRule extends Rule {
  /** The sound ones first. */
  readonly forms: readonly Form[];
  readonly coded: CodedRule | undefined;
  readonly premiseCounts: readonly number[];
}

/** The variables of a form that must stay variables, in ways that a step's lines need not show. */
interface RestrictedVariables {
  /** They match only variables, although the grammar would allow more. */
  readonly atomic: readonly Formula[];
  /** Only the premises decide on them, and a starred step may leave those formulas out. */
  readonly hidden: readonly Formula[];
}

export const isSchematic = (system: System): system is SchematicSystem =>
  system instanceof SchematicSystem;

/** The options that a calculus can take. */
export function optionsOf(calculus: Calculus): string[] {
  const { lines, values } = calculus;
  return [
    values === 2 && 'ext',
    lines === 'formulas' && 'subst',
    'tree',
    (lines === 'sets' || lines === 'multisets') && 'cut-free',
    lines === 'sets' && structureOf(calculus).isSingleConclusion && 'nested',
  ].filter((option) => option !== false);
}

/** Substituting in an extension axiom would prove anything, so these two exclude each other. */
export const RIVAL_OPTIONS = new Map([
  ['ext', 'subst'],
  ['subst', 'ext'],
]);

export function assertOptions(chosen: ReadonlySet<string>, allowed: readonly string[]): void {
  for (const option of chosen)
    if (!allowed.includes(option) || chosen.has(RIVAL_OPTIONS.get(option) ?? ''))
      throw new Error(`The option ${option} is not allowed here.`);
}

export class SchematicSystem implements System {
  readonly family = 'schematic';
  readonly shape: Shape;
  readonly values: number;
  readonly rules = new Map<string, SchematicRule>();
  readonly itemKinds = new Set<ProofItem['kind']>(['given', 'step']);
  readonly onlyRefutes: boolean | undefined;
  readonly hasGlobalRules: boolean;
  readonly structure: Structure;
  /** The sides on which a starred step may weaken and contract. */
  readonly loose: readonly Side[];
  private readonly restricted = new Map<Form, RestrictedVariables>();

  constructor(
    readonly name: string,
    readonly calculus: Calculus,
    readonly options: ReadonlySet<string>,
    readonly base = calculus.name,
    /** Whether every formula must be an OBDD, as in `o-eLDT`. */
    readonly isOrdered = false,
  ) {
    assertOptions(options, optionsOf(calculus));
    const isNested = options.has('nested');
    const { loose, cuts } = (this.structure = structureOf(calculus));
    this.shape = isNested ? 'formula' : shapeOf(calculus.lines);
    this.values = calculus.values;
    this.loose = isNested ? [] : loose;
    this.onlyRefutes = calculus.onlyRefutes;
    this.hasGlobalRules = options.has('subst') || (isNested && options.has('tree'));
    if (isNested) this.itemKinds.add('assume').add('box');
    if (options.has('ext')) this.itemKinds.add('ext');

    const isCutFree = options.has('cut-free');
    for (const written of calculus.forms) {
      const form = isNested ? nestedForm(written) : written;
      const isCut = cuts.includes(written) || written.name.toLowerCase() === 'cut';
      if (form && !(isCutFree && isCut)) this.addRule(form.name, [form], undefined);
    }
    const replaces = options.has('ext') && cuts.length > 0 && !isCutFree && !isNested;
    const coded = [
      this.loose.length > 0 && struct,
      options.has('ext') && ext,
      replaces && extLeft,
      replaces && extRight,
      options.has('subst') && subst,
      isNested && repeat,
    ];
    for (const rule of coded) if (rule) this.addRule(rule.name, [], rule);
  }

  restrictedVariablesOf(form: Form): RestrictedVariables {
    if (this.restricted.has(form)) return this.restricted.get(form)!;
    const [conclusion, ...premises] = [form.conclusion, ...form.premises].map((pattern) =>
      formulasOf(patternAsLine(pattern, 'hypersequent')),
    );
    const patterns = [...conclusion, ...premises.flat()];
    const [decided, shown] = [patterns, conclusion].map((each) => decidedIn(each, this.calculus));
    const restricted = {
      atomic: variablesOf(patterns).filter(
        (v) => form.rangeOf(v) === 'variable' && !decided.has(v),
      ),
      hidden: [...decided].filter((variable) => !shown.has(variable)),
    };
    this.restricted.set(form, restricted);
    return restricted;
  }

  private addRule(name: string, added: Form[], coded: CodedRule | undefined): void {
    const earlier = this.rules.get(name.toLowerCase());
    const forms = [...(earlier?.forms ?? []), ...added].sort(
      (a, b) => Number(!!a.unsoundness) - Number(!!b.unsoundness),
    );
    const counts = forms.map(({ premises }) => premises.length).concat(coded?.premises ?? []);
    this.rules.set(name.toLowerCase(), {
      name: earlier?.name ?? name,
      isGlobal: coded === subst,
      forms,
      coded,
      premiseCounts: [...new Set(counts)],
    });
  }
}
