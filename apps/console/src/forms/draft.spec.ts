import { bodyOf, draftOf } from './draft';
import { fieldsOf } from './fields';

const line = {
  properties: { fund: { type: 'string' }, amountCents: { type: 'integer' } },
  required: ['fund', 'amountCents'],
};
const fields = fieldsOf({
  properties: {
    budgetYear: { type: 'integer' },
    agencies: { type: 'array', items: { type: 'string' } },
    federalGrant: { type: 'boolean' },
    address: { anyOf: [{ type: 'string' }, { properties: { city: {}, state: {} }, required: ['state'] }] },
    lines: { type: 'array', items: line },
  },
  required: ['lines'],
});
const typed = (values) =>
  bodyOf(fields, { ...draftOf(fields), lines: [{ fund: '3848', amountCents: '1' }], ...values });
const lines = [{ fund: '3848', amountCents: 100 }];

it('leaves out the optional fields and groups that were not touched', () => {
  expect(typed({ budgetYear: '  ' })).toEqual({ body: { lines }, errors: {} });
});

it('turns what was typed into the types of the API', () => {
  expect(
    typed({ budgetYear: '2027', agencies: '848, 130 ', federalGrant: true, address: { state: ' MS ' } }).body,
  ).toEqual({
    budgetYear: 2027,
    agencies: ['848', '130'],
    federalGrant: true,
    address: { state: 'MS' },
    lines,
  });
});

it('names each bad field as the API would', () => {
  const { errors } = typed({
    budgetYear: '20.5',
    address: { city: 'Sample' },
    lines: [{ fund: '1', amountCents: '1' }, { amountCents: '1.005' }],
  });
  expect(Object.keys(errors)).toEqual(['budgetYear', 'address.state', 'lines[1].fund', 'lines[1].amountCents']);
});

it('sends back unchanged the record that it started from', () => {
  const record = { budgetYear: 2027, agencies: ['848', '130'], lines: [{ fund: '3848', amountCents: -1159 }] };
  expect(bodyOf(fields, draftOf(fields, record)).body).toEqual(record);
});
