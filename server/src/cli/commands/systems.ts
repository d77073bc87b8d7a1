import type { Command } from 'commander';
import type { System } from '../../core/system';
import { printForm } from '../../notation/print-pattern';
import { formsOf } from '../../render/figure';
import { builtInNames, findBuiltIn, systemNamed } from '../../systems/catalogue';
import { summaryOf } from '../../systems/summaries';
import { colours, printJson } from '../terminal';

/** A name that takes a number is described by its instance for 3. */
const instanceOf = (name: string) => name.replace('(k)', '(3)');

const describeRules = (system: System) =>
  [...system.rules].map(([key, { name }]) => ({
    name,
    summary: summaryOf(system, key),
    forms: formsOf(system, key).map((form) => printForm(form, system.shape)),
  }));

function describe(name: string) {
  const system = systemNamed(instanceOf(name));
  const { summary, options } = findBuiltIn(instanceOf(name).split(/\s/)[0])!;
  return {
    name: name.includes('(k)') ? name : system.name,
    summary,
    base: system.base,
    has: [...system.options],
    lines: system.shape,
    cedents: system.shape === 'sequent' ? system.calculus?.lines : undefined,
    connectives: system.calculus && [...system.calculus.builtIn],
    options,
    rules: describeRules(system),
  };
}

function renderOne({ name, summary, options, rules }: ReturnType<typeof describe>): string[] {
  const width = Math.max(...rules.map((rule) => rule.name.length));
  const rows = rules.flatMap(({ name, forms, summary }) =>
    forms.concat(summary ?? []).map((text) => `  ${name.padEnd(width)}  ${text}`),
  );
  return [`${colours.bold(name)}  ${summary}`, `options: ${options.join(', ')}`, ...rows];
}

function renderAll(systems: ReturnType<typeof describe>[]): string[] {
  const width = Math.max(...systems.map(({ name }) => name.length));
  const rows = systems.flatMap(({ name, summary, rules }) => {
    const head = `${colours.bold(name.padEnd(width))}  ${summary}`;
    const names = rules.map((rule) => rule.name).join(' ');
    return names ? [head, `${' '.repeat(width)}  ${colours.dim(names)}`] : [head];
  });
  return [...rows, '', '`ramus systems NAME` shows the rules of one.'];
}

export function addSystems(program: Command): void {
  program
    .command('systems')
    .description('list the proof systems, or show the rules of one')
    .argument('[system...]', 'a system, with any options: LK with cut-free')
    .option('--json', 'print as JSON')
    .action((words: string[], { json }: { json?: boolean }) => {
      const systems = (words.length > 0 ? [words.join(' ')] : builtInNames()).map(describe);
      if (json) return printJson({ systems });
      const rows = words.length > 0 ? renderOne(systems[0]) : renderAll(systems);
      process.stdout.write(`${rows.join('\n')}\n`);
    });
}
