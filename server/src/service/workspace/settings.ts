import { DEFAULT_BUDGETS, type Budgets } from '../../core/budget';

/** The budgets in a value of the setting `ramus.budgets`. One that is unusable keeps its default. */
export function budgetsFrom(setting: unknown, warn: (message: string) => void): Partial<Budgets> {
  const chosen = (setting ?? {}) as Record<string, unknown>;
  const budgets: Record<string, number> = {};
  for (const [name, usual] of Object.entries(DEFAULT_BUDGETS)) {
    const value = chosen[name] ?? usual;
    if (!Number.isSafeInteger(value) || value < 1)
      warn(`The setting ramus.budgets.${name} must be a positive integer, so it is ignored.`);
    else if (value !== usual) budgets[name] = value;
  }
  return budgets;
}
