import type { Command } from 'commander';
import { maxOf } from '../../collections';
import { grouped } from '../../core/budget';
import type { CheckedFile } from '../../elaborate/checked-file';
import { checkText } from '../../elaborate/document';
import type { CheckOptions } from '../../elaborate/host';
import { plotSvg } from '../../render/plot';
import { counted } from '../../semantics/describe';
import { expandedFigures, totalOf, writtenFigures } from '../../service/stats/figures';
import type { Figures } from '../../service/stats/figures';
import { describeGrowth, fitGrowth, type Growth, type Sample } from '../../service/stats/growth';
import { expandTheorems } from '../../service/transform/expand';
import { expansionFailure, isFreeOfErrors, withExpansionFlags } from '../expansion';
import type { ExpansionFlags } from '../expansion';
import { CommandError } from '../failure';
import { canonicalPath, readText, writeAtomically } from '../files';
import { checkOptionsFrom, selectTheorems } from '../load';
import { colours, printJson } from '../terminal';

interface StatsFlags extends ExpansionFlags {
  readonly json?: boolean;
  readonly theorem?: string;
  readonly vary?: string;
  readonly plot?: string;
}

const FORMS = ['written', 'expanded'] as const;
const GROWING = ['steps', 'size'] as const;
const MAX_RUNS = 1000;

/** `expanded` is absent if expansion failed. */
interface Measured {
  readonly written: Figures;
  readonly expanded?: Figures;
}

/** The totals for one value of the parameter. */
type GrowthRow = Measured & { readonly value: number };

interface TheoremRow extends Measured {
  readonly name: string;
  readonly status?: string;
  /** In the row of a template, how many instances it sums up. */
  readonly instances?: number;
}

interface StatsReport {
  readonly theorems: readonly TheoremRow[];
  readonly total: Measured;
  readonly failure?: CommandError;
}

/** The instances that are only cited are written in the file too. Their expansions are part of others. */
function templateRows({ headers, stated }: CheckedFile): TheoremRow[] {
  const listed = new Set(stated);
  return headers.flatMap(({ name, instances }) => {
    const cited = instances.filter((instance) => !listed.has(instance));
    if (cited.length === 0) return [];
    const status = cited.every((each) => each.status === 'proved') ? 'proved' : 'incomplete';
    return { name, status, instances: cited.length, written: totalOf(cited.map(writtenFigures)) };
  });
}

function measure(file: CheckedFile, { theorem, maxSteps }: StatsFlags): StatsReport {
  const wanted = selectTheorems(file, theorem);
  const written = wanted.map(writtenFigures);
  let expanded: Figures[] | undefined;
  let failure: CommandError | undefined;
  try {
    expanded = expandTheorems(file, { wanted, maxSteps }).map(expandedFigures);
  } catch (error) {
    failure = expansionFailure(error);
  }
  const figuresAt = (i: number) => ({ written: written[i], expanded: expanded?.[i] });
  const theorems = [
    ...(theorem === undefined ? templateRows(file) : []),
    ...wanted.map(({ name, status }, i) => ({ name, status, ...figuresAt(i) })),
  ];
  const total = {
    written: totalOf(theorems.map((row) => row.written)),
    expanded: expanded && totalOf(expanded),
  };
  return { theorems, total, failure };
}

const heading = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function cell(value: Figures[string]): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? grouped(value) : (value ?? '-');
}

/** The first `labels` columns are aligned left, and the rest right. */
function table(rows: readonly (readonly string[])[], labels: number): string {
  const widths = rows[0].map((_, i) => maxOf(rows, (row) => row[i].length));
  const pad = (text: string, i: number) =>
    i < labels ? text.padEnd(widths[i]) : text.padStart(widths[i]);
  const [header, ...body] = rows.map((row) => row.map(pad).join('  '));
  return `${[colours.bold(header), ...body].join('\n')}\n`;
}

function renderReport({ theorems, total }: StatsReport): string {
  const names = Object.keys({ ...total.written, ...total.expanded });
  const all: readonly TheoremRow[] =
    theorems.length === 1 ? theorems : [...theorems, { name: '(all)', ...total }];
  const rows = all.flatMap((theorem) => {
    const { name, status, instances } = theorem;
    const isIncomplete = status === 'incomplete';
    if (instances !== undefined) {
      const label = `${name} (${counted(instances, 'cited instance')}${isIncomplete ? ', incomplete' : ''})`;
      return [[label, 'written', ...names.map((figure) => cell(theorem.written[figure]))]];
    }
    return FORMS.map((form, i) => [
      i === 0 ? name : isIncomplete ? '  (incomplete)' : '',
      form,
      ...names.map((figure) => cell(theorem[form]?.[figure])),
    ]);
  });
  return table([['theorem', 'as', ...names.map(heading)], ...rows], 2);
}

