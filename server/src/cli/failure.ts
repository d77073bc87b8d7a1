/** The command could not do its job. The message is printed as one line, and the exit code is 2. */
export class CommandError extends Error {}

export const EXIT = { success: 0, refused: 1, couldNotRun: 2 } as const;
