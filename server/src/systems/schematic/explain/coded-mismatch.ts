/** Mismatches of `struct`, `ext`, `ext-l`, `ext-r`, `repeat` and `subst`. */
import { lineOfPremise, type Step } from '../../../core/items';
import { componentsOf, formulasOf, SIDES } from '../../../core/line';
import { minus } from '../../../core/rules/clause';
import { variablesOf } from '../../../core/traverse';
import { capitalised, nameOf, quote, type ErrorContext } from '../../explain/context';

export function explainCoded({ rule, line, premises }: Step, context: ErrorContext): string {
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
