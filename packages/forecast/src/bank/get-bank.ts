import { amountPlan } from './amount-plan.js';
import { Bank, type BankKind } from './bank.js';
import { countPlan } from './count-plan.js';

const MOST_KEPT = 64;
/** Banks are kept, because gains are remembered by their structures. */
const banks = new Map<string, Bank>();

/** Series whose banks have one name can share a prior. */
export const bankName = ({ small, coarse, periods, regressors, geometric }: BankKind): string =>
  [
    small ? 'counts' : geometric ? 'geometric' : 'amounts',
    coarse ? 'coarse' : 'fine',
    ...periods,
    ...(regressors ? ['regressors'] : []),
  ].join(' ');

export function getBank(kind: BankKind): Bank {
  const name = bankName(kind);
  const known = banks.get(name);
  if (known) return known;
  if (banks.size >= MOST_KEPT) banks.clear();
  const bank = new Bank(kind.small ? countPlan(kind) : amountPlan(kind));
  banks.set(name, bank);
  return bank;
}
