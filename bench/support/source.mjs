import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

/** All that these modules under server/src export, for a benchmark of code that no command exposes. */
export async function importSource(paths) {
  const contents = paths.map((path) => `export * from './${path}';`).join('\n');
  const resolveDir = fileURLToPath(new URL('../../server/src', import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const bundle = Buffer.from(outputFiles[0].contents).toString('base64');
  return import(`data:text/javascript;base64,${bundle}`);
}
