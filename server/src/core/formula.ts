import { grouped, LimitError } from './budget';
import { substitute } from './traverse';

export type BinaryOperator = 'and' | 'or' | 'xor' | 'imp' | 'iff';
export type Op = 'var' | 'zero' | 'one' | 'not' | 'decision' | 'differs' | 'call' | BinaryOperator;

/** A connective that a system defines. Its body uses built-in connectives only. */
export interface Connective {
  readonly name: string;
  readonly parameters: readonly Formula[];
  readonly body: Formula;
}

/** Within one table, formulas are the same tree exactly when they are the same object. */
export interface Formula {
  /** Greater than the ids of its subformulas. */
  readonly id: number;
  readonly op: Op;
  /** Of a variable, with its index: `t[3,-1]`. Otherwise empty. */
  readonly name: string;
  /** For a decision: the 0-branch, the literal, the 1-branch. For `x != 2`: the variable. */
  readonly args: readonly Formula[];
  /** The number after `!=`. Of a variable, the size of its domain, or 0 if it has none. */
  readonly value: number;
  /**
   * Of an extension variable, its definition. It is part of the variable, so `e` defined as `p`,
   * `e` defined as `q` and the plain variable `e` are three formulas. A definition is older than
   * its variable, so extension axioms can neither disagree nor form a cycle.
   */
  readonly body: Formula | undefined;
  /** Symbols when written out in full, up to `MAX_SIZE`. */
  readonly size: number;
  /** The `Feature` bits of it, its subformulas, and the definitions that they rest on. */
  readonly features: number;
  readonly call: { readonly connective: Connective; readonly meaning: Formula } | undefined;
}

/** What a formula uses, so that testing it against a grammar takes no walk. */
export const Feature = {
  var: 0,
  zero: 1,
  one: 2,
  and: 4,
  or: 8,
  xor: 16,
  imp: 32,
  iff: 64,
  differs: 128,
  call: 256,
  /** Negation of a variable. */
  not: 512,
  notCompound: 1024,
  /** A decision of the form `A p (A | B)`. */
  decision: 2048,
  anyDecision: 4096,
  /** An extension variable. */
  extension: 8192,
} as const;

export const MAX_SIZE = 2 ** 30 - 1;
const MAX_FORMULAS = 6_000_000;
const NONE: readonly Formula[] = [];

/** The bits that a formula's outermost connective adds. */
export function ownFeatures(op: Op, args: readonly Formula[]): number {
  if (op === 'not' && args[0].op !== 'var') return Feature.notCompound;
  if (op === 'decision' && (args[2].op !== 'or' || args[2].args[0] !== args[0]))
    return Feature.anyDecision;
  return Feature[op];
}

export const isLiteral = (formula: Formula): boolean => variableOf(formula).op === 'var';

/** The variable of a literal. */
export const variableOf = (literal: Formula): Formula =>
  literal.op === 'not' ? literal.args[0] : literal;

