/** Writes lines and steps as the author of a step would: with their abbreviations, indices and symbols. */
import type { SourceStatement } from '../../../../grammar/source';
import {
  subformulasOf,
  type FormulaNode,
  type NameNode,
  type Statement,
} from '../../../../grammar/syntax';
import { LimitError } from '../../core/budget';
import { Formulas, type Formula } from '../../core/formula';
import type { Premise, ProofItem, Step } from '../../core/items';
import { lineSize, mapLine, type Line } from '../../core/line';
import { foldFormula } from '../../core/traverse';
import type { Entry } from '../../elaborate/entry';
import { evaluateName } from '../../notation/integers';
import { printFormula, printLine } from '../../notation/print';
import { writeCitation, writeItems, writeJustification } from '../../render/write-proof';
import type { LabelOf } from '../../render/write-proof';
import { nodesIn } from '../../systems/explain/locate';
import { attempt } from '../attempt';
import { notationOf } from '../rewriting/notation';
import { indentOf, insertAbove, replace, textOf, widthOf, type TextEdit } from '../text-edit';
import type { StepRun } from './step-run';

const MAX_NODES_READ = 2000;
const MAX_WRITTEN_SIZE = 500_000;
const MAX_CITED_READ = 8;

/** Whether the node needs no parentheses in any position. */
const isTight = (node: FormulaNode) => node.kind === 'name' || node.kind === 'call';

export class StepWriter {
  /** Text that stands for a formula, and needs no parentheses. */
  private readonly spellings = new Map<Formula, string>();
  /** Printing goes through a copy in which each spelling is the name of a variable. */
  private readonly copies = new Formulas();
  private readonly copied = new Map<Formula, Formula>();
  private readonly inNotation: (text: string) => string;

  constructor(private readonly run: StepRun) {
    const { document, theorem, source, entry } = run;
    const cited = entry.cited.slice(0, MAX_CITED_READ).map((label) => theorem.entryLabelled(label));
    for (const each of [source, ...cited.flatMap((at) => at?.source ?? []), theorem.source])
      this.readSpellings(each);
    for (const [name, made] of document.checked!.names.abbreviations) {
      const isEarlier = made.file !== document.name || made.source.line < source.line;
      if (isEarlier && made.value.size > 2) this.addSpelling(made.value, name);
    }
    this.inNotation = notationOf([source.text, theorem.source.text]);
  }

  /** Only a step with a label and a line can be restated or derived. */
  private get step(): Statement<'step'> {
    return this.run.syntax as Statement<'step'>;
  }

  /** It throws a `LimitError` if the line is too large to write out. */
  line(line: Line): string {
    return this.inNotation(printLine(this.spelled(line)));
  }

  /** What follows `by`. */
  justification(step: Step, labelOf: LabelOf = this.label): string {
    const cite = (premise: Premise) => writeCitation(premise, labelOf);
    const print = (arg: Formula) => this.inNotation(printFormula(this.copy(arg)));
    return writeJustification(step, this.run.nameOf(step), cite, print);
  }

  /** Replaces what follows `by`. */
  justify(text: string): TextEdit {
    const { by } = this.run.syntax;
    return replace(this.run.source, { start: by.rule.start, end: by.end }, text);
  }

  /** Replaces the line, and keeps `by` in its column if there is room. */
  restate(line: Line): TextEdit {
    const [{ source }, syntax] = [this.run, this.step];
    const text = this.line(line);
    const span = { start: syntax.line.start, end: syntax.by.start };
    const gap = source.text.slice(syntax.line.end, span.end);
    if (!/^ {2,}$/.test(gap)) return replace(source, syntax.line, gap ? text : `${text} `);
    const room = widthOf(textOf(source, span)) - widthOf(text);
    return replace(source, span, text + ' '.repeat(Math.max(2, room)));
  }

  /** Puts the items above the step, under new labels, and justifies the step as `last`. */
  derive(items: readonly ProofItem[], last: Step): TextEdit[] {
    const { source, syntax } = this.run;
    const labels = new Map<ProofItem, string>();
    const fresh = this.freshLabels();
    let size = 0;
    const copies = items.map((item): ProofItem => {
      if (!('line' in item)) return item;
      const copy = { ...item, line: this.spelled(item.line) };
      if (copy.kind === 'step')
        Object.assign(copy, { rule: this.run.nameOf(copy), args: copy.args.map(this.copy) });
      if ((size += lineSize(copy.line)) > MAX_WRITTEN_SIZE) throw tooLarge();
      labels.set(item, fresh.next().value!).set(copy, labels.get(item)!);
      return copy;
    });
    const labelOf = (item: ProofItem) => labels.get(item) ?? this.label(item);
    const rows = writeItems(copies, labelOf).map((row) =>
      this.inNotation(indentOf(source) + row.slice(2)).split(/ {2,}(?=by )/),
    );
    const head = source.text.slice(0, syntax.by.start);
    const column = head.includes('\n') || !head.endsWith('  ') ? 0 : widthOf(head);
    const align = ([stated, by]: string[]) =>
      by ? stated + ' '.repeat(Math.max(2, column - widthOf(stated))) + by : stated;
    const justification = this.justify(this.justification(last, labelOf));
    return rows.length > 0
      ? [insertAbove(source, rows.map(align)), justification]
      : [justification];
  }

