/** The head of the template whose indices or arguments are being typed. */
import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { tokenize } from '../../../../grammar/lexer';
import * as t from '../../../../grammar/tokens';
import type { Document } from '../../elaborate/document';
import type { PositionRequest } from '../protocol';
import { definitionTemplates, fits, openBrackets, printHead, theoremTemplates } from './templates';
import type { OpenBracket, Signature } from './templates';

/** Counted through the indices and all groups. Undefined if the head has no room for the argument. */
function activeParameter({ index, groups }: Signature, { isIndex, group, position }: OpenBracket) {
  if (isIndex) return position;
  const own = groups!.at(group) ?? [];
  const rest = own.findIndex((each) => each.startsWith('...'));
  if (rest < 0 && position >= own.length) return undefined;
  const before = index.length + groups!.slice(0, group).flat().length;
  return before + (rest < 0 ? position : Math.min(position, rest));
}

function describe(signature: Signature, bracket: OpenBracket): SignatureInformation {
  const label = printHead(signature);
  let end = signature.stem.length;
  const parameters = [...signature.index, ...(signature.groups?.flat() ?? [])].map((text) => {
    const start = label.indexOf(text, end);
    return { label: [start, (end = start + text.length)] as [number, number] };
  });
  // A number past the last parameter marks none.
  const active = activeParameter(signature, bracket) ?? parameters.length;
  return { label, documentation: signature.text, parameters, activeParameter: active };
}

/** It goes by tokens, so the line need not parse. A definition has one signature for each equation. */
export function signatureHelp(
  document: Document,
  { position }: PositionRequest,
): SignatureHelp | null {
  const source = document.source.statementAt(position.line);
  const { tokens } = tokenize(source.text.slice(0, source.offsetAt(position)));
  const brackets = openBrackets(tokens);
  if (!brackets.some(({ name }) => name)) return null;
  const has = (type: typeof t.By) => tokens.some(({ tokenType }) => tokenType === type);
  const isCheck = tokens[0].image === 'check' && !has(t.Colon);
  const isCiting = isCheck || (has(t.By) && !has(t.On));
  const cited = isCiting ? brackets.find(({ name }) => name) : undefined;
  const definitions = definitionTemplates(document, source.line).flat();
  const theorems = isCiting ? theoremTemplates(document, source.line) : [];
  for (const bracket of brackets.reverse()) {
    const known =
      bracket !== cited ? definitions : isCheck ? [...theorems, ...definitions] : theorems;
    const signatures = known
      .filter((each) => fits(each, bracket))
      .map((each) => describe(each, bracket));
    if (signatures.length === 0) continue;
    const hasRoom = (each: SignatureInformation) => each.activeParameter! < each.parameters!.length;
    const activeSignature = Math.max(0, signatures.findIndex(hasRoom));
    return {
      signatures,
      activeSignature,
      activeParameter: signatures[activeSignature].activeParameter!,
    };
  }
  return null;
}