function hash(op: Op, a: Formula, b: Formula, c: Formula): number {
  const mixed =
    Math.imul(a.id, 0x9e3779b1) +
    Math.imul(b.id, 0x85ebca6b) +
    Math.imul(c.id + op.charCodeAt(1), 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** A hash-consing table. A document owns one, and its formulas are freed with it. */
export class Formulas {
  /** How many formulas the table holds. */
  count = 0;
  readonly zero = this.create('zero', NONE);
  readonly one = this.create('one', NONE);
  private readonly variables = new Map<string, Formula>();
  private readonly extensions = new Map<string, Formula>();
  private readonly names = new Set<string>();
  private readonly atoms = new Map<string, Formula>();
  private readonly calls = new Map<Connective, Map<string, Formula>>();
  /** Open addressing, at most half full. */
  private compounds = new Array<Formula | undefined>(256).fill(undefined);

  variable(name: string): Formula {
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = this.create('var', NONE, name)));
    return variable;
  }

  /** Whether any variable of the table has this name, with or without a definition or domain. */
  hasName(name: string): boolean {
    return this.variables.has(name) || this.names.has(name);
  }

  /** The extension variable with the axiom `name <-> body`. */
  extension(name: string, body: Formula): Formula {
    const key = `${name} ${body.id}`;
    let variable = this.extensions.get(key);
    if (!variable)
      this.extensions.set(key, (variable = this.create('var', NONE, name, 0, undefined, body)));
    return variable;
  }

  /** A variable of the Blockwise Calculus, with the values 0 to `size` − 1. */
  withDomain(name: string, size: number): Formula {
    const key = `${name}: ${size}`;
    let variable = this.variables.get(key);
    if (!variable) this.variables.set(key, (variable = this.create('var', NONE, name, size)));
    return variable;
  }

  not(operand: Formula): Formula {
    return this.compound('not', operand, operand, operand);
  }

  binary(op: BinaryOperator, left: Formula, right: Formula): Formula {
    return this.compound(op, left, right, right);
  }

  /** `low literal high`: if the literal holds then `high`, else `low`. */
  decision(low: Formula, literal: Formula, high: Formula): Formula {
    return this.compound('decision', low, literal, high);
  }

  differs(variable: Formula, value: number): Formula {
    const key = `${variable.id} ${value}`;
    let atom = this.atoms.get(key);
    if (!atom) this.atoms.set(key, (atom = this.create('differs', [variable], '', value)));
    return atom;
  }

  call(connective: Connective, args: readonly Formula[]): Formula {
    let known = this.calls.get(connective);
    if (!known) this.calls.set(connective, (known = new Map()));
    const key = args.map((arg) => arg.id).join();
    let call = known.get(key);
    if (!call) {
      const meaning = substitute(
        this,
        connective.body,
        (v) => args[connective.parameters.indexOf(v)],
      );
      known.set(key, (call = this.create('call', args, '', 0, { connective, meaning })));
    }
    return call;
  }

  /** Grouped to the right. With no items, 0 for `or` and 1 for `and`. */
  fold(op: 'or' | 'and', items: readonly Formula[]): Formula {
    if (items.length === 0) return op === 'or' ? this.zero : this.one;
    return items.reduceRight((rest, item) => this.binary(op, item, rest));
  }

  /** The complement of a literal. */
  complement(literal: Formula): Formula {
    return literal.op === 'not' ? literal.args[0] : this.not(literal);
  }

  /** The connective of `like`, which may come from another table, over new arguments. */
  rebuild(like: Formula, args: readonly Formula[]): Formula {
    switch (like.op) {
      case 'var':
        return like.body || like.value ? like : this.variable(like.name);
      case 'zero':
      case 'one':
        return this[like.op];
      case 'not':
        return this.not(args[0]);
      case 'decision':
        return this.decision(args[0], args[1], args[2]);
      case 'differs':
        return this.differs(args[0], like.value);
      case 'call':
        return this.call(like.call!.connective, args);
      default:
        return this.binary(like.op, args[0], args[1]);
    }
  }

  /** Connectives with fewer than three arguments repeat their last one. */
  private compound(op: Op, a: Formula, b: Formula, c: Formula): Formula {
    const { compounds } = this;
    const mask = compounds.length - 1;
    let slot = hash(op, a, b, c) & mask;
    for (let found; (found = compounds[slot]); slot = (slot + 1) & mask) {
      const { args } = found;
      if (
        found.op === op &&
        args[0] === a &&
        args[args.length - 1] === c &&
        (op !== 'decision' || args[1] === b)
      ) {
        return found;
      }
    }
    const formula = this.create(op, op === 'not' ? [a] : op === 'decision' ? [a, b, c] : [a, b]);
    compounds[slot] = formula;
    if (this.count * 2 > mask) this.grow();
    return formula;
  }

  private grow(): void {
    const old = this.compounds;
    const compounds = (this.compounds = new Array<Formula | undefined>(old.length * 4).fill(
      undefined,
    ));
    const mask = compounds.length - 1;
    for (const formula of old) {
      if (!formula) continue;
      const { op, args } = formula;
      let slot = hash(op, args[0], args[1] ?? args[0], args[args.length - 1]) & mask;
      while (compounds[slot]) slot = (slot + 1) & mask;
      compounds[slot] = formula;
    }
  }

  private create(
    op: Op,
    args: readonly Formula[],
    name = '',
    value = 0,
    call?: Formula['call'],
    body?: Formula,
  ): Formula {
    if (this.count >= MAX_FORMULAS) {
      throw new LimitError(
        `A file may hold at most ${grouped(MAX_FORMULAS)} different subformulas.`,
      );
    }
    if (op === 'var' && (body || value)) this.names.add(name);
    let size = op === 'decision' ? 0 : 1;
    let features = body ? body.features | Feature.extension : ownFeatures(op, args);
    for (const arg of args) {
      size = Math.min(size + arg.size, MAX_SIZE);
      features |= arg.features;
    }
    return { id: this.count++, op, name, args, value, body, size, features, call };
  }
}
