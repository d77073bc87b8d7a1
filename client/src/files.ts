/** Files for a server that has no disk, or from a folder that is on none. */
import { FileType, RelativePattern, Uri, workspace, type FileSystemError } from 'vscode';
import { MAX_PROOFS, type FileContent } from '../../server/src/lsp/messages';
import { decodeText, DecodingError } from '../../server/src/notation/text';

export async function findProofs({ uri }: { uri: string }): Promise<string[]> {
  const proofs = new RelativePattern(Uri.parse(uri), '**/*.ramus');
  const found = await workspace.findFiles(proofs, '**/{node_modules,.*}/**', MAX_PROOFS);
  return found.map(String);
}

export async function readFile({ uri }: { uri: string }): Promise<FileContent> {
  try {
    const file = Uri.parse(uri);
    const { type } = await workspace.fs.stat(file);
    if (!(type & FileType.File)) return { reason: 'it is not a regular file' };
    return { text: decodeText(await workspace.fs.readFile(file)).text };
  } catch (error) {
    if (error instanceof DecodingError) return { reason: error.message };
    const isMissing = (error as FileSystemError).code === 'FileNotFound';
    return { reason: isMissing ? 'there is no such file or folder' : 'the editor cannot read it' };
  }
}
