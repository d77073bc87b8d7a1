/** From a `rule` statement to its schema. */
import type { ComponentNode, FormulaNode, LineNode, Statement } from '../../../../grammar/syntax';
import type { Formula, Formulas } from '../../core/formula';
import { SIDES, type Side } from '../../core/line';
import { featuresOf, findForeign } from '../../core/rules/grammar';
import type {
  Calculus,
  CedentPattern,
  ComponentPattern,
  Form,
  LinePattern,
} from '../../core/rules/schema';
import { variablesOf } from '../../core/traverse';
import { Fault } from '../../notation/fault';
import type { Bindings } from '../../notation/integers';
import { printFormula } from '../../notation/print';
import { Reader } from '../../notation/reader';
import { spellOutLiterals } from './shorthand';

type Declared = Omit<Calculus, 'forms'>;
type ContextRole = Side | 'component';

const MAX_CONTEXTS = 64;
const ROLES: Record<ContextRole, string> = {
  left: 'on the left',
  right: 'on the right',
  component: 'for components',
};

class RuleReader {
  private readonly reader: Reader;
  private readonly roles = new Map<Formula, ContextRole>();

  constructor(
    private readonly declared: Declared,
    private readonly formulas: Formulas,
    private readonly bindings: Bindings,
  ) {
    this.reader = new Reader({ formulas, connectives: declared.defined });
  }

  line(node: LineNode): LinePattern {
    const { lines } = this.declared;
    const isBare = ({ turnstile }: ComponentNode) => !turnstile;
    if (lines === 'hypersequents') {
      const contexts = node.components.filter(isBare).map(({ left }) => {
        const context = left.length === 1 && this.context(left[0], 'component');
        if (context) return context;
        const message = 'A component is a sequent, or one of the `contexts`.';
        throw new Fault('line-shape', message, left[0]);
      });
      const sequents = node.components.filter((component) => !isBare(component));
      return { components: sequents.map((each) => this.component(each)), contexts };
    }
    // For its errors: this checks the line's shape.
    this.reader.line(node, lines === 'formulas' ? 'formula' : 'sequent', this.bindings);
    const [component] = node.components;
    if (lines !== 'formulas') return { components: [this.component(component)], contexts: [] };
    const right = { formulas: [this.formula(component.left[0])], contexts: [] };
    return { components: [{ left: { formulas: [], contexts: [] }, right }], contexts: [] };
  }

  private component(node: ComponentNode): ComponentPattern {
    const [left, right] = SIDES.map((side): CedentPattern => {
      const cedent = { formulas: [] as Formula[], contexts: [] as Formula[] };
      for (const item of node[side]) {
        const context = this.context(item, side);
        if (context) cedent.contexts.push(context);
        else cedent.formulas.push(this.formula(item));
      }
      return cedent;
    });
    return { left, right };
  }

  private context(node: FormulaNode, role: ContextRole): Formula | undefined {
    if (node.kind !== 'name' || node.index || !this.declared.contexts.has(node.text))
      return undefined;
    const context = this.formulas.variable(node.text);
    const earlier = this.roles.get(context) ?? role;
    if (earlier !== role) {
      const message = `A context has one role, but \`${node.text}\` stands both ${ROLES[earlier]} and ${ROLES[role]}.`;
      throw new Fault('context-role', message, node);
    }
    if (this.roles.set(context, role).size > MAX_CONTEXTS)
      throw new Fault('limit', `A rule may have at most ${MAX_CONTEXTS} contexts.`, node);
    return context;
  }

  private formula(node: FormulaNode): Formula {
    const { contexts, variables, hasShorthand } = this.declared;
    let formula = this.reader.formula(node, this.bindings);
    const context = variablesOf([formula]).find(({ name }) => contexts.has(name));
    if (context) {
      const message = `\`${context.name}\` is a context, so it cannot stand for a formula or inside one.`;
      throw new Fault('context-role', message, node);
    }
    if (hasShorthand)
      formula = spellOutLiterals(formula, this.formulas, ({ name }) => variables.has(name));
    const foreign = findForeign(formula, featuresOf(this.declared));
    if (!foreign) return formula;
    const message = `\`${printFormula(foreign, 60)}\` uses a connective that the \`connectives\` line does not list.`;
    throw new Fault('grammar', message, node);
  }
}

export function readRule(
  statement: Statement<'rule'>,
  declared: Declared,
  formulas: Formulas,
  bindings: Bindings,
): Form {
  const name = statement.name.text;
  if (['sorry', 'auto'].includes(name.toLowerCase())) {
    const message = `\`${name}\` has its own meaning after \`by\`, so no rule can have that name.`;
    throw new Fault('name-clash', message, statement.name);
  }
  const reader = new RuleReader(declared, formulas, bindings);
  const { variables } = declared;
  return {
    name,
    premises: statement.premises.map((premise) => reader.line(premise)),
    conclusion: reader.line(statement.conclusion),
    rangeOf: (variable) => (variables.has(variable.name) ? 'variable' : 'formula'),
  };
}