  /** In a loop, an index is written in terms of the counters where that can be done. */
  private readonly label = (fact: ProofItem): string => {
    const { theorem, entry, source, syntax } = this.run;
    // After an edit, a step may still cite the item that its premise was before the edit.
    const written = entry.item?.kind === 'step' ? entry.item.premises.indexOf(fact as Premise) : -1;
    const cited: Entry = theorem.entryOf(fact) ?? theorem.entryLabelled(entry.cited[written])!;
    const label = cited.label!;
    if (!label.includes('[')) return label;
    const isLabel = (node: NameNode) => attempt(() => evaluateName(node, entry.bindings)) === label;
    const names = syntax.by.premises.flatMap((node) =>
      node.kind === 'box' ? [node.first, node.last] : node.kind === 'name' ? [node] : [],
    );
    const asCited = names.find(isLabel);
    if (asCited) return textOf(source, asCited);
    const own = cited.source.syntax;
    if (!('label' in own) || !own.label?.index) return label;
    if (isLabel(own.label)) return textOf(cited.source, own.label);
    const values = label.slice(label.indexOf('[') + 1, -1).split(',');
    const index = values.map((value) => inCounters(Number(value), entry));
    return `${own.label.text}[${index.join()}]`;
  };

  /** Numbers after a number, and `s1`, `s2`, … after a name, with the step's own index. */
  private *freshLabels(): Generator<string, undefined> {
    const { source, entry, theorem } = this.run;
    const { text, index } = this.step.label;
    const isNumber = /^\d{1,15}$/.test(text);
    const stem = isNumber ? '' : /^\d/.test(text) ? 's' : /\d$/.test(text) ? `${text}_` : text;
    const written = index ? `[${index.map((part) => textOf(source, part)).join()}]` : '';
    const value = entry.label!.slice(text.length);
    for (let count = isNumber ? Number(text) + 1 : 1; ; count++)
      if (!theorem.entryLabelled(stem + count + value)) yield stem + count + written;
  }

  /** Records how the statement spells each of its subformulas. */
  private readSpellings(source: SourceStatement): void {
    const { syntax } = source;
    if (!('line' in syntax)) return;
    const { reader } = this.run.environment;
    const { bindings } = this.run.entry;
    const nodes = nodesIn(syntax.line);
    const tested = new Set<FormulaNode>();
    for (let i = 0; i < Math.min(nodes.length, MAX_NODES_READ); i++) {
      const node = nodes[i];
      if (node.kind === 'splice') continue;
      if (node.kind === 'decision') tested.add(node.args[1]);
      const isOverlined = node.kind === 'not' && node.args[0].start === node.start;
      const text = textOf(source, node);
      if ((isTight(node) || isOverlined) && !text.includes('\n'))
        attempt(() => {
          this.addSpelling(reader.plainFormula(node, bindings), text);
          if (!tested.has(node)) this.addSpelling(reader.formula(node, bindings), text);
        });
      if (!isOverlined) for (const part of subformulasOf(node)) nodes.push(part);
    }
  }

  private addSpelling(formula: Formula, text: string): void {
    // `or(p)` is a variable, but cannot stand in the middle of a decision.
    if (
      !this.spellings.has(formula) &&
      (formula.size > 2 || (formula.body && !/^(or|and)\b/.test(text)) || !text.endsWith(')'))
    )
      this.spellings.set(formula, text);
  }

  private spelled(line: Line): Line {
    const copy = mapLine(line, this.copy);
    if (lineSize(copy) > MAX_WRITTEN_SIZE) throw tooLarge();
    return copy;
  }

  private readonly copy = (formula: Formula): Formula => {
    const { spellings, copies } = this;
    const children = (each: Formula) => (spellings.has(each) ? [] : each.args);
    const combine = (each: Formula, args: Formula[]) =>
      spellings.has(each) || each.op === 'var'
        ? copies.variable(spellings.get(each) ?? printFormula(each))
        : copies.rebuild(each, args);
    return foldFormula(formula, combine, children, this.copied);
  };
}

const tooLarge = () => new LimitError('This is too large to write out.');

/** The value as a counter, or as one more or less than a counter, or else as a number. */
function inCounters(value: number, { bindings }: Entry): string {
  for (const gap of [0, -1, 1])
    for (let at = bindings; at; at = at.outer)
      if (at.isCounter && !at.formulas && at.value + gap === value)
        return at.name + ['-1', '', '+1'][gap + 1];
  return String(value);
}