function measureOnce(path: string, text: string, options: CheckOptions, flags: StatsFlags): void {
  const checked = checkText(canonicalPath(path), text, options);
  if (!isFreeOfErrors(path, checked, options)) return;
  const system = checked.file.system?.name;
  const parameters = Object.fromEntries(checked.file.parameters);
  const report = measure(checked.file, flags);
  const { theorems, total, failure } = report;
  if (flags.json) printJson({ path, system, parameters, theorems, total });
  else process.stdout.write(theorems.length > 0 ? renderReport(report) : `${path}: no theorems\n`);
  if (failure) throw failure;
}

function rangeOf(text: string): { parameter: string; values: number[] } {
  const [, name, from, to] =
    /^\s*([^=\s]+)\s*=\s*(-?\d{1,15})\s*\.\.\s*(-?\d{1,15})\s*$/.exec(text) ?? [];
  if (!name) throw new CommandError(`--vary takes a name and a range, as in n=2..8, not "${text}"`);
  const length = +to - +from + 1;
  if (length < 1 || length > MAX_RUNS)
    throw new CommandError(`--vary takes from 1 to ${grouped(MAX_RUNS)} values, in rising order`);
  return { parameter: name.normalize('NFC'), values: Array.from({ length }, (_, i) => +from + i) };
}

function vary(path: string, text: string, options: CheckOptions, flags: StatsFlags): void {
  const { parameter, values } = rangeOf(flags.vary!);
  const rows: GrowthRow[] = [];
  let failure: CommandError | undefined;
  for (const value of values) {
    const run = { ...options, parameters: new Map(options.parameters).set(parameter, value) };
    const checked = checkText(canonicalPath(path), text, run);
    const isDeclared = checked.file.parameters.has(parameter);
    if (!isDeclared)
      throw new CommandError(`--vary ${parameter}: there is no \`param ${parameter}\``);
    if (!isFreeOfErrors(path, checked, run)) {
      process.stderr.write(`ramus: stopped at ${parameter} = ${value}, which has errors\n`);
      break;
    }
    const report = measure(checked.file, flags);
    rows.push({ value, ...report.total });
    failure =
      report.failure && new CommandError(`at ${parameter} = ${value}: ${report.failure.message}`);
    if (failure) break;
  }
  if (rows.length > 0) reportGrowth(path, parameter, rows, flags);
  if (failure) throw failure;
}

function reportGrowth(path: string, parameter: string, rows: GrowthRow[], flags: StatsFlags): void {
  const { json, plot, theorem } = flags;
  const series = FORMS.flatMap((form) =>
    GROWING.map((figure) => {
      const points = rows.flatMap((row): Sample[] =>
        row[form] ? [[row.value, row[form][figure]]] : [],
      );
      const growth = fitGrowth(points);
      const name = `${form} ${figure}`;
      return { form, figure, name, points, growth, note: describeGrowth(growth, parameter) };
    }),
  );
  if (json) {
    const growth: Record<string, Record<string, Growth | null>> = { written: {}, expanded: {} };
    for (const each of series) growth[each.form][each.figure] = each.growth ?? null;
    printJson({ path, parameter, theorem, rows, growth });
  } else {
    const header = [parameter, ...series.map(({ name }) => name), 'expanded depth'];
    const body = rows.map((row) => [
      String(row.value),
      ...series.map(({ form, figure }) => cell(row[form]?.[figure])),
      cell(row.expanded?.depth),
    ]);
    const notes = series.map(({ name, note }) => `${`${name}:`.padEnd(16)}${note}\n`);
    process.stdout.write(`${table([header, ...body], 0)}\n${notes.join('')}`);
  }
  if (plot === undefined) return;
  // The axis on which the expanded size is a straight line.
  const isLogLog = series.at(-1)!.growth?.kind !== 'exponential' && rows[0].value > 0;
  const title = `${path.replace(/.*[\\/]/, '')}${theorem ? `: ${theorem}` : ''}`;
  writeAtomically(plot, plotSvg({ title, xLabel: parameter, isLogLog, series }));
}

function stats(path: string, flags: StatsFlags): void {
  if (flags.plot !== undefined && flags.vary === undefined)
    throw new CommandError('--plot needs --vary, as in --vary n=2..8');
  if (flags.plot !== undefined && canonicalPath(flags.plot) === canonicalPath(path))
    throw new CommandError('--plot would overwrite the proof itself');
  const options = checkOptionsFrom(flags);
  (flags.vary === undefined ? measureOnce : vary)(path, readText(path).text, options, flags);
}

export function addStats(program: Command): void {
  withExpansionFlags(program.command('stats'))
    .description('measure proofs, as written and as expanded')
    .argument('<file>', 'a .ramus file, or - for standard input')
    .option('--json', 'print the figures as JSON')
    .option('--theorem <name>', 'measure only this theorem, or this family or template')
    .option('--vary <name=from..to>', 'tabulate size against a `param`, and fit its growth')
    .option('--plot <file.svg>', 'with --vary, draw the table')
    .action(stats);
}
