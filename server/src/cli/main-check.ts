/** `ramus check` has a bundle to itself, which is small enough to start quickly. */
import { addCheck } from './commands/check';
import { runProgram } from './program';

runProgram({ check: async () => addCheck });
