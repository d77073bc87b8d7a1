import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, RAMUS } from '../support/command';
import { findProgram } from './programs.mjs';

const [, SET_UP] = /```lua\n([^]*?)```/.exec(readFileSync('docs/editor.md', 'utf8'));

const SESSION = `
local function count() return #vim.diagnostic.get(0) end
local seen = {}
for _, file in ipairs({ 'first.ramus', 'second.ramus' }) do
  vim.cmd('edit ' .. file)
  vim.wait(60000, function() return count() > 0 end)
  table.insert(seen, vim.diagnostic.get(0)[1].message)
end
local at = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 2, character = 7 } }
local answers = vim.lsp.buf_request_sync(0, 'textDocument/hover', at, 60000)
vim.api.nvim_buf_set_lines(0, 2, 3, true, { '  1: 0 𝑝 q ⊢ 0 𝑝 q by id' })
vim.wait(60000, function() return count() == 0 end)
io.stdout:write(vim.fn.json_encode({ seen = seen, answers = vim.tbl_values(answers), left = count() }))
`;

test('the set-up lines in the manual attach Neovim', () => {
  const proof = 'use eLNDT\ntheorem t: 0 𝑝 q ⊢ 0 𝑝 q\n  1: 0 𝑝 q ⊢ 0 𝑝 q by zero\nqed\n';
  const cwd = folderWith({
    'init.lua': SET_UP,
    'session.lua': SESSION,
    'first.ramus': proof,
    'second.ramus': proof,
  });
  mkdirSync(join(cwd, 'bin'));
  writeFileSync(join(cwd, 'bin/ramus'), `#!/bin/sh\nexec node '${RAMUS}' "$@"\n`, { mode: 0o755 });
  const { stdout, stderr } = spawnSync(
    findProgram('nvim'),
    [
      '--headless',
      '-n',
      '-i',
      'NONE',
      '-u',
      'init.lua',
      '-c',
      'luafile session.lua',
      '-c',
      'qall!',
    ],
    {
      cwd,
      encoding: 'utf8',
      timeout: 200_000,
      env: { HOME: cwd, PATH: join(cwd, 'bin') + delimiter + process.env.PATH },
    },
  );
  expect(stderr).toBe('');
  const { seen, answers, left } = JSON.parse(stdout);
  expect(seen).toEqual(Array(2).fill(expect.stringContaining('`zero`')));
  const hover = JSON.stringify(answers[0].result.contents);
  expect(hover).toContain('[1]');
  expect(hover).not.toContain('data:image');
  expect(left).toBe(0);
});
