/** What a refused request's answer holds, for `toMatchObject`. */
export const refusal = (status, code) => ({ status, body: { code } });

/** The same of an answer in hand, as a pair for `toEqual`. */
export const refusalOf = ({ status, body }) => [status, body.code];

/** The row and column of each problem of an import. */
export const placesOf = ({ problems }) => problems.map(({ row, column }) => [row, column]);
