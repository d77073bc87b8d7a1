import type { Statement } from '../../../grammar/syntax';
import type { Formula } from '../core/formula';
import { variablesOf, visit } from '../core/traverse';
import { Fault } from '../notation/fault';
import { FormulaList } from '../notation/list';
import { usesOfVariables } from '../notation/template-use';
import type { Declaration } from './declaration';
import { setFormulaName } from './definitions';
import { FAILED_DEFINITION } from './problem';
import { FileMemo } from './file';
import { FileError } from './host';
import type { FormulaName, Named } from './names';

const MAX_IMPORT_DEPTH = 100;
const HOLD_FORMULAS = ['extensions', 'abbreviations', 'lists'];

const instancesIn = (formula: Formula) =>
  variablesOf([formula]).filter((variable) => usesOfVariables.has(variable));

/** Checks another file on its own, unless an earlier import has, and makes its names visible. */
export function importFile(statement: Statement<'import'>, memo: Declaration): void {
  const { file } = memo.frame;
  const { session } = file;
  const { path } = statement;
  const refuse = (message: string, code = 'import') => new Fault(code, message, path);
  if (file.hasDefinitions.get(memo))
    throw new Fault('import', "Imports come before a file's definitions and theorems.", statement);
  let name: string;
  try {
    name = session.resolve(path.text, file.name, memo, true);
    if (file.chain.includes(name))
      throw refuse(
        `Importing "${path.text}" makes a cycle: it leads back to a file that imports it.`,
      );
    if (file.chain.length > MAX_IMPORT_DEPTH)
      throw refuse(`Imports may nest at most ${MAX_IMPORT_DEPTH} deep.`, 'limit');
    session.read(name, memo);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    throw refuse(`"${path.text}" cannot be imported: ${error.message}.`);
  }
  const make = () => new FileMemo(session, [...file.chain, name]);
  const imported =
    session.scheduler.request(memo, session.files, name, make) ?? session.scheduler.waitFor();
  const clash = adopt(imported.exports.get(memo)!, memo);
  if (clash) throw refuse(clash);
  const [first] = imported
    .problems()
    .filter(({ severity, code }) => severity === 'error' && code !== FAILED_DEFINITION)
    .sort((a, b) => a.source.line - b.source.line);
  if (!first) return;
  // Only an import's own message is passed on, as others quote a file that may not be a proof.
  const isPassedOn = first.code === 'import' && name.endsWith('.ramus');
  const cause = isPassedOn ? ` ${first.explain(true).message}` : '';
  throw refuse(`"${path.text}" has an error on its line ${first.source.line + 1}.${cause}`);
}

/** Names from the standard library never clash, so that it can grow: the first stands, and any other name hides it. */
function addStandard(exported: readonly Named[], memo: Declaration): Named[] {
  const { library } = memo.frame.file;
  const known = library.get(memo) ?? new Map<string, Named>();
  const added = new Map<string, Named>();
  for (const named of exported) {
    const key = named.kind === 'theorems' ? `theorem ${named.name}` : named.name;
    if (named.isStandard && !known.has(key)) added.set(key, named);
  }
  if (added.size > 0) library.set(memo, new Map([...known, ...added]));
  return [...added.values()];
}

/** What clashes with an earlier name is left out, and the first clash is returned. */
function adopt(exported: readonly Named[], memo: Declaration): string | undefined {
  const { systems, systemList, theorems, formulaNames, occurrences, definedAs, session } =
    memo.frame.file;
  const seen = new Set<Formula>();
  let clash: string | undefined;

  /** The name of a variable that is defined in one file, and that an `ext` in another depends on. */
  const findCaptured = ({ kind, name, value }: Named) => {
    const root = value instanceof FormulaList ? value.chain : (value as Formula);
    // No name is imported for an instance, so its definition is reached through what holds it.
    const bodies = (kind === 'extensions' ? [root] : instancesIn(root)).map(({ body }) => body!);
    const inputs: Formula[] = [];
    visit(
      bodies,
      (each) => each.op === 'var' && !each.body && inputs.push(each),
      (each) => (usesOfVariables.has(each) ? [each.body!] : each.args),
      seen,
    );
    const captured = inputs.find(
      (each) => formulaNames.get(each.name, memo)?.kind === 'extensions',
    );
    if (captured) return captured.name;
    if (kind === 'extensions' && occurrences.get(session.formulas.variable(name), memo))
      return name;
    return void inputs.forEach((each) => occurring.push(each));
  };
  const occurring: Formula[] = [];

  const isAdopted = (named: Named) => {
    const { kind, name } = named;
    const table = kind === 'systems' ? systems : kind === 'theorems' ? theorems : formulaNames;
    const written = table.get(name, memo);
    const earlier = written?.kind === 'stems' ? undefined : written;
    const captured = !earlier && HOLD_FORMULAS.includes(kind) && findCaptured(named);
    if (captured)
      clash ??= `One file has an \`ext\` of \`${captured}\`, which another file's \`ext\` depends on.`;
    else if (earlier && earlier.kind !== kind)
      clash ??= `\`${name}\` is defined in two ways: in this import and before it.`;
    else if (earlier && earlier !== named)
      clash ??= `\`${name}\` is defined twice: in this import and before it.`;
    return !earlier && !captured;
  };
  const adopted = exported.filter((named) => !named.isStandard && isAdopted(named));
  memo.imported = addStandard(exported, memo).concat(adopted);

  for (const named of adopted) {
    const { kind, name } = named;
    if (kind === 'systems') systems.set(name, memo, named as Named<'systems'>);
    else if (kind === 'theorems') theorems.set(name, memo, named as Named<'theorems'>);
    else setFormulaName(memo, named as FormulaName);
  }
  systemList.set(
    memo,
    memo.imported.filter((named) => named.kind === 'systems') as Named<'systems'>[],
  );
  for (const variable of occurring) occurrences.set(variable, memo, true);
  const variables = memo.imported.flatMap(({ kind, value }) =>
    kind === 'extensions' ? (value as Formula) : [],
  );
  const groups = new Map<Formula, Formula[]>();
  for (const variable of variables)
    if (!groups.get(variable.body!)?.push(variable)) groups.set(variable.body!, [variable]);
  for (const [body, group] of groups) definedAs.set(body, memo, group);
  return clash;
}
