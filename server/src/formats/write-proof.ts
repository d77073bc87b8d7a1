/** From moves to the text of a `.ramus` file. */
import type { Move, Premise } from '../kernel/moves';
import type { Definition } from '../kernel/scope';
import type { Line } from '../logic/line';
import { printFormula, printLine } from '../logic/print';

export interface TheoremDraft {
  readonly name: string;
  readonly claim: Line;
  readonly moves: readonly Move[];
  /** Moves without a label here are numbered, with numbers that these labels leave free. */
  readonly labels?: ReadonlyMap<Move, string>;
}

export interface FileDraft {
  /** Lines of a comment at the top. */
  readonly comment?: readonly string[];
  /** Statements that must come before `use`, such as a `system` block. */
  readonly preamble?: readonly string[];
  /** As it follows `use`. */
  readonly system: string;
  readonly order?: readonly string[];
  readonly domains?: ReadonlyMap<string, number>;
  readonly definitions?: readonly Definition[];
  readonly theorems: readonly TheoremDraft[];
}

/** Rule names are not case-sensitive, and these two are known by their capitals. */
const spelt = (rule: string) => (rule === 'k' || rule === 's' ? rule.toUpperCase() : rule);
const MAX_INDENT = 20;
const ALIGNED_WIDTH = 60;

const writeDefinition = ({ variable, body }: Definition) =>
  `ext ${variable.name} := ${printFormula(body)}`;

/** One statement for each move, indented for the inside of a theorem. `labelOf` names each fact. */
export function writeMoves(moves: readonly Move[], labelOf: (fact: Move) => string): string[] {
  const cite = (premise: Premise) =>
    premise.kind === 'box'
      ? `${labelOf(premise.assumption)}-${labelOf(premise.last)}`
      : labelOf(premise);
  const statement = (move: Move): [string, string?] => {
    switch (move.kind) {
      case 'given':
      case 'assume':
        return [`${move.kind} ${labelOf(move)}: ${printLine(move.line)}`];
      case 'step': {
        const stated = `${labelOf(move)}: ${printLine(move.line)}`;
        const premises = move.premises.length > 0 ? ` ${move.premises.map(cite).join(', ')}` : '';
        const args =
          move.args.length > 0 ? ` on ${move.args.map((arg) => printFormula(arg)).join(', ')}` : '';
        return [
          stated,
          `by ${move.lemma ? move.rule : spelt(move.rule)}${move.starred ? '*' : ''}${premises}${args}`,
        ];
      }
      case 'ext':
        return [writeDefinition(move.definition)];
      case 'delete':
        return [`delete ${move.facts.map(cite).join(', ')}`];
      case 'ask':
        return [`ask ${printFormula(move.query)}`];
      case 'answer':
        return [`answer ${move.value}`];
      case 'add':
        return [
          `add ${move.weight} * (${printFormula(move.conjunction)})${move.clause ? ` * ${cite(move.clause)}` : ''}`,
        ];
      default:
        return [move.kind === 'win' ? 'win' : 'end'];
    }
  };
  let depth = 1;
  const rows = moves.map((move): [string, string?] => {
    if (move.kind === 'box' || move.kind === 'end' || move.kind === 'answer') depth--;
    const indent = '  '.repeat(Math.max(0, Math.min(depth, MAX_INDENT)));
    if (move.kind === 'assume' || move.kind === 'ask' || move.kind === 'answer') depth++;
    const [text, justification] = statement(move);
    return [indent + text, justification];
  });
  const column = rows.reduce(
    (widest, [text, by]) =>
      by && text.length <= ALIGNED_WIDTH ? Math.max(widest, text.length) : widest,
    0,
  );
  return rows.map(([text, by]) => (by ? `${text.padEnd(column)}  ${by}` : text));
}

function writeTheorem({ name, claim, moves, labels }: TheoremDraft): string[] {
  const chosen = new Map(labels);
  const taken = new Set(chosen.values());
  let next = 1;
  const labelOf = (fact: Move) => {
    while (!chosen.has(fact)) if (!taken.has(String(next++))) chosen.set(fact, String(next - 1));
    return chosen.get(fact)!;
  };
  return ['', `theorem ${name}: ${printLine(claim)}`, ...writeMoves(moves, labelOf), 'qed'];
}

export function writeFile({
  comment = [],
  preamble = [],
  system,
  order = [],
  domains,
  definitions = [],
  theorems,
}: FileDraft): string {
  const head = [
    ...comment.map((line) => `# ${line.replace(/[\r\n]/g, ' ')}`.trimEnd()),
    ...preamble,
    `use ${system}`,
    ...(order.length > 0 ? [`order ${order.join(', ')}`] : []),
    ...[...(domains ?? [])].map(([name, size]) => `domain ${name}: ${size}`),
    ...(definitions.length > 0 ? ['', ...definitions.map(writeDefinition)] : []),
  ];
  return `${head.concat(theorems.flatMap(writeTheorem)).join('\n')}\n`;
}
