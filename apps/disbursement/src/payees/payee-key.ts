import { z } from 'zod';

/** A code of digits alone is the same with or without its leading zeros. */
const code = (width: number) =>
  z
    .string()
    .regex(new RegExp(`^[0-9A-Z]{1,${width}}$`), `expected up to ${width} digits or capitals`)
    .overwrite((text) => (/^\d+$/.test(text) ? text.padStart(width, '0') : text))
    .describe(`Digits alone are filled up to ${width} with leading zeros.`);

export const vendorNumber = code(11);
export const mailCode = code(3);

export const payeeKey = (payee: { vendorNumber: string; mailCode: string }): string =>
  `${payee.vendorNumber}/${payee.mailCode}`;
