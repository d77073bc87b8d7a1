/** The syntax tree of one statement. Offsets count UTF-16 units from the statement's start. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The name of a system, option or rule, a keyword's argument, or a quoted path. */
export interface Word extends Span {
  readonly text: string;
}

export type IntegerOperator =
  '+' | '-' | '*' | '/' | '%' | '**' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or';

export type IntegerNode = Span &
  (
    | { readonly kind: 'number'; readonly text: string }
    | { readonly kind: 'parameter'; readonly text: string }
    | { readonly kind: 'negative' | 'not'; readonly operand: IntegerNode }
    | { readonly kind: 'min' | 'max'; readonly operands: readonly IntegerNode[] }
    | { readonly kind: 'len'; readonly items: readonly FormulaNode[] }
    | {
        readonly kind: 'operation';
        readonly operator: IntegerOperator;
        readonly left: IntegerNode;
        readonly right: IntegerNode;
      }
  );

/** `i in 1..n if i != j`, or `x in P` */
export type Range = { readonly counter: Word; readonly condition?: IntegerNode } & (
  | { readonly from: IntegerNode; readonly to: IntegerNode; readonly descending: boolean }
  | { readonly list: FormulaNode }
);

/** A variable, label or theorem. `text` is normalised, and leaves out the index. */
export interface NameNode extends Span {
  readonly kind: 'name';
  readonly text: string;
  readonly index: readonly IntegerNode[] | undefined;
}

export type InfixOperator = 'and' | 'or' | 'xor' | 'imp' | 'iff';

/** A decision's arguments are as written: the 0-branch, the literal, the 1-branch. */
export interface CompoundNode extends Span {
  readonly kind: 'zero' | 'one' | 'not' | 'decision' | InfixOperator;
  readonly args: readonly FormulaNode[];
}

export interface DiffersNode extends Span {
  readonly kind: 'differs';
  readonly variable: NameNode;
  readonly value: IntegerNode;
}

/** `or(…)`, `and(…)`, a connective that a system defines, or a use of a template. */
export interface CallNode extends Span {
  readonly kind: 'call';
  readonly callee: NameNode;
  readonly args: readonly FormulaNode[];
  /** For each `;`, how many arguments come before it. */
  readonly separators: readonly number[];
}

/** Names for the members of a list. One with `...` takes any number of them. */
export type ListPattern = readonly (Word & { readonly isRest: boolean })[];

/** What a `def`, `ext`, `list` or `theorem` starts with. */
export interface Head {
  readonly name: NameNode;
  /** One pattern for each group, if it has round brackets. */
  readonly parameters?: readonly ListPattern[] | undefined;
  readonly condition?: IntegerNode | undefined;
}

export type CaseTest = Span &
  (
    | { readonly kind: 'else' }
    | { readonly kind: 'condition'; readonly condition: IntegerNode }
    | { readonly kind: 'pattern'; readonly list: FormulaNode; readonly pattern: ListPattern }
  );

export interface Splice<Item> extends Span {
  readonly kind: 'splice';
  readonly item: Item;
  readonly ranges: readonly Range[];
}

export type FormulaNode = NameNode | CompoundNode | DiffersNode | CallNode | Splice<FormulaNode>;

/** Without a turnstile, all of the formulas are in `left`. */
export interface ComponentNode {
  readonly left: readonly FormulaNode[];
  readonly turnstile: Span | undefined;
  readonly right: readonly FormulaNode[];
}

export interface LineNode extends Span {
  readonly components: readonly ComponentNode[];
}

export interface BoxNode extends Span {
  readonly kind: 'box';
  readonly first: NameNode;
  readonly last: NameNode;
}

export type CitationNode = NameNode | BoxNode | CallNode | Splice<CitationNode>;

export interface Justification extends Span {
  /** A rule or a theorem. */
  readonly rule: NameNode;
  /** `rule` with its arguments, if it has any. */
  readonly call?: CallNode | undefined;
  readonly starred: boolean;
  readonly premises: readonly CitationNode[];
  readonly args: readonly FormulaNode[];
}

export type SystemField = 'lines' | 'values' | 'connectives' | 'contexts' | 'variables';

/** The fields of each kind of statement. */
interface Fields {
  blank: unknown;
  use: { system: Word; options: readonly Word[] };
  import: { path: Word };
  order: { variables: readonly FormulaNode[] };
  ext: Head & { body: FormulaNode };
  def: Head & { body: FormulaNode };
  list: Head & { items: readonly FormulaNode[] };
  domain: { name: NameNode; size: IntegerNode };
  /** With `by`, it has that one step and no `qed`. */
  theorem: Head & { line: LineNode; by: Justification | undefined };
  case: { tests: readonly CaseTest[]; by: Justification | undefined };
  check: { uses: readonly CitationNode[] };
  qed: unknown;
  given: { label: NameNode; line: LineNode };
  'given-file': { path: Word };
  step: { label: NameNode; line: LineNode; by: Justification };
  assume: { label: NameNode; line: LineNode };
  end: unknown;
  delete: { labels: readonly CitationNode[] };
  ask: { query: FormulaNode };
  answer: { value: IntegerNode };
  win: { by: Justification | undefined };
  add: { weight: IntegerNode; term: FormulaNode; label: NameNode | undefined };
  param: { name: Word; value: IntegerNode };
  let: { name: Word; value: IntegerNode };
  for: { ranges: readonly Range[] };
  /** Also `else if`. */
  if: { condition: IntegerNode };
  else: unknown;
  system: { name: Word; parents: readonly Word[] };
  field: { field: SystemField; words: readonly Word[] };
  connective: { name: Word; parameters: readonly Word[]; body: FormulaNode };
  rule: { name: Word; premises: readonly LineNode[]; conclusion: LineNode };
  /** `name` is the label or theorem that the line was about to introduce, if it got that far. */
  broken: { message: string; at: Span; isLimit: boolean; name: NameNode | undefined };
}

export type StatementKind = keyof Fields;

export type StatementBody<Kind extends StatementKind = StatementKind> = {
  [K in Kind]: { readonly kind: K } & Readonly<Fields[K] & object>;
}[Kind];

/** Its span leaves out indentation and any comment. */
export type Statement<Kind extends StatementKind = StatementKind> = StatementBody<Kind> & Span;

/** Whether the line is `_`, to be inferred. */
export function isHole({ components }: LineNode): boolean {
  const { left, turnstile } = components[0];
  if (components.length > 1 || turnstile || left.length !== 1) return false;
  return left[0].kind === 'name' && left[0].text === '_' && !left[0].index;
}

export function subformulasOf(node: FormulaNode): readonly FormulaNode[] {
  if (node.kind === 'name') return [];
  if (node.kind === 'differs') return [node.variable];
  return node.kind === 'splice' ? [node.item] : node.args;
}

/** What follows `by` in a step, a case, a `win` or a theorem on one line. */
export const justificationIn = (statement: Statement): Justification | undefined =>
  'by' in statement ? statement.by : undefined;
