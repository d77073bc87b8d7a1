/** From proof items to the text of a `.ramus` file. */
import { maxOf } from '../collections';
import type { Formula } from '../core/formula';
import type { Premise, ProofItem, Step } from '../core/items';
import { printFormula, printLine } from '../notation/print';
import { isOpenLeaf } from '../systems/games/open-leaf';
import type { TranslatedTheorem } from '../translate/translation';

export interface TheoremDraft extends TranslatedTheorem {
  readonly name: string;
  /** A comment above it. */
  readonly note?: string;
  /** Items without a label here are numbered, with numbers that these labels leave free. */
  readonly labels?: ReadonlyMap<ProofItem, string>;
}

/** Declarations, and the theorems that follow them. */
export interface SectionDraft {
  readonly order?: readonly string[];
  readonly domains?: ReadonlyMap<string, number>;
  readonly definitions?: readonly Formula[];
  /** A comment for each of some definitions. */
  readonly notes?: ReadonlyMap<Formula, string>;
  readonly theorems: readonly TheoremDraft[];
}

export interface FileDraft extends SectionDraft {
  /** Lines of a comment at the top. */
  readonly comment?: readonly string[];
  /** Statements that must come before `use`, such as a `system` block. */
  readonly preamble?: readonly string[];
  /** As it follows `use`. */
  readonly system: string;
  /** The sections after the first, where the order changes or extension axioms are added. */
  readonly later?: readonly SectionDraft[];
}

/** Rule names are not case-sensitive, and these two are known by their capitals. */
const spelt = (rule: string) => (rule === 'k' || rule === 's' ? rule.toUpperCase() : rule);
const MAX_INDENT = 20;
const ALIGNED_WIDTH = 60;

const writeDefinition = ({ name, body }: Formula) => `ext ${name} := ${printFormula(body!)}`;

export type LabelOf = (fact: ProofItem) => string;

/** A box is cited by its first and last labels. */
export const writeCitation = (premise: Premise, labelOf: LabelOf): string =>
  premise.kind === 'box'
    ? `${labelOf(premise.assumption)}-${labelOf(premise.last)}`
    : labelOf(premise);

/** What follows `by`, with `name` for the step's rule. */
export function writeJustification(
  { starred, premises, args }: Step,
  name: string,
  cite: (premise: Premise) => string,
  print: (formula: Formula) => string = printFormula,
): string {
  const on = args.length > 0 && `on ${args.map((arg) => print(arg)).join(', ')}`;
  return [name + (starred ? '*' : ''), premises.map(cite).join(', '), on].filter(Boolean).join(' ');
}

/** One statement for each item, indented for the inside of a theorem. */
export function writeItems(items: readonly ProofItem[], labelOf: LabelOf): string[] {
  const cite = (premise: Premise) => writeCitation(premise, labelOf);
  const statement = (item: ProofItem): [string, string?] => {
    switch (item.kind) {
      case 'given':
      case 'assume':
        return [`${item.kind} ${labelOf(item)}: ${printLine(item.line)}`];
      case 'step': {
        const by = writeJustification(item, item.lemma ? item.rule : spelt(item.rule), cite);
        return [`${labelOf(item)}: ${printLine(item.line)}`, `by ${by}`];
      }
      case 'ext':
        return [writeDefinition(item.variable)];
      case 'delete':
        return [`delete ${item.facts.map(cite).join(', ')}`];
      case 'ask':
        return [`ask ${printFormula(item.query)}`];
      case 'answer':
        return [`answer ${item.value}`];
      case 'add':
        return [
          `add ${item.weight} * (${printFormula(item.conjunction)})${item.clause ? ` * ${cite(item.clause)}` : ''}`,
        ];
      case 'win':
        return [isOpenLeaf(item) ? 'win by sorry' : 'win'];
      default:
        return ['end'];
    }
  };
  let depth = 1;
  const rows = items.map((item): [string, string?] => {
    if (item.kind === 'box' || item.kind === 'end' || item.kind === 'answer') depth--;
    const indent = '  '.repeat(Math.max(0, Math.min(depth, MAX_INDENT)));
    if (item.kind === 'assume' || item.kind === 'ask' || item.kind === 'answer') depth++;
    const [text, justification] = statement(item);
    return [indent + text, justification];
  });
  const column = maxOf(rows, ([text, by]) =>
    by && text.length <= ALIGNED_WIDTH ? text.length : 0,
  );
  return rows.map(([text, by]) => (by ? `${text.padEnd(column)}  ${by}` : text));
}

function writeTheorem({ name, note, claim, items, labels }: TheoremDraft): string[] {
  const chosen = new Map(labels);
  const taken = new Set(chosen.values());
  let next = 1;
  const labelOf = (fact: ProofItem) => {
    while (!chosen.has(fact)) if (!taken.has(String(next++))) chosen.set(fact, String(next - 1));
    return chosen.get(fact)!;
  };
  const head = [...(note ? [`# ${note}`] : []), `theorem ${name}: ${printLine(claim)}`];
  return ['', ...head, ...writeItems(items, labelOf), 'qed'];
}

function writeSection({ order = [], domains, definitions = [], notes, theorems }: SectionDraft) {
  const withNote = (variable: Formula) =>
    writeDefinition(variable) + (notes?.has(variable) ? `  # ${notes.get(variable)}` : '');
  return [
    ...(order.length > 0 ? [`order ${order.join(', ')}`] : []),
    ...[...(domains ?? [])].map(([name, size]) => `domain ${name}: ${size}`),
    ...(definitions.length > 0 ? ['', ...definitions.map(withNote)] : []),
    ...theorems.flatMap(writeTheorem),
  ];
}

export function writeFile(draft: FileDraft): string {
  const { comment = [], preamble = [], system, later = [] } = draft;
  const comments = comment.map((line) => `# ${line.replace(/[\r\n]/g, ' ')}`.trimEnd());
  const head = [...comments, ...preamble, `use ${system}`];
  return `${head.concat([draft, ...later].flatMap(writeSection)).join('\n')}\n`;
}
