/** What `require('ramus')` and `import … from 'ramus'` give. */

export type Status = 'proved' | 'incomplete' | 'failed';

/** Lines and columns count from 1. */
export interface Diagnostic {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  /** With k truth values, i stands for i/(k−1). */
  readonly countermodel?: Readonly<Record<string, number>>;
}

/** One item of `files` in `ramus check --json`. */
export interface FileReport {
  readonly path: string;
  readonly theorems: readonly {
    readonly name: string;
    /** Of a template, the worst of its instances. It says nothing about other arguments. */
    readonly status: Status;
    /** Only for a template: how many instances the file asks for. */
    readonly instances?: number;
  }[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface CheckOptions {
  /** Where the text lives: imports are found from there. */
  readonly path?: string;
  /** Values for its `param` statements. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly budgets?: {
    readonly search?: number;
    readonly obddNodes?: number;
    readonly matching?: number;
    readonly loops?: number;
  };
}

/** Checks the text of a `.ramus` file. Mistakes in it are diagnostics, and never exceptions. */
export function check(text: string, options?: CheckOptions): FileReport;

export interface ObddOptions {
  /** Root first. Other variables follow in natural order. */
  readonly order?: readonly string[];
  readonly maxNodes?: number;
}

export interface ObddReport {
  readonly order: readonly string[];
  /** Decision nodes, without complement edges. */
  readonly nodes: number;
  /** Exact, in decimal, over the variables in `order`. */
  readonly models: string;
  readonly valid: boolean;
  readonly satisfiable: boolean;
}

/** The reduced OBDD of a formula. It throws an `Error` if the formula cannot be read or is too large. */
export function obdd(formula: string, options?: ObddOptions): ObddReport;
