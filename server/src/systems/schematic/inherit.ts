import type { Formula, Formulas } from '../../core/formula';
import { SIDES } from '../../core/line';
import type { Calculus, ComponentPattern, Form, LinePattern, Lines } from '../../core/rules/schema';
import { variablesOf } from '../../core/traverse';
import { spellOutLiterals } from './shorthand';

const RANK: Record<Lines, number> = { formulas: 0, sets: 1, multisets: 1, hypersequents: 2 };

/** Whether every line of the first kind can be read as one of the second. */
export const canInherit = (from: Lines, to: Lines): boolean => RANK[from] <= RANK[to];

function mapComponents(
  pattern: LinePattern,
  change: (component: ComponentPattern) => ComponentPattern,
): LinePattern {
  return { ...pattern, components: pattern.components.map(change) };
}

/** `P1; …; Pn ==> C` becomes `Γ1 |- P1; …; Γn |- Pn ==> Γ1, …, Γn |- C`. */
function lift(form: Form, formulas: Formulas): Form {
  const written = [...form.premises, form.conclusion].flatMap(
    ({ components }) => components[0].right.formulas,
  );
  const taken = new Set(variablesOf(written).map(({ name }) => name));
  const fresh = (name: string): Formula =>
    taken.has(name) ? fresh(`${name}'`) : formulas.variable(name);
  const contexts = form.premises.map((_, i) => fresh(`Γ${i + 1}`));
  const under = (pattern: LinePattern, assumed: Formula[]) =>
    mapComponents(pattern, ({ right }) => ({ left: { formulas: [], contexts: assumed }, right }));
  return {
    ...form,
    premises: form.premises.map((premise, i) => under(premise, [contexts[i]])),
    conclusion: under(form.conclusion, contexts),
  };
}

function spellOut(form: Form, formulas: Formulas): Form {
  const isPlain = (variable: Formula) => form.rangeOf(variable) === 'variable';
  const spell = (pattern: LinePattern) =>
    mapComponents(pattern, (component) => {
      const [left, right] = SIDES.map((side) => ({
        contexts: component[side].contexts,
        formulas: component[side].formulas.map((formula) =>
          spellOutLiterals(formula, formulas, isPlain),
        ),
      }));
      return { left, right };
    });
  return { ...form, premises: form.premises.map(spell), conclusion: spell(form.conclusion) };
}

/** A parent's form, as a system that extends it reads it. */
export function inheritForm(
  form: Form,
  parent: Calculus,
  child: Omit<Calculus, 'forms'>,
  formulas: Formulas,
): Form {
  if (parent.lines === 'formulas' && child.lines !== 'formulas') form = lift(form, formulas);
  return child.hasShorthand && !parent.hasShorthand ? spellOut(form, formulas) : form;
}
