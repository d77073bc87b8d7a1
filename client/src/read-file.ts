import { FileType, Uri, workspace, type FileSystemError } from 'vscode';
import { decodeText, DecodingError } from '../../server/src/formats/text';
import type { FileContent } from '../../server/src/lsp/messages';

/** Reads an imported file for a server that has no disk, or from a folder that is on none. */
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
