export const sum = (amounts) => amounts.reduce((sofar, cents) => sofar + cents, 0);
export const total = (items, key = 'amountCents') => sum(items.map((item) => item[key]));
