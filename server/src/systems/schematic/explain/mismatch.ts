/** Says what a schematic rule needed, and what the step offered in its place. */
import { sumOf } from '../../../collections';
import type { Formula } from '../../../core/formula';
import { lineOfPremise, type Step } from '../../../core/items';
import { componentsOf, formulasOf, sameLine, SIDES } from '../../../core/line';
import type { Line, Side } from '../../../core/line';
import { isSubset, without } from '../../../core/multiset';
import { minus } from '../../../core/rules/clause';
import type { LinePattern, Schema } from '../../../core/rules/schema';
import { isSchematic, type SchematicSystem } from '../../../core/rules/schematic-system';
import { variablesOf } from '../../../core/traverse';
import { printPattern } from '../../../notation/print-pattern';
import { capitalised, nameOf, quote, type ErrorContext, type Worded } from '../../explain/context';
import { matchSchema, orderings } from '../match/match';
import { matchingFor } from '../match/step';
import { completeSchema, type FilledLine } from '../search/instances';

/** The most premises for which every order is tried. */
const MAX_REORDERED = 4;

/** How many formulas one line has on some side and the other lacks. */
function distance(a: Line, b: Line): number {
  const onSide = (line: Line, side: Side) => componentsOf(line).flatMap((each) => each[side]);
  const surplus = (more: Line, fewer: Line) =>
    sumOf(SIDES, (side) => without(onSide(more, side), onSide(fewer, side)).length);
  return surplus(a, b) + surplus(b, a);
}

/** The first subformula of `target` that keeps it from being an instance of `pattern`, and why. */
function firstDifference(
  pattern: Formula,
  target: Formula,
): { formula: Formula; why: string } | undefined {
  const bound = new Map<Formula, Formula>();
  const pairs = [[pattern, target]];
  for (let work = 0, pair; work < 100_000 && (pair = pairs.pop()); work++) {
    const [wanted, found] = pair;
    const earlier = bound.get(wanted) ?? found;
    const clash = () => `${quote(wanted)} would be both ${quote(earlier)} and ${quote(found)}`;
    if (earlier !== found) return { formula: found, why: clash() };
    if (wanted.op === 'var') bound.set(wanted, found);
    else if (wanted.op !== found.op || wanted.args.length !== found.args.length)
      return { formula: found, why: `${quote(found)} is not of the form ${quote(wanted)}` };
    else pairs.push(...wanted.args.map((arg, i) => [arg, found.args[i]]).reverse());
  }
  return undefined;
}

class SchemaMismatch {
  private readonly cited: Line[];
  private readonly schemas: readonly Schema[];
  private readonly title: string;

  constructor(
    private readonly step: Step,
    private readonly system: SchematicSystem,
    private readonly context: ErrorContext,
  ) {
    const rule = step.lemma ? undefined : system.rules.get(step.rule);
    this.cited = step.premises.map(lineOfPremise);
    this.schemas = (step.lemma ? [step.lemma.asRule] : rule!.forms).filter(
      ({ premises }) => premises.length === this.cited.length,
    );
    this.title = `\`${rule?.name ?? step.rule}\``;
  }

  explain(): Worded {
    if (this.schemas.length === 0) return { message: explainCoded(this.step, this.context) };
    return (
      this.misusedBox() ??
      this.restrictedVariable() ??
      this.wrongSide() ??
      this.wrongPremise() ??
      this.wrongConclusion()
    );
  }

  private misusedBox(): Worded | undefined {
    const { premises } = this.step;
    if (!this.system.options.has('nested')) return undefined;
    const boxes = premises.filter(({ kind }) => kind === 'box');
    const isBox = ({ components }: LinePattern) => components[0].left.formulas.length > 0;
    const wanted = this.schemas.map((schema) => schema.premises.filter(isBox).length);
    if (wanted.includes(boxes.length)) return undefined;
    const message =
      boxes.length < wanted[0]
        ? `${this.title} discharges an assumption, so it needs ${wanted[0] === 1 ? 'a box' : `${wanted[0]} boxes`}, cited as \`FIRST-LAST\`.`
        : `${capitalised(nameOf(boxes[boxes.length - 1], this.context))} is not a formula, and ${this.title} needs a step in its place.`;
    return { message };
  }

