/** The statements that can start at a place, as snippets. */
import type { System } from '../../core/system';
import type { Suggestion } from './completion-list';

const snippet = (label: string, detail: string, ...lines: string[]): Suggestion => ({
  label,
  kind: 'snippet',
  detail,
  text: lines.join('\n'),
});
export const keyword = (label: string): Suggestion => ({ label, kind: 'keyword' });

const LINES = { formula: 'A', sequent: 'A |- B', hypersequent: 'A |- B', list: 'A' };

const scripting = () => [
  snippet('def', 'an abbreviation', 'def ${1:name} := ${2:A}'),
  snippet('list', 'a list of formulas', 'list ${1:P} := ${2:A, B}'),
  snippet('let', 'an integer', 'let ${1:m} = ${2:1}'),
  snippet('for', 'a loop', 'for ${1:i} in ${2:1}..${3:n}', '  $0', 'end'),
  snippet('if', 'a condition', 'if ${1:i == 1}', '  $0', 'end'),
  keyword('else'),
  snippet('else if', 'a further condition', 'else if ${1:i == 2}'),
  keyword('end'),
];
const SYSTEM =
  'system ${1:Name}\n  lines ${2:formulas}\n  connectives ${3:~ ->}\n  rule ${4:mp}: ${5:A ; A -> B  ==>  B}\nend';
const ASK = 'ask ${1:p}\nanswer 0\n  ${2:win}\nanswer 1\n  ${3:win}\nend';

const byCases = (claim: string) => [
  `theorem \${1:name}(...P): ${claim}`,
  '  case P = ()         by ${3:sorry}',
  '  case P = (p, ...R)  by ${4:sorry}',
  'qed',
];

/** The statements that only a theorem with parameters has. */
export const caseSnippets = (): Suggestion[] => [
  snippet('case', 'a case of this template', 'case ${1:else}  by ${2:sorry}'),
];

const extension = () => snippet('ext', 'an extension axiom', 'ext ${1:e} := ${2:A}');

export function fileSnippets(system: System | undefined): Suggestion[] {
  const claim = `\${2:${LINES[system?.shape ?? 'sequent']}}`;
  const proof = (system?.itemKinds.has('step') ?? true) ? '  1: $2  by ${3:sorry}' : '  $0';
  return [
    !system && snippet('use', 'the proof system', 'use $0'),
    snippet('theorem', 'a claim and its proof', `theorem \${1:name}: ${claim}`, proof, 'qed'),
    (system?.itemKinds.has('step') ?? true) &&
      snippet('theorem by cases', 'a template, by induction on a list', ...byCases(claim)),
    snippet('check', 'asks for instances of templates', 'check $0'),
    system?.itemKinds.has('ext') && extension(),
    system?.family === 'blockwise' &&
      snippet('domain', 'the number of values', 'domain ${1:x}: ${2:3}'),
    snippet('import', 'the theorems of another file', 'import "$1"'),
    snippet('order', 'the order of the variables', 'order ${1:p, q}'),
    snippet('param', 'an integer that -D can set', 'param ${1:n} = ${2:4}'),
    snippet('system', 'a calculus of your own', SYSTEM),
    ...scripting(),
  ].filter((each) => !!each);
}

/** `label` is a free one. */
export function proofSnippets(system: System | undefined, label: number): Suggestion[] {
  const line = `\${1:${LINES[system?.shape ?? 'sequent']}}`;
  const itemKinds = system?.itemKinds ?? new Set(['step', 'given']);
  return [
    itemKinds.has('step') && snippet('step', `step ${label}`, `${label}: ${line}  by \${2:sorry}`),
    itemKinds.has('given') && snippet('given', 'a hypothesis', `given ${label}: ${line}`),
    itemKinds.has('assume') &&
      snippet('assume', 'a box', `assume ${label}: ${line}`, '  $0', 'end'),
    itemKinds.has('ask') && snippet('ask', 'a query', ASK),
    itemKinds.has('answer') && keyword('answer'),
    itemKinds.has('win') && keyword('win'),
    itemKinds.has('add') && snippet('add', 'a term', 'add ${1:1} * (${2:1})'),
    itemKinds.has('delete') && keyword('delete'),
    itemKinds.has('ext') && extension(),
    keyword('qed'),
    ...scripting(),
  ].filter((each) => !!each);
}

export const systemSnippets = (): Suggestion[] => [
  snippet('rule', 'a rule', 'rule ${1:name}: ${2:A}  ==>  ${3:B}'),
  snippet('connective', 'a defined connective', 'connective ${1:nand}(A, B) := ${2:~(A & B)}'),
  ...['lines', 'values', 'connectives', 'contexts', 'variables', 'end'].map(keyword),
];

/** The text of a snippet for an editor without tab stops. */
export function withoutTabStops(text: string): string {
  const defaults = new Map<string, string>();
  return text.replace(/\$\{(\d+):([^}]*)\}|\$(\d)/g, (_, stop, value, mirror) =>
    mirror ? (defaults.get(mirror) ?? '') : defaults.set(stop, value).get(stop)!,
  );
}
