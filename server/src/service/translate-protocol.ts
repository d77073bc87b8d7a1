/** The requests behind the editor's translate command: `ramus/translationTargets` and `ramus/translate`. */

export interface TargetsRequest {
  readonly textDocument: { readonly uri: string };
}

export interface TranslateRequest extends TargetsRequest {
  readonly to: string;
}

export type TranslateResult =
  | { readonly text: string; /** Both sizes, in a sentence. */ readonly sizes: string }
  | { readonly refusal: string };
