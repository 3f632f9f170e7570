export const amountColumn = <Key extends string>(key: Key, header = 'Amount') =>
  ({ header, key, kind: 'cents', total: true }) as const;
