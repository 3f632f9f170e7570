export { availableCash } from './balances/fund-balances';
export { budgetTerms, checkBudgetYear } from './budgets/budget-year';
export { lockBudgets } from './budgets/lock-budgets';
export { FundsArea } from './funds.area';
export { postToJournal } from './journal/journal';
export type { JournalEvent } from './journal/postings';