  /** The step would be an instance of the cited theorem if all its variables could be replaced. */
  private restrictedVariable(): Worded | undefined {
    const { lemma, line, starred } = this.step;
    if (!lemma) return undefined;
    const free = { ...lemma.asRule, rangeOf: () => 'formula' as const };
    const binding = matchSchema(free, this.cited, line, this.matching(starred), false)?.binding;
    if (!binding) return undefined;
    for (const variable of variablesOf([lemma.claim, ...lemma.givens].flatMap(formulasOf))) {
      const formula = binding.get(variable) ?? variable;
      const range = lemma.asRule.rangeOf(variable);
      const isVariable = formula.op === 'var' && !formula.body;
      const cannot = `In ${this.title}, ${quote(variable)} cannot become ${quote(formula)}`;
      const fixed = `${cannot}: extension variables, and the variables that they depend on, are fixed.`;
      const literal = `${cannot}: its proof uses it as a literal, so it may become only a variable.`;
      if (range === 'itself' && formula !== variable) return { message: fixed, formula };
      if (range === 'variable' && !isVariable) return { message: literal, formula };
    }
    return undefined;
  }

  /** The rule works on one side, and the step changes only the other. */
  private wrongSide(): Worded | undefined {
    const { step, cited, schemas } = this;
    const [above, below] = [cited[0], step.line];
    if (cited.length !== 1 || step.starred || step.lemma) return undefined;
    if (above.shape !== 'sequent' || below.shape !== 'sequent') return undefined;
    const count = (pattern: LinePattern, side: Side) => pattern.components[0][side].formulas.length;
    const leaves = (side: Side) =>
      schemas.every(
        ({ premises, conclusion }) => count(premises[0], side) + count(conclusion, side) === 0,
      );
    const idle = SIDES.find(leaves);
    const busy = idle === 'left' ? 'right' : 'left';
    const known = new Set(idle && above[idle]);
    const formula = idle && below[idle].find((each) => !known.has(each));
    if (!formula) return undefined;
    const action = schemas.every(({ premises }) => count(premises[0], busy) === 0)
      ? 'adds a formula'
      : 'works';
    const message = `${this.title} ${action} on the ${busy}, but ${quote(formula)} is new on the ${idle}.`;
    return { message, formula };
  }

  /** Of the instances that conclude this line, takes the one whose premises are nearest to those cited. */
  private wrongPremise(): Worded | undefined {
    const { step, cited } = this;
    let best: { score: number; needed: FilledLine; at: number; principal?: Formula } | undefined;
    for (const schema of this.schemas) {
      for (const order of orderings(cited.length)) {
        const lines = order.map((i) => cited[i]);
        // The premises to complete from: none, and then all but each one.
        const allBut = (left: number) => lines.map((line, i) => (i === left ? undefined : line));
        const isFew = lines.length > 1 && lines.length <= MAX_REORDERED;
        for (const premises of [[], ...(isFew ? lines.map((_, i) => allBut(i)) : [])]) {
          for (const found of this.complete(schema, premises, step.line)) {
            const gaps = found.premises.map(({ line, isDetermined }, i) =>
              this.fits(lines[i], line) ? 0 : distance(line, lines[i]) + (isDetermined ? 1 : 100),
            );
            const score = gaps.reduce((sum, gap) => sum + gap, 0);
            const wrong = found.premises.findIndex(
              ({ line }, i) => !this.fits(lines[i], line, true),
            );
            const worst = wrong >= 0 ? wrong : gaps.findIndex((gap) => gap > 0);
            if (worst < 0 || score >= (best?.score ?? Infinity)) continue;
            const [principal] = found.conclusion.principal;
            best = { score, needed: found.premises[worst], at: order[worst], principal };
          }
        }
        if (step.lemma || cited.length > MAX_REORDERED) break;
      }
    }
    if (!best) return undefined;
    const { needed, at, principal } = best;
    const on =
      principal && step.line.shape !== 'formula' && !step.lemma ? ` on ${quote(principal)}` : '';
    const premise = step.premises[at];
    const name = nameOf(premise, this.context);
    const { line } = needed;
    if (premise.kind === 'box' && line.shape === 'sequent' && line.left.length === 1) {
      const [from, to] = [line.left[0], line.right[0]].map(quote);
      return {
        message: `${this.title} needs a box that assumes ${from} and ends with ${to}, but ${name} assumes ${quote(premise.assumption.line)} and ends with ${quote(premise.last.line)}.`,
      };
    }
    const exact = step.starred ? 'a premise within' : 'the premise';
    const wanted = needed.isDetermined ? exact : 'a premise of the form';
    return {
      message: `${this.title}${on} needs ${wanted} ${quote(needed.line)}, but ${name} is ${quote(cited[at])}.`,
      formula: on ? principal : undefined,
    };
  }

