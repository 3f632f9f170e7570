import { withFieldNamed } from './words';

it.each([
  ['lines[2].amountCents: cannot be zero', 'Amount, line 3: cannot be zero'],
  ['bankAccount.routingNumber: fails its check digit', 'Routing number: fails its check digit'],
  ['The claim is paid: it cannot be held.', 'The claim is paid: it cannot be held.'],
])("names the field of %s in the staff's words", (message, shown) => {
  expect(withFieldNamed(message)).toBe(shown);
});
