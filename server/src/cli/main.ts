import { runProgram, watchOutput, type Commands } from './program';

/** In the order of the help. A run loads only the command that it names. */
const COMMANDS: Commands = {
  check: async () => (await import('./commands/check')).addCheck,
  obdd: async () => (await import('./commands/obdd')).addObdd,
  table: async () => (await import('./commands/table')).addTable,
  expand: async () => (await import('./commands/expand')).addExpand,
  stats: async () => (await import('./commands/stats')).addStats,
  translate: async () => (await import('./commands/translate')).addTranslate,
  solve: async () => (await import('./commands/solve')).addSolve,
  fmt: async () => (await import('./commands/fmt')).addFmt,
  export: async () => (await import('./commands/export')).addExport,
  systems: async () => (await import('./commands/systems')).addSystems,
  lsp: async () => (await import('./commands/lsp')).addLsp,
};

watchOutput();
runProgram(COMMANDS);
