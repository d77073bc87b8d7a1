/** Mismatches of `struct`, `ext`, `ext-l`, `ext-r`, `repeat` and `subst`. */
import { lineOfPremise, type Step } from '../../../core/items';
import { componentsOf, formulasOf, SIDES } from '../../../core/line';
import { variablesOf } from '../../../core/traverse';
import { capitalised, nameOf, quote, type ErrorContext, type Worded } from '../../explain/context';

export function explainCoded({ rule, line, premises }: Step, scene: ErrorContext): Worded {
  if (rule === 'ext') {
    const variable = variablesOf(formulasOf(line)).find(({ body }) => body);
    if (!variable)
      return {
        message: '`ext` states an extension axiom, but this line has no extension variable.',
      };
    const forms =
      line.shape === 'formula'
        ? '`e <-> A`, `e -> A`, `A -> e`, `~e | A` or `~A | e`'
        : '`e |- A` or `A |- e`';
    return {
      message: `\`ext\` gives exactly ${forms}, and ${quote(variable)} is defined as ${quote(variable.body!)}.`,
    };
  }
  const [premise] = premises;
  const name = nameOf(premise, scene);
  const cited = lineOfPremise(premise);
  if (premise.kind === 'box')
    return {
      message: `${capitalised(name)} is not a formula, and \`${rule}\` needs a step in its place.`,
    };
  if (rule === 'repeat')
    return { message: `\`repeat\` restates a step, but ${name} is ${quote(cited)}.` };
  if (rule === 'subst')
    return { message: `This line is not a substitution instance of ${name}, ${quote(cited)}.` };
  if (rule !== 'struct') {
    const side = rule === 'ext-l' ? 'left' : 'right';
    return {
      message: `\`${rule}\` replaces one extension variable on the ${side} by its definition, or the reverse, and changes nothing else; but ${name} is ${quote(cited)}.`,
    };
  }
  const [above, below] = [cited, line].map((each) => componentsOf(each)[0]);
  for (const side of SIDES) {
    const kept = new Set(below[side]);
    const lost = above[side].find((formula) => !kept.has(formula));
    if (lost)
      return {
        message: `\`struct\` only weakens and contracts, but ${quote(lost)}, on the ${side} of ${name}, is missing here.`,
      };
  }
  return {
    message: `This system weakens on one side only, so \`struct\` must keep the other side of ${name}, ${quote(cited)}.`,
  };
}