  private wrongConclusion(): Worded {
    const { step, schemas, system } = this;
    const printed = schemas.map(({ conclusion }) => printPattern(conclusion, system.shape, 120));
    const forms = [...new Set(printed)].map((form) => `\`${form}\``).join(' or ');
    const verb = step.lemma ? 'proves' : this.cited.length === 0 ? 'is' : 'concludes';
    const { line } = step;
    const difference =
      line.shape === 'formula' && schemas.length === 1
        ? firstDifference(schemas[0].conclusion.components[0].right.formulas[0], line.formula)
        : undefined;
    const { why = 'this line is not of that form', formula } = difference ?? {};
    return { message: `${this.title} ${verb} ${forms}, but ${why}.`, formula };
  }

  /** With `carries`, a starred lemma's premise may also hold members of the line, as side formulas. */
  private fits(cited: Line, needed: Line, carries = false): boolean {
    if (!this.step.starred || cited.shape !== 'sequent' || needed.shape !== 'sequent')
      return sameLine(cited, needed, this.system.calculus.lines === 'sets');
    const [stated] = componentsOf(this.step.line);
    const extra = (side: Side) => (carries && this.step.lemma ? stated[side] : []);
    return SIDES.every((side) => isSubset(cited[side], needed[side].concat(extra(side))));
  }

  private complete(schema: Schema, premises: (Line | undefined)[], conclusion: Line) {
    const matching = this.matching(this.step.starred);
    return completeSchema(schema, { premises, conclusion }, matching, this.context.environment);
  }

  private matching(starred: boolean) {
    return matchingFor(this.system, starred, this.context.environment);
  }
}

export function explainMismatch(step: Step, context: ErrorContext): Worded {
  const { system } = context.environment;
  if (!isSchematic(system) || context.isBrief)
    return { message: `This step is not an instance of \`${step.rule}\`.` };
  return new SchemaMismatch(step, system, context).explain();
}

/** For `struct`, `ext`, `ext-l`, `ext-r`, `repeat` and `subst`, which have no schema. */
function explainCoded({ rule, line, premises }: Step, context: ErrorContext): string {
  if (rule === 'ext') {
    const variable = variablesOf(formulasOf(line)).find(({ body }) => body);
    if (!variable)
      return '`ext` states an extension axiom, but this line has no extension variable.';
    const forms =
      line.shape === 'formula'
        ? '`e <-> A`, `e -> A`, `A -> e`, `~e | A` or `~A | e`'
        : '`e |- A` or `A |- e`';
    return `\`ext\` gives exactly ${forms}, and ${quote(variable)} is defined as ${quote(variable.body!)}.`;
  }
  const [premise] = premises;
  const name = nameOf(premise, context);
  const cited = lineOfPremise(premise);
  if (premise.kind === 'box')
    return `${capitalised(name)} is not a formula, and \`${rule}\` needs a step in its place.`;
  if (rule === 'repeat') return `\`repeat\` restates a step, but ${name} is ${quote(cited)}.`;
  if (rule === 'subst')
    return `This line is not a substitution instance of ${name}, ${quote(cited)}.`;
  if (rule !== 'struct') {
    const side = rule === 'ext-l' ? 'left' : 'right';
    return `\`${rule}\` replaces one extension variable on the ${side} by its definition, or the reverse, and changes nothing else; but ${name} is ${quote(cited)}.`;
  }
  const [above, below] = [cited, line].map((each) => componentsOf(each)[0]);
  for (const side of SIDES) {
    const [lost] = minus(above[side], new Set(below[side]));
    if (lost)
      return `\`struct\` only weakens and contracts, but ${quote(lost)}, on the ${side} of ${name}, is missing here.`;
  }
  return `This system weakens on one side only, so \`struct\` must keep the other side of ${name}, ${quote(cited)}.`;
}
