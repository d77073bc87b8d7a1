/** `given "f.cnf"`: the clauses of a DIMACS file, as lines of the system. */
import type { Statement } from '../../../grammar/syntax';
import { FormatError, parseDimacs, type Dimacs } from '../sat/formats/dimacs';
import { spellOut } from '../systems/schematic/shorthand';
import { clausesOf, variableName } from '../sat/cnf';
import { Fault } from '../notation/fault';
import { templateKeyOfName } from '../notation/template-use';
import type { Formula } from '../core/formula';
import { lineOf, mapLine, sequentLine, type Line } from '../core/line';
import type { Environment } from './environment';
import { FileError } from './host';
import type { Entry } from './entry';

type Spelling = (literals: readonly Formula[]) => Line;

/** The ways to state a clause in a line of this shape, the plainest first. */
function spellingsFor({ system: { shape }, formulas }: Environment): Spelling[] {
  const disjunction: Spelling = (literals) =>
    lineOf(shape, [{ left: [], right: [formulas.fold('or', literals)] }]);
  if (shape === 'list')
    return [(members) => (members.length > 0 ? { shape, members } : disjunction([]))];
  if (shape !== 'sequent') return [disjunction];
  return [
    disjunction,
    (literals) =>
      sequentLine(
        literals.flatMap(({ op, args }) => (op === 'not' ? args : [])),
        literals.filter(({ op }) => op !== 'not'),
      ),
    (literals) =>
      sequentLine(
        literals.map((literal) => formulas.complement(literal)),
        [],
      ),
  ];
}

function readDimacs({ path }: Statement<'given-file'>, entry: Entry): Dimacs {
  const { session, name } = entry.frame.home;
  try {
    return parseDimacs(session.read(session.resolve(path.text, name, entry, false), entry));
  } catch (error) {
    // Neither kind of message holds anything from inside the file.
    if (!(error instanceof FileError || error instanceof FormatError)) throw error;
    const cause = error.message.replace(/\.$/, '');
    throw new Fault('given-file', `"${path.text}" cannot be read as DIMACS: ${cause}.`, path);
  }
}

/** The clauses in the plainest spelling that the system admits, with where the file's header and body disagree. */
export function readGivenFile(
  statement: Statement<'given-file'>,
  entry: Entry,
  environment: Environment,
): { lines: Line[]; warnings: readonly string[] } {
  const { system, formulas, checker } = environment;
  const cannot = () =>
    new Fault(
      'given-file',
      `\`${system.name}\` cannot state these clauses as givens, so it cannot take them from a file.`,
      statement.path,
    );
  if (!system.itemKinds.has('given') || system.family === 'blockwise') throw cannot();
  const { cnf, warnings } = readDimacs(statement, entry);
  const hasTemplate =
    environment.meaningOf(templateKeyOfName(variableName(1)))?.kind === 'templates';
  const clauses = clausesOf(cnf).map((clause) =>
    clause.map((literal) => {
      const name = variableName(Math.abs(literal));
      // A `def` of the name does not reach into the file.
      const kind = environment.meaningOf(name)?.kind;
      if (hasTemplate && !kind) environment.refuseCapture(name, statement.path);
      const isAbbreviation = kind !== undefined && kind !== 'extensions';
      const variable = isAbbreviation
        ? formulas.variable(name)
        : (environment.lookUp(name, statement.path) as Formula);
      return literal < 0 ? formulas.not(variable) : variable;
    }),
  );
  for (const spelling of spellingsFor(environment)) {
    const lines = clauses.map((clause) =>
      mapLine(spelling(clause), (each) => spellOut(each, environment)),
    );
    if (!lines.some((line) => checker.admit(line, 'given'))) return { lines, warnings };
  }
  throw cannot();
}
