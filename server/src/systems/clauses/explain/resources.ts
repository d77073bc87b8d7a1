/** Wording for the errors of Res(k) and the Blockwise Calculus. */
import type { Formula } from '../../../core/formula';
import type { Step } from '../../../core/items';
import { conjunctsOf, minus, type Clause } from '../../../core/rules/clause';
import { capitalised, justificationOf, nameOf, plural, quote, stepOf } from '../../explain/context';
import type { ErrorContext, Wording } from '../../explain/context';
import { mismatch } from '../../explain/fitting';
import { citedDisjuncts, disjunctsIn } from '../disjuncts';
import { nameAndLine, quoteAll, quoteClause } from './quote';

class ResourceMismatch {
  private readonly step: Step;
  private readonly line: Clause;
  private readonly premises: Clause[];
  /** Undefined in the Blockwise Calculus. */
  private readonly k: number | undefined;

  constructor(private readonly context: ErrorContext) {
    const { environment } = context;
    this.k = environment.system.termWidth;
    this.step = stepOf(context);
    this.line = disjunctsIn(this.step.line, environment);
    this.premises = citedDisjuncts(this.step, environment);
  }

  explain(): string {
    const { rule } = this.step;
    if (rule === 'axiom') return '`axiom` gives exactly `l | ~l`, for a literal `l`.';
    if (rule === 'split') return this.split();
    if (rule === 'and-i') return this.conjunction();
    const extras = this.premises.map((premise) => minus(premise, this.line));
    return this.unsharedContext() ?? (this.k ? this.cut(extras) : this.blockwiseCut(extras));
  }

  private name(i: number): string {
    return nameOf(this.step.premises[i], this.context);
  }

  private split(): string {
    const [premise] = this.premises;
    const [lost, added] = [minus(premise, this.line), minus(this.line, premise)];
    if (lost.length > 0)
      return `\`split\` keeps all of its premise, but this line lacks ${quoteAll(lost)} from ${this.name(0)}.`;
    const adds = this.k
      ? `one conjunction, or the negation of one: at most ${plural(this.k, 'literal')}`
      : 'one atom';
    return `\`split\` adds ${adds}. This line adds ${quoteAll(added) || 'nothing'}.`;
  }

  private conjunction(): string {
    const [left, right] = this.premises;
    const own = [minus(left, right), minus(right, left)];
    const crowded = own.findIndex((terms) => terms.length > 1);
    if (crowded >= 0)
      return `The premises of \`and-i\` differ in one disjunct each, but only ${this.name(crowded)} has ${quoteAll(own[crowded])}.`;
    const [[a], [b]] = own;
    if (!a || !b)
      return '`and-i` takes `D | A` and `D | B` to `D | (A & B)` or `D | A | B`, and this line is neither.';
    const literals = new Set([...conjunctsOf(a), ...conjunctsOf(b)]);
    const term = this.context.environment.formulas.fold('and', [...literals]);
    if (literals.size > this.k!)
      return `\`and-i\` would form ${quote(term)}, which has more than ${plural(this.k!, 'literal')}.`;
    const base = minus(left, new Set([a]));
    return `From these premises \`and-i\` gives ${quoteClause([...base, term], this.context)} or ${quoteClause([...base, a, b], this.context)}.`;
  }

  private unsharedContext(): string | undefined {
    if (this.step.starred) return undefined;
    const i = this.premises.findIndex((premise) => minus(this.line, premise).length > 0);
    if (i < 0) return undefined;
    return `Each premise of \`cut\` holds the whole line, but ${this.name(i)} lacks ${quoteAll(minus(this.line, this.premises[i]))}.`;
  }

  private cut(extras: Formula[][]): string {
    const [first, second] = extras.map(
      (extra, i) =>
        `${this.name(i)} has ${extra.length > 0 ? quoteClause(extra, this.context) : 'nothing'}`,
    );
    return `\`cut\` removes a conjunction from one premise and its negation from the other. Beyond this line, ${first} and ${second}.`;
  }

  private blockwiseCut(extras: Formula[][]): string {
    const { formulas } = this.context.environment;
    const crowded = extras.findIndex((extra) => extra.length > 1);
    if (crowded >= 0)
      return `\`cut\` removes one atom from each premise, but this line lacks ${quoteAll(extras[crowded])} from ${this.name(crowded)}.`;
    const atoms = extras.flat();
    const variables = [...new Set(atoms.map((atom) => atom.args[0] ?? atom))];
    if (variables.length !== 1)
      return `\`cut\` removes the atoms of one variable, but this step removes ${atoms.length > 0 ? `atoms of ${quoteAll(variables)}` : 'none'}.`;
    const [variable] = variables;
    const size = variable.value;
    const all = Array.from({ length: size }, (_, value) => formulas.differs(variable, value));
    const missing = minus(all, new Set(atoms));
    const found =
      missing.length > 0 && extras.length <= size
        ? `none has ${quoteAll(missing)}`
        : `this step cites ${extras.length}`;
    return `\`cut\` on ${quote(variable)} needs one premise for each of its ${plural(size, 'value')}, but ${found}.`;
  }
}

export const resourceWording = {
  'not-a-term': ({ formula }, { environment: { system } }) =>
    `A line of \`${system.name}\` is a disjunction of conjunctions of literals, and ${quote(formula!)} is not a literal.`,
  'term-too-wide': ({ formula, width, limit }, { environment: { system } }) =>
    `${quote(formula!)} has ${width} literals, and a conjunction in \`${system.name}\` has at most ${limit}.`,
  'not-an-atom': ({ formula }) =>
    `A line of the Blockwise Calculus is a disjunction of atoms such as \`x != 2\`, and ${quote(formula!)} is not one.`,
  'no-domain': ({ formula }) =>
    `${quote(formula!.args[0])} has no domain. Before the theorem, give its number of values: \`domain ${quote(formula!.args[0]).slice(1, -1)}: 2\`.`,
  'outside-domain': ({ formula, size }) =>
    `${quote(formula!.args[0])} has the ${size === 1 ? 'one value 0' : `values 0 to ${size - 1}`}, so ${quote(formula!)} is not an atom.`,
  'only-cut-has-star': (_, context) => ({
    message: `In \`${context.environment.system.name}\` only \`cut\` takes a \`*\`. To add to a line, use \`weaken\`.`,
    at: justificationOf(context, 'rule'),
  }),
  'resource-mismatch': (_, context) => mismatch(new ResourceMismatch(context).explain(), context),
  'doubled-premise': ({ premise }, context) =>
    `${capitalised(nameOf(premise!, context))} is cited twice here, but a step is one copy of its line, and fills one premise.`,
  'used-up': ({ premise, obstacle }, context) => {
    const { rule } = stepOf(context);
    const sibling =
      (obstacle as Step).rule === rule && (rule === 'split' || rule === 'and-i')
        ? ` This line is not a further output of that \`${rule}\`.`
        : '';
    return `${capitalised(nameOf(premise!, context))} is used up by ${nameAndLine(obstacle as Step, context)}, and a step feeds only one application of a rule.${sibling}`;
  },
  'in-debt': ({ created, unused }) =>
    `This line is created ${created === 1 ? 'once' : `${created} times`}, but ${plural(unused, 'unused step')} ${unused === 1 ? 'repays' : 'repay'} it. Each \`create\` needs a step with the same line that nothing cites, other than the last step.`,
  'ends-on-credit': () => 'The last step must be derived: it cannot be a `create`.',
} satisfies Partial<Wording>;
