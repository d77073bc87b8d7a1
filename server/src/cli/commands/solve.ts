import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { Budget, LimitError, runToEnd, type Budgets } from '../../core/budget';
import { falsifiedClause, variablesIn, type Cnf, type Model } from '../../sat/cnf';
import type { Dimacs } from '../../sat/formats/dimacs';
import type { SolverAnswer } from '../../sat/solvers/answer';
import { solveByCdcl } from '../../sat/solvers/cdcl';
import { solveByDavisPutnam } from '../../sat/solvers/davis-putnam';
import { solveByMethodOne } from '../../sat/solvers/method-one';
import { resolutionRefutation, type Solution } from '../../systems/clauses/refutation';
import { R_OBDD_DEFAULTS, solveByBuckets, solveByRObdd } from '../../systems/obdd/search/solve';
import { BRANCHINGS, GROUPINGS } from '../../systems/obdd/search/strategies';
import type { Branching, Grouping } from '../../systems/obdd/search/strategies';
import { CommandError } from '../failure';
import { canonicalPath, writeAtomically } from '../files';
import { checkOptionsFrom, collect, type CheckFlags } from '../load';
import { solveOutside } from '../sat/outside-solver';
import { readFormula, refutationText } from '../sat/proof-file';

interface SolveFlags extends CheckFlags {
  readonly method: string;
  readonly solver?: string;
  readonly proof?: string;
  readonly grouping?: Grouping;
  readonly branching?: Branching;
}

type Method = (cnf: Cnf, budgets: Partial<Budgets>, flags: SolveFlags) => Solution;

const EXIT_CODES = { satisfiable: 10, unsatisfiable: 20 };
const SEARCH_STEPS = 1_000_000_000;
const LEARNT_INTEGERS = 2 ** 24;
/** If the header declares more variables than this, a model lists only those that occur. */
const MAX_LISTED_VARIABLES = 5_000_000;

function inResolution(cnf: Cnf, answer: SolverAnswer, system = 'resolution'): Solution {
  if (answer.kind === 'satisfiable') return answer;
  return { kind: answer.kind, refutation: () => resolutionRefutation(cnf, answer.lemmas, system) };
}

const METHODS: Record<string, Method> = {
  cdcl(cnf, { search = SEARCH_STEPS }, { proof }) {
    const options = { skipsProof: !proof, expectedLength: LEARNT_INTEGERS };
    return inResolution(cnf, runToEnd(solveByCdcl(cnf, new Budget(search, 'CDCL'), options)));
  },
  robdd: (cnf, { search, obddNodes }, { grouping, branching }) =>
    solveByRObdd(cnf, { grouping, branching, maxNodes: obddNodes, maxSteps: search }),
  obdd: (cnf, { obddNodes }) => solveByBuckets(cnf, { maxNodes: obddNodes }),
  dp(cnf, { search = SEARCH_STEPS }) {
    const solving = solveByDavisPutnam(cnf, new Budget(search, 'Davis–Putnam'));
    return inResolution(cnf, runToEnd(solving), 'resolution with regular');
  },
  method1: (cnf, { search = SEARCH_STEPS }) =>
    inResolution(cnf, solveByMethodOne(cnf, new Budget(search, 'Method I'))),
};

function valuesLine({ cnf, declaredVariables }: Dimacs, model: Model): string {
  const listed = declaredVariables <= MAX_LISTED_VARIABLES ? declaredVariables : 0;
  const variables = Array.from({ length: listed }, (_, i) => i + 1).concat(
    variablesIn(cnf).filter((variable) => variable > listed),
  );
  const literals = variables.map((variable) => (model.has(variable) ? variable : -variable));
  return `v ${[...literals, 0].join(' ')}`;
}

const print = (line: string) => process.stdout.write(`${line}\n`);

async function findSolution(cnf: Cnf, budgets: Partial<Budgets>, flags: SolveFlags) {
  const { solver, method, proof } = flags;
  try {
    const solution = solver
      ? await solveOutside(solver, cnf, proof !== undefined)
      : METHODS[method](cnf, budgets, flags);
    const index =
      solution.kind === 'satisfiable' ? falsifiedClause(cnf, solution.model) : undefined;
    if (index === undefined) return solution;
    throw new CommandError(
      `${solver ?? method} gave a model in which clause ${index + 1} is false`,
    );
  } catch (error) {
    print('s UNKNOWN');
    if (!(error instanceof LimitError) || solver) throw error;
    throw new LimitError(`${error.message} Raise it with --budget, or try another --method.`);
  }
}

async function solve(path: string, flags: SolveFlags): Promise<void> {
  const { method, solver, proof } = flags;
  if ((flags.grouping ?? flags.branching) && method !== 'robdd')
    throw new CommandError('--grouping and --branching need --method robdd');
  if (proof && canonicalPath(proof) === canonicalPath(path))
    throw new CommandError(`--proof would overwrite the formula ${path}`);
  const { budgets = {} } = checkOptionsFrom(flags);
  const formula = await readFormula(path);
  for (const warning of formula.warnings) print(`c warning: ${warning}`);
  const solution = await findSolution(formula.cnf, budgets, flags);
  process.exitCode = EXIT_CODES[solution.kind];
  if (solution.kind === 'satisfiable') {
    if (proof) print('c there is no refutation to write');
    print(`s SATISFIABLE\n${valuesLine(formula, solution.model)}`);
    return;
  }
  print('s UNSATISFIABLE');
  if (!proof) return;
  const comment = `A refutation of ${basename(path)}, found by ${basename(solver ?? method)}.`;
  writeAtomically(proof, refutationText(solution.refutation(), comment, budgets));
}

export function addSolve(program: Command): void {
  const strategy = (flag: 'grouping' | 'branching', help: string) =>
    new Option(`--${flag} <kind>`, `robdd: ${help}; ${R_OBDD_DEFAULTS[flag]} if left out`);
  const method = new Option('--method <method>', 'how to solve').choices(Object.keys(METHODS));
  const solver = 'run an installed solver, such as cadical, and check its answer';
  program
    .command('solve')
    .description('decide a DIMACS formula, with a model or a refutation')
    .argument('<formula>', 'a DIMACS file, gzipped or not, or - for standard input')
    .addOption(method.default('cdcl'))
    .addOption(new Option('--solver <program>', solver).conflicts('method'))
    .option('--proof <file>', 'write the refutation as a .ramus file')
    .addOption(strategy('grouping', 'which literals of a clause share an OBDD').choices(GROUPINGS))
    .addOption(strategy('branching', 'which OBDD is branched on').choices(BRANCHINGS))
    .option('--budget <name=value>', 'set a budget: search, obdd-nodes (repeatable)', collect)
    .action(solve);
}
