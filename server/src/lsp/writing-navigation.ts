import {
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
  type CancellationToken,
  type DocumentSymbol,
  type SymbolInformation,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Position } from '../../../grammar/source';
import { ImportGraph } from '../service/navigation/import-graph';
import { definitions, highlights, references } from '../service/navigation/navigation';
import { folds, outline, type Heading } from '../service/navigation/outline';
import { prepareRename, rename, RenameError } from '../service/navigation/rename';
import type { Work } from '../core/budget';
import type { FeatureGroup } from './context';
import { answer } from './writing-requests';

const SYMBOL_KINDS: Record<Heading['kind'], SymbolKind> = {
  theorem: SymbolKind.Function,
  given: SymbolKind.Field,
  ext: SymbolKind.Variable,
  def: SymbolKind.Constant,
  domain: SymbolKind.Enum,
  param: SymbolKind.Number,
  system: SymbolKind.Class,
  rule: SymbolKind.Method,
  connective: SymbolKind.Operator,
};

const asTree = (heading: Heading): DocumentSymbol => ({
  ...heading,
  kind: SYMBOL_KINDS[heading.kind],
  children: heading.children.map(asTree),
});

const asList = (
  headings: readonly Heading[],
  uri: string,
  containerName?: string,
): SymbolInformation[] =>
  headings.flatMap(({ name, kind, range, children }) => [
    { name, kind: SYMBOL_KINDS[kind], location: { uri, range }, containerName },
    ...asList(children, uri, name),
  ]);

function refuse(error: unknown): never {
  throw error instanceof RenameError
    ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
    : error;
}

export const navigating: FeatureGroup = (context) => {
  const { connection, client } = context;
  type Feature<T> = (graph: ImportGraph, position: Position) => Work<T>;

  /** For what needs only the document and its imports. */
  const nearby = <T>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    feature: Feature<T>,
  ) =>
    answer(context, context.soon(textDocument.uri), token, (document) =>
      feature(new ImportGraph(document), position),
    );

  /** For what needs the files that import it too. */
  async function everywhere<T>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    feature: Feature<T>,
  ) {
    const stored = await context.storedProofs();
    const document = await context.checked(textDocument.uri);
    const open = context.openDocuments();
    return answer(
      context,
      document,
      token,
      (each) => feature(new ImportGraph(each, open, stored), position),
      open,
    );
  }

  connection.onDefinition((params, token) => nearby(params, token, definitions));
  connection.onDocumentHighlight(async (params, token) =>
    (await nearby(params, token, highlights))?.map(({ range, isDefinition }) => ({
      range,
      kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    })),
  );
  connection.onReferences(async (params, token) =>
    (await everywhere(params, token, references))
      ?.filter(({ isDefinition }) => !isDefinition || params.context?.includeDeclaration)
      .map(({ uri, range }) => ({ uri, range })),
  );
  connection.onPrepareRename((params, token) => nearby(params, token, prepareRename).catch(refuse));
  connection.onRenameRequest(async (params, token) => {
    const edits = await everywhere(params, token, (graph, at) =>
      rename(graph, at, params.newName),
    ).catch(refuse);
    return edits && { changes: Object.fromEntries(edits) };
  });
  connection.onDocumentSymbol(async ({ textDocument: { uri } }, token) => {
    const headings = await answer(context, context.current(uri), token, ({ source }) =>
      outline(source),
    );
    const isTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return headings && (isTree ? headings.map(asTree) : asList(headings, uri));
  });
  connection.onFoldingRanges(({ textDocument: { uri } }, token) =>
    answer(context, context.current(uri), token, ({ source }) => folds(source)),
  );

  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
  };
};
