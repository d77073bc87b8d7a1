/** The command could not do its job, or a proof is wrong. The message is printed as one line. */
export class CommandError extends Error {
  exitCode: number = EXIT.couldNotRun;
}

export const EXIT = { success: 0, refused: 1, couldNotRun: 2 } as const;
