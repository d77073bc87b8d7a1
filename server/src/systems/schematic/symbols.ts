/** Each symbol's usual ASCII spelling, its usual Unicode one, and any others. */
export const SPELLINGS = [
  ['~', '¬', '!'],
  ['&', '∧', '/\\'],
  ['|', '∨', '\\/'],
  ['^', '⊕'],
  ['->', '→', '⊃'],
  ['<->', '↔', '≡'],
  ['|-', '⊢', '⟶', '⇒'],
  ['||', '‖'],
  ['!=', '≠'],
];

const CONSTANTS = new Map(Object.entries({ '⊥': '0', '□': '0', '⊤': '1' }));

export const spellingsOf = (image: string) =>
  SPELLINGS.find((spellings) => spellings.includes(image));

/** The usual ASCII spelling of a symbol. Undefined for any other text. */
export const asciiOf = (image: string) => CONSTANTS.get(image) ?? spellingsOf(image)?.[0];
