import type { Form } from '../../../core/rules/schema';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { schematicCatalogue } from '../built-in';

const formulasIn = ({ premises, conclusion }: Form) =>
  [...premises, conclusion]
    .flatMap(({ components }) => components)
    .flatMap(({ left, right }) => [...left.formulas, ...right.formulas]);

/** An inherited form keeps its name and the very formulas of the built-in table, which no rule that a user writes can share. */
const isInherited = (form: Form, original: Form) => {
  const [own, inherited] = [form, original].map(formulasIn);
  return (
    form.name === original.name &&
    own.length === inherited.length &&
    own.every((formula, i) => formula === inherited[i])
  );
};

/** Whether a system inherits every rule of a built-in one, and whether it has no others. */
export function inheritance(
  { calculus }: SchematicSystem,
  name: string,
): 'same' | 'extends' | undefined {
  const { forms, values } = schematicCatalogue.find(name.toLowerCase())!.calculus!;
  const own = calculus.forms.filter((form) => !form.unsoundness);
  if (!forms.every((original) => own.some((form) => isInherited(form, original)))) return undefined;
  return own.length === forms.length && calculus.values === values ? 'same' : 'extends';
}
