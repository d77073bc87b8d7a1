/** Wording for the errors of `OBDD`, `R-OBDD` and `o-eLDT`. */
import type { CheckError } from '../../../core/errors';
import { variableOf, type Formula } from '../../../core/formula';
import { branchesOf } from '../../../core/rules/ordered';
import { printFormula } from '../../../notation/print';
import { capitalised, justificationOf, nameOf, quote, stepOf } from '../../explain/context';
import type { Worded, Wording } from '../../explain/context';
import { ObddMismatch } from './mismatch';

const SHOWN_AT_EACH_END = 6;
const NAME_WIDTH = 80;

/** The formulas from the root, by way of the offending decision, to the test that comes too late. */
function offendingPath({ root, decision, branch }: CheckError<'out-of-order'>): Formula[] {
  const parents = new Map<Formula, Formula | undefined>([[root, undefined]]);
  for (const formula of parents.keys())
    for (const child of branchesOf(formula)) if (!parents.has(child)) parents.set(child, formula);
  const path: Formula[] = [];
  for (let at: Formula | undefined = decision; at; at = parents.get(at)) path.push(at);
  path.reverse();
  for (let at: Formula | undefined = branchesOf(decision)[branch]; at;) {
    path.push(at);
    at = at.op === 'decision' ? undefined : branchesOf(at)[0];
  }
  return path;
}

function outOfOrder(error: CheckError<'out-of-order'>): Worded {
  const path = offendingPath(error);
  const testOf = (formula: Formula) =>
    formula.op === 'decision' ? variableOf(formula.args[1]) : formula;
  const stops = path.map((formula, i) => {
    const name = printFormula(testOf(formula), NAME_WIDTH);
    if (formula.op !== 'decision' || i === path.length - 1) return name;
    const isHigh =
      formula === error.decision ? error.branch === 1 : formula.args[0] !== path[i + 1];
    return `${name} = ${Number(isHigh === (formula.args[1].op === 'var'))}`;
  });
  if (stops.length > 2 * SHOWN_AT_EACH_END + 1)
    stops.splice(SHOWN_AT_EACH_END, stops.length - 2 * SHOWN_AT_EACH_END, '…');
  const [upper, lower] = [testOf(error.decision), testOf(path[path.length - 1])];
  const fault =
    upper === lower
      ? `tests ${quote(upper)} twice`
      : `tests ${quote(upper)} before ${quote(lower)}, but the order has ${quote(lower)} first`;
  // Underline the decision if it is written here, and otherwise the name that leads to it.
  const formula = path.find((each) => each === error.decision || each.op === 'var');
  return { message: `This is not an OBDD: the path ${stops.join(' → ')} ${fault}.`, formula };
}

const ARGUMENT_FAULTS = {
  'not-variable': 'is not a variable',
  extension: 'names an OBDD, and is not one of its variables',
  repeated: 'is listed twice',
};

export const obddWording = {
  'obdd-mismatch': (_, context) => new ObddMismatch(context).explain(),
  'obdd-arguments': ({ why, formula }, context) => ({
    message:
      why === 'missing'
        ? '`project` needs the variables to remove, as in `project 3 on x`.'
        : `${quote(formula!)} ${ARGUMENT_FAULTS[why]}.`,
    at: justificationOf(context, 'all'),
  }),
  'empty-list': () => 'A line needs at least one OBDD. The empty clause is `0`.',
  'mixed-orders': ({ variables: [upper, lower] }, context) => {
    const [first, second] = stepOf(context).premises.map((premise) => nameOf(premise, context));
    return `\`join\` needs premises of one order. ${capitalised(first)} has ${quote(upper)} before ${quote(lower)}, and ${second} has ${quote(lower)} first: \`reorder\` one of them.`;
  },
  'out-of-order': outOfOrder,
  'instance-out-of-order': ({ pair, instance: [upper, lower] }, context) => {
    const fault =
      upper === lower
        ? `${quote(upper)} twice`
        : `${quote(upper)} before ${quote(lower)}, against the order`;
    return {
      message: `The proof of \`${stepOf(context).rule}\` has a path that tests ${quote(pair[0])} and then ${quote(pair[1])}. Here that path would test ${fault}.`,
      at: justificationOf(context, 'rule'),
    };
  },
} satisfies Partial<Wording>;
