/** `given "f.cnf"`: the clauses of a DIMACS file, as lines of the system. */
import type { Statement } from '../../../grammar/syntax';
import { FormatError, parseDimacs, type Dimacs } from '../sat/formats/dimacs';
import { admitLine } from '../core/inference';
import { clausesOf, variableName } from '../sat/cnf';
import { Fault } from '../notation/fault';
import type { Formula } from '../core/formula';
import { lineOf, mapLine, sequentLine, type Line } from '../core/line';
import type { Environment } from './environment';
import { FileError } from './host';
import type { Surroundings } from './surroundings';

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

function readDimacs({ path }: Statement<'given-file'>, surroundings: Surroundings): Dimacs {
  try {
    return parseDimacs(surroundings.read(path.text));
  } catch (error) {
    // Neither kind of message holds anything from inside the file.
    if (!(error instanceof FileError || error instanceof FormatError)) throw error;
    const cause = error.message.replace(/\.$/, '');
    throw new Fault('given-file', `"${path.text}" cannot be read as DIMACS: ${cause}.`, path);
  }
}

/** `warn` hears where the file's header and body disagree. */
export function readGivenFile(
  statement: Statement<'given-file'>,
  environment: Environment,
  surroundings: Surroundings,
  warn: (message: string) => void = () => {},
): Line[] {
  const { system, formulas } = environment;
  const cannot = () =>
    new Fault(
      'given-file',
      `\`${system.name}\` cannot state these clauses as givens, so it cannot take them from a file.`,
      statement.path,
    );
  if (!system.itemKinds.has('given') || system.hasDomains) throw cannot();
  const { cnf, warnings } = readDimacs(statement, surroundings);
  const clauses = clausesOf(cnf).map((clause) =>
    clause.map((literal) => {
      const name = variableName(Math.abs(literal));
      const variable = environment.lookUp(name, statement.path) ?? formulas.variable(name);
      return literal < 0 ? formulas.not(variable) : variable;
    }),
  );
  const { spellOut } = system;
  const checker = system.open(environment);
  for (const spelling of spellingsFor(environment)) {
    const lines = clauses.map((clause) =>
      spellOut
        ? mapLine(spelling(clause), (formula) => spellOut(formula, formulas))
        : spelling(clause),
    );
    if (lines.some((line) => admitLine(line, 'given', environment, checker))) continue;
    if (warnings.length > 0) warn(warnings.join(' '));
    return lines;
  }
  throw cannot();
}
