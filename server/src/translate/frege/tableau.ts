/**
 * From tableaux to the basic Gentzen system (Reckhow, theorem 5.5.3.a). A branch becomes a sequent
 * with each `~A` as `A` on the right and all else on the left, and the tableau is read upside down.
 */
import { runToEnd } from '../../core/budget';
import type { Formula } from '../../core/formula';
import type { Box, Fact, Premise, Step } from '../../core/items';
import { sequentLine } from '../../core/line';
import { foldFormula } from '../../core/traverse';
import type { Proven } from '../../systems/expand/expander';
import { writeWithoutThinning } from '../../systems/schematic/sequents/basic';
import { Signs, type SequentProof, type Signed } from '../../systems/schematic/sequents/inference';
import { stated, stepsOf, type ProofBuilder } from '../../systems/search/builder';
import { perform } from '../../systems/search/task';
import { givensOf, isPartOf } from '../source';
import type { Translation } from '../translation';
import { eachTheorem } from './each-theorem';

/** A sequent derivation. Its contexts are filled in when it is written. */
type Plan = SequentProof<string>;

/** A premise of an inference, with the formulas that it has beyond the conclusion's. */
type Subplan = readonly [added: readonly Signed[], plan: Plan];

/** The steps of one box, up to its first `0`. */
interface TableauBox {
  readonly alphas: Step[];
  ending?: Plan;
}

class TableauTranslator {
  private readonly signs = new Signs();
  private readonly boxes = new Map<Premise, Plan>();
  private readonly rewritten = new Map<Formula, Formula>();

  /** `falsum` is `p & ~p`, which stands for `0` inside formulas. */
  constructor(
    private readonly builder: ProofBuilder,
    private readonly falsum: Formula,
  ) {}

  run(proof: Proven) {
    const left = givensOf(proof).map((given) => this.formulaOf(given));
    const goal = { line: proof.claim };
    const right = stated(goal).op === 'zero' ? [] : [this.formulaOf(goal)];
    const plan = left.reduceRight((rest, given) => this.enter(given, rest), this.read(proof));
    const last = runToEnd(
      perform(writeWithoutThinning(plan, this.signs.all({ left, right }), this.builder)),
    );
    return { claim: sequentLine(left, right), items: stepsOf(last) };
  }

  private formulaOf(fact: Pick<Fact, 'line'>): Formula {
    const combine = (formula: Formula, args: Formula[]) =>
      formula.op === 'zero' ? this.falsum : this.builder.formulas.rebuild(formula, args);
    return foldFormula(stated(fact), combine, undefined, this.rewritten);
  }

  private read({ items, claim }: Proven): Plan {
    const open: TableauBox[] = [{ alphas: [] }];
    const planOf = ({ alphas }: TableauBox, ending: Plan) =>
      alphas.reduceRight((rest, step) => this.alpha(step, rest), ending);
    for (const item of items) {
      if (item.kind === 'assume') open.push({ alphas: [] });
      const box = open[open.length - 1];
      if (item.kind === 'box') {
        if (box.ending) this.boxes.set(item, planOf(box, box.ending));
        open.pop();
      } else if ((item.kind === 'step' || item.kind === 'assume') && !box.ending) {
        if (item.kind === 'step' && item.rule === 'alpha') box.alphas.push(item);
        if (stated(item).op === 'zero') box.ending = this.end(item);
      }
    }
    return planOf(open[0], open[0].ending ?? this.close(this.formulaOf({ line: claim })));
  }

  private end(item: Fact): Plan {
    const rule = item.kind === 'step' && item.rule;
    const premises = item.kind === 'step' ? item.premises : [];
    const [first, second] = premises.flatMap((premise) =>
      premise.kind === 'box' ? [] : [this.formulaOf(premise)],
    );
    if (rule === 'close') return this.close(first.id < second.id ? first : second);
    const boxes = premises.filter((cited) => cited.kind === 'box');
    if (rule === 'beta') return this.beta(first, boxes);
    const [atom, denial] = this.falsum.args;
    const parts = [this.left(atom), this.left(denial)];
    const closed = this.enter(denial, this.close(atom));
    return this.infer('and-l', this.left(this.falsum), [parts, closed]);
  }

