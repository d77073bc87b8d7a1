import type { ProofItem } from '../items';
import { patternAsLine, shapeOf, type Calculus, type Form } from './schema';
import type { RuleChecker, Rule, ProofContext, System } from '../system';
import type { Shape, Side } from '../line';
import { printLine } from '../../notation/print';
import type { SystemFactory } from '../../systems/factory';
import { ext, extLeft, extRight, repeat, struct, subst, type CodedRule } from './derived';
import { featuresOf, spellOutLiterals } from './grammar';
import { SchematicReferee } from './schematic';
import { nestedForm, structureOf } from './structure';

export interface SchematicRule extends Rule {
  readonly forms: readonly Form[];
  readonly coded: CodedRule | undefined;
  readonly premiseCounts: readonly number[];
}

export const isSchematic = (system: System): system is SchematicSystem =>
  system instanceof SchematicSystem;

/** A calculus with its options. */
export class SchematicSystem implements System {
  readonly family = 'schematic';
  readonly base: string;
  readonly shape: Shape;
  readonly values: number;
  readonly connectives: Calculus['defined'];
  readonly rules = new Map<string, SchematicRule>();
  readonly itemKinds = new Set<ProofItem['kind']>(['given', 'step']);
  readonly isStepwise: boolean;
  /** The sides on which a starred step may weaken and contract. */
  readonly loose: readonly Side[];
  readonly spellOut: System['spellOut'];
  private readonly citable = new WeakMap<System, boolean>();

  constructor(
    readonly name: string,
    readonly calculus: Calculus,
    readonly options: ReadonlySet<string>,
  ) {
    const isNested = options.has('nested');
    const { loose, cuts } = structureOf(calculus);
    this.base = calculus.name;
    this.shape = isNested ? 'formula' : shapeOf(calculus.lines);
    this.values = calculus.values;
    this.connectives = calculus.defined;
    this.loose = isNested ? [] : loose;
    this.isStepwise = !isNested;
    if (calculus.hasShorthand) this.spellOut = spellOutLiterals;
    if (isNested) this.itemKinds.add('assume').add('box');
    if (options.has('ext')) this.itemKinds.add('ext');

    const isCutFree = options.has('cut-free');
    for (const written of calculus.forms) {
      const form = isNested ? nestedForm(written) : written;
      const isCut = cuts.includes(written) || written.name.toLowerCase() === 'cut';
      if (form && !(isCutFree && isCut)) this.addRule(form.name, form, undefined);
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
    for (const rule of coded) if (rule) this.addRule(rule.name, undefined, rule);
  }

  open(context: ProofContext): RuleChecker {
    return new SchematicReferee(this, context);
  }

  cites(other: System): boolean {
    if (other === this) return true;
    if (!this.citable.has(other))
      this.citable.set(other, isSchematic(other) && this.allowsAllOf(other));
    return this.citable.get(other)!;
  }

  private allowsAllOf(other: SchematicSystem): boolean {
    const [here, there] = [this.calculus, other.calculus];
    if (here.lines !== there.lines || here.values !== there.values || this.shape !== other.shape)
      return false;
    if (here.hasShorthand !== there.hasShorthand || (featuresOf(there) & ~featuresOf(here)) !== 0)
      return false;
    if ([...there.defined].some(([name, connective]) => here.defined.get(name) !== connective))
      return false;
    if (RESTRICTIONS.some((option) => this.options.has(option) && !other.options.has(option)))
      return false;
    const forms = new Set([...this.rules.values()].flatMap((rule) => rule.forms.map(formKey)));
    return [...other.rules].every(
      ([name, rule]) =>
        rule.forms.every((form) => forms.has(formKey(form))) &&
        (!rule.coded || this.rules.get(name)?.coded === rule.coded),
    );
  }

  private addRule(name: string, form: Form | undefined, coded: CodedRule | undefined): void {
    const earlier = this.rules.get(name.toLowerCase());
    const forms = [...(earlier?.forms ?? []), ...(form ? [form] : [])].sort(
      (a, b) => Number(!!a.unsoundness) - Number(!!b.unsoundness),
    );
    const premiseCounts = [
      ...new Set([
        ...forms.map(({ premises }) => premises.length),
        ...(coded ? [coded.premises] : []),
      ]),
    ];
    const { summary, readsHistory } = coded ?? {};
    this.rules.set(name.toLowerCase(), {
      name: earlier?.name ?? name,
      summary,
      readsHistory,
      forms,
      coded,
      premiseCounts,
    });
  }
}

/** Options that forbid proofs, where the others allow more. */
const RESTRICTIONS = ['tree'];

const formKey = ({ name, premises, conclusion }: Form) =>
  [
    name.toLowerCase(),
    ...[...premises, conclusion].map((pattern) =>
      printLine(patternAsLine(pattern, 'hypersequent')),
    ),
  ].join(';');

export function schematicBlueprint(calculus: Calculus, summary = ''): SystemFactory {
  const { lines, values } = calculus;
  const options = [
    values === 2 && 'ext',
    lines === 'formulas' && 'subst',
    'tree',
    (lines === 'sets' || lines === 'multisets') && 'cut-free',
    lines === 'sets' && structureOf(calculus).isSingleConclusion && 'nested',
  ].filter((option) => option !== false);
  return {
    name: calculus.name,
    summary,
    calculus,
    options,
    implied: [...calculus.options].filter((option) => options.includes(option)),
    build: (name, chosen) => new SchematicSystem(name, calculus, chosen),
  };
}
