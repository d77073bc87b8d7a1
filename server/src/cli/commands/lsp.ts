import { Option, type Command } from 'commander';

async function serveOnStandardStreams(): Promise<void> {
  // Loaded late, so that `ramus --help` does not pay for the server.
  const { createConnection } = await import('vscode-languageserver/node');
  const { clientStorage } = await import('../../lsp/client-storage');
  const { serve } = await import('../../lsp/server');
  const { diskStorage } = await import('../disk-storage');
  const connection = createConnection(process.stdin, process.stdout);
  // Also catches a promise that a feature leaves rejected. The other features still work.
  process.on('uncaughtException', (error) => process.stderr.write(`${error?.stack ?? error}\n`));
  serve(connection, diskStorage(clientStorage(connection)));
}

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk on standard input and output (the default)')
    // Editors add this. The protocol library reads it, and ends the server with that process.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(serveOnStandardStreams);
}