  private readonly left = (formula: Formula) => this.signs.on('left', formula);
  private readonly right = (formula: Formula) => this.signs.on('right', formula);

  /** An inference is left out if one of its branches has no use for it. */
  private infer(rule: string, principal: Signed, ...branches: Subplan[]): Plan {
    const idle = branches.find(([added, { core }]) => !added.some((each) => core.includes(each)));
    if (idle) return idle[1];
    const core = new Set([principal]);
    for (const [added, plan] of branches)
      for (const each of plan.core) if (!added.includes(each)) core.add(each);
    this.builder.budget.spend(1 + (core.size >> 2));
    const additions = branches.map(([added]) => added);
    const inference = { reason: rule, principal: [principal], branches: additions };
    return { core: [...core], inference, children: branches.map(([, plan]) => plan) };
  }

  /** Takes a formula that has just arrived on the left to its place on the branch. */
  private enter(formula: Formula, rest: Plan): Plan {
    if (formula.op !== 'not') return rest;
    return this.infer('not-l', this.left(formula), [[this.right(formula.args[0])], rest]);
  }

  /** For a branch with `formula` and its negation. */
  private close(formula: Formula): Plan {
    const isNegation = formula.op === 'not';
    const principal = this.left(isNegation ? formula.args[0] : formula);
    const core = [principal, principal.opposite];
    const inference = { reason: 'id', principal: core, branches: [] };
    const axiom = { core, inference, children: [] };
    return isNegation ? this.infer('not-r', this.right(formula), [[principal], axiom]) : axiom;
  }

  private alpha(step: Step, rest: Plan): Plan {
    const premise = this.formulaOf(step.premises[0] as Fact);
    const result = this.formulaOf(step);
    if (premise.op === 'and') {
      const parts = premise.args.map((part) => this.left(part));
      return this.infer('and-l', this.left(premise), [parts, this.enter(result, rest)]);
    }
    const principal = this.right(premise.args[0]);
    const { op, args } = principal.formula;
    const [a, b] = args;
    if (op === 'or') return this.infer('or-r', principal, [[this.right(a), this.right(b)], rest]);
    const added = op === 'imp' ? [this.left(a), this.right(b)] : [this.left(a)];
    return this.infer(`${op}-r`, principal, [added, result === a ? this.enter(a, rest) : rest]);
  }

  private beta(premise: Formula, boxes: readonly Box[]): Plan {
    const planUnder = (formula: Formula) =>
      this.boxes.get(boxes.find(({ assumption }) => this.formulaOf(assumption) === formula)!)!;
    const asserted = (a: Formula): Subplan => [[this.left(a)], this.enter(a, planUnder(a))];
    const denied = (a: Formula): Subplan => [
      [this.right(a)],
      planUnder(this.builder.formulas.not(a)),
    ];
    const [a, b] = premise.args;
    if (premise.op === 'not') return this.infer('and-r', this.right(a), ...a.args.map(denied));
    const first = premise.op === 'or' ? asserted(a) : denied(a);
    return this.infer(`${premise.op}-l`, this.left(premise), first, asserted(b));
  }
}

export const tableauToGentzen: Translation = {
  credit: 'Reckhow 5.5.3',
  targets: (system) => (isPartOf(system, 'tableau') ? ['LK/basic'] : []),
  translate(task) {
    const { formulas } = task.source;
    const atom = task.names.variable('p');
    const falsum = formulas.binary('and', atom, formulas.not(atom));
    const theorems = eachTheorem(task, (proof, out) =>
      new TableauTranslator(out, falsum).run(proof),
    );
    return { theorems };
  },
};
