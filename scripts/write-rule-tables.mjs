// Rewrites the tables of docs/systems.md from the catalogue and its rule files. With --check it only compares.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';

const PAGE = 'docs/systems.md';
const MARK = '<!-- `npm run docs` writes everything below this line. -->';
const LINES = {
  formula: 'formulas',
  sequent: 'sequents',
  hypersequent: 'hypersequents',
  list: 'lists of formulas',
};

const { systems } = JSON.parse(
  execFileSync(process.execPath, ['dist/ramus.js', 'systems', '--json'], { encoding: 'utf8' }),
);
const code = (text) => `\`${text}\``;
const cell = (text) => text.replaceAll('|', '\\|');

function section(system, earlier) {
  const { name, summary, lines, cedents, connectives, options, rules, aliases } = system;
  const rowsOf = (each) =>
    each.rules.flatMap((rule) =>
      [...rule.forms.map(code), ...(rule.summary ? [rule.summary] : [])].map(
        (text) => `| ${code(rule.name)} | ${cell(text)} |`,
      ),
    );
  const all = rowsOf(system);
  // The longest earlier table that this one includes is named, not repeated.
  const [parent] = earlier
    .filter((other) => rowsOf(other).length > 3 && rowsOf(other).every((row) => all.includes(row)))
    .sort((a, b) => rowsOf(b).length - rowsOf(a).length);
  const rows = all.filter((row) => !parent || !rowsOf(parent).includes(row));
  const facts = [
    `Lines: ${LINES[lines]}${cedents ? ` of ${cedents}` : ''}.`,
    connectives && `Connectives: ${connectives.map(code).join(', ')}.`,
    `Options: ${options.map(code).join(', ')}.`,
    ...aliases.map((alias) => `${code(alias.name)} adds ${alias.adds.map(code).join(', ')}.`),
    parent && `It has the rules of ${code(parent.name)}${rows.length > 0 ? ', and these' : ''}.`,
  ];
  const table =
    rules.length > 0 && rows.length > 0 ? ['| rule | form |', '|---|---|', ...rows] : [];
  return [`### ${name}`, '', summary, '', facts.filter(Boolean).join(' '), '', ...table, ''].join(
    '\n',
  );
}

const bases = [];
for (const system of systems) {
  const base = bases.find((each) => each.base === system.base);
  if (base)
    base.aliases.push({
      name: system.name,
      adds: system.has.filter((option) => !base.has.includes(option)),
    });
  else bases.push({ ...system, aliases: [] });
}

const page = readFileSync(PAGE, 'utf8');
const sections = bases.map((system, i) => section(system, bases.slice(0, i)));
const fresh = await format([page.slice(0, page.indexOf(MARK)) + MARK, '', ...sections].join('\n'), {
  parser: 'markdown',
  printWidth: 100,
});
if (!process.argv.includes('--check')) writeFileSync(PAGE, fresh);
else if (fresh !== page) {
  console.error(`${PAGE} is out of date: run \`npm run docs\`.`);
  process.exitCode = 1;
}
