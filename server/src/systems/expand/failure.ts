/** A step has no primitive form in its system. The message is fit to show to the user. */
export class ExpansionError extends Error {}
